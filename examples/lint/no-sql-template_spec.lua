-- The lint's spec. Run it with `busted examples/lint`.
local t = require("settle.busted").with({ rules = "tsc" })

local folder = debug.getinfo(1, "S").source:match("^@(.*/)") or "./"
local declarations = [[
interface Database { query(sql: string, values?: unknown[]): void }
declare const db: Database, search: { query(text: string): void };
declare const user: string, page: number, order: "asc" | "desc";
]]

describe("no-sql-template", function()
  t.rule(folder .. "no-sql-template.lua", {
    valid = {
      declarations .. 'db.query("select * from orders where user = $1", [user]);',
      declarations .. "db.query(`select * from orders order by id ${order} offset ${page}`);",
      declarations .. "search.query(`by ${user}`);",
    },
    invalid = {
      declarations .. 'db.query("select * from orders where user = " + user); // error no-sql-template',
      {
        code = declarations .. "const sql = `delete from orders where user = ${user}`;\ndb.query(sql);",
        diagnostics = { "4 no-sql-template `user`" },
      },
      {
        code = declarations .. "search.query(`by ${user}`); // error no-sql-template",
        settings = { methods = { "search.query" } },
      },
    },
  })
end)
