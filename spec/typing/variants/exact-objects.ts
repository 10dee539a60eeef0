// rules: tsc,exact-objects exact,exact-objects
interface User { name: string; age?: number }
declare function save(user: Exact<User>): void;
declare const user: User, exact: Exact<User>, longer: Exact<User & { admin: true }>, short: Exact<{ name: "a" }>;
save({ name: "a" });
save({ name: "a", admin: true }); // error not-assignable
save({ name: 1 }); // error
save(user); // error not-assignable
save(longer); // error not-assignable
save(short);
declare const nicked: Exact<User & { nick?: string }>;
save(nicked); // error not-assignable
save({ ...exact, age: 2 });
save({ ...user, age: 2 }); // error not-assignable
save(user as Exact<User>);
const { name } = exact; // type name: string
const age = exact["age"]; // type age: number | undefined
exact.admin; // error missing-property
const lists: Exact<User>[] = [{ name: "a" }, exact];
const shapes: Exact<{ kind: "dot" } | { kind: "line"; length: number }> = { kind: "dot", length: 1 }; // error
const plain: Exact<string> = "a"; // type plain: string
const handlers: Exact<{ on(n: number): void }> = { on(n) { n.toFixed(); } };
declare function seal<T>(value: Exact<T>): T;
const sealed = seal({ a: 1 }); // type sealed: { a: number }
const opened = seal(exact); // type opened: User
function pass<T extends Exact<User>, U extends User>(t: T, u: U) { save(t); return u; }
function leak<U extends User>(u: U) { save(u); } // error not-assignable
const copy: Partial<Exact<User>> = {};
export {};
