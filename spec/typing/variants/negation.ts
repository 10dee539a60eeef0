// rules: tsc,negation exact,negation
declare function divide(by: number & not 0): void;
declare const n: number, input: unknown, word: string;
divide(2);
divide(0); // error not-assignable
divide(n); // error not-assignable
if (n !== 0) divide(n);
if (0 === n) divide(n); else divide(n); // error not-assignable
if (n) divide(n);
const after = n; // type after: number
function guard(by: number) { if (by === 0) return; divide(by); let copy = by; copy = 0; } // type copy: number
function cases(by: number) { switch (by) { case 0: break; default: divide(by); } }
const options: { by: number & not 0 } = { by: 3 };
declare const filled: string & not "";
filled === ""; // error no-overlap
declare const twice: not not string; // type twice: string
declare const neither: not (string | number);
const weaker: not string = neither;
const stronger: not (string | number) = weaker; // error not-assignable
const object: not string = { a: 1 };
const sized: not string = { length: 1 } as { length: number }; // error not-assignable
declare const left: (1 | 2 | null) & not (null | 2); // type left: 1
declare const none: string & not string; // type none: never
declare function defined<T>(value: T & not undefined): T;
defined(1);
defined(undefined); // error not-assignable
if (typeof input !== "string" && input != null) input.toString();
if (word !== "a" && word !== "b") { const other: not ("a" | "b") = word; word.length; }
function among(tag: string) { if (tag === "a" || tag === "b") { const one = tag; } } // type one: "a" | "b"
type IsOutside<T> = T extends not string ? "yes" : "no";
declare const answers: [IsOutside<1>, IsOutside<"a">]; // type answers: ["yes", "no"]
export {};
