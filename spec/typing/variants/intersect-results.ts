// rules: tsc,intersect-results exact,intersect-results
type Named = (id: number) => { name: string };
type Dated = <T>(id: T) => { at: T };
declare const load: Named & Dated & { cache: true };
const all = load(1); // type all: { name: string } & { at: number }
const one = load("a"); // type one: { at: string }
load(); // error
declare const Both: (new () => { a: 1 }) & (new () => { b: 2 });
new Both().b;
declare const each: ((run: (n: number) => void) => { a: 1 }) & ((run: (n: number) => void) => { b: 2 });
each((n) => n.toFixed()).b;
export {};
