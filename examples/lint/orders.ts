// rules: ./no-sql-template.lua
interface Database {
  query(sql: string, values?: unknown[]): Promise<unknown[]>;
}

function ordersOf(db: Database, user: string, order: "asc" | "desc") {
  return db.query(`select * from orders where user = '${user}' order by id ${order}`); // error no-sql-template
}
