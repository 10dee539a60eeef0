// rules: tsc,unchecked-index exact,unchecked-index
declare const rows: number[][], scores: { [name: string]: number; total: number }, line: [string, ...number[]];
declare const at: number, text: string, mixed: string[] | number[];
const row = rows[at]; // type row: number[] | undefined
rows[0][0]; // error possibly-nullish
const total = scores.total; // type total: number
const { ann, total: all } = scores; // type ann: number | undefined // type all: number
const { bob = 0 } = scores; // type bob: number
const [label, first, ...others] = line; // type label: string // type first: number | undefined // type others: number[]
const letter = text[0]; // type letter: string | undefined
const either = mixed[0]; // type either: string | number | undefined
enum Side { Left }
const named = Side[Side.Left], guessed = Side[at]; // type named: string // type guessed: string | undefined
function generic<K extends string>(key: K, table: Record<string, number>): number { return table[key]; } // error
scores.ann = undefined; // error not-assignable
scores["bob"] += 1; // error possibly-nullish
scores.cy++; // error possibly-nullish
function kept(key: string) { scores[key] = 1; return scores[key].toFixed(); }
function tested() { return rows[0] && rows[0].length; }
function pick<T>(list: T[]): T { return list[0]; } // error not-assignable
function keyed<T extends Record<string, number>>(table: T, key: string): number { return table[key]; } // error
function own<T, K extends keyof T>(table: T, key: K): T[K] { return table[key]; }
let target: number;
[target] = [1, 2].map((n) => n); // error not-assignable
type Cell = number[][number];
declare const cell: Cell; // type cell: number
for (const each of rows) each.length;
export {};
