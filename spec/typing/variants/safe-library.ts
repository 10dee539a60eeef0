// rules: tsc,safe-library exact,safe-library
const revived = JSON.parse("1", (_, value) => value); // type revived: unknown
const { parse } = JSON;
parse("{}").name; // error
declare const cells: readonly (string | 0 | null | false)[], text: string, count: number;
const kept = cells.filter(Boolean); // type kept: string[]
const long = ["a"].filter((word) => word.length > 1); // type long: string[]
const sides = ["left", "right"] as const;
if (sides.includes(text)) { const side = text; } // type side: "left" | "right"
else { const rest = text; } // type rest: string
sides.includes(count); // error not-assignable
const place = sides.indexOf(text, 1); // type place: number
function absent(names: string[], name: string) { if (!names.includes(name)) name.length; }
declare const known: Set<1 | 2>;
if (known.has(count)) { const small = count; } // type small: 1 | 2
declare const own: { parse(text: string): number };
const mine = own.parse(""); // type mine: number
export {};
