// rules: tsc,strict-readonly exact,strict-readonly
interface Account { readonly id: number; name: string }
declare const account: Account, table: { readonly [key: string]: number };
declare function rename(target: { name: string }): void;
declare function renumber(target: { id: number }): void;
rename(account);
renumber(account); // error not-assignable
renumber({ id: 1 } as const);
const held = { id: 1 } as const;
renumber(held); // error not-assignable
const deep: { owner: { id: number } } = { owner: account }; // error not-assignable
const maker: () => { id: number } = () => account; // error not-assignable
const open: { [key: string]: number } = table; // error not-assignable
const optional: { id?: number } = account; // error not-assignable
const both: { id: number } & { name: string } = account; // error not-assignable
class Fixed implements Renumbered { readonly id = 1 } // error incompatible-base
interface Renumbered { id: number }
class Clock { get id() { return 1; } }
renumber(new Clock()); // error not-assignable
declare const handler: { readonly run: () => void };
const method: { run(): void } = handler;
const view: Readonly<{ id: number; name: string }> = account;
export {};
