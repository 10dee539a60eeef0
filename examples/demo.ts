// The first overload that fits all of the arguments, or every overload that fits some of them?
declare function convert(value: string, to: "length"): number;
declare function convert(value: number, to: "length"): number;
declare function convert(value: number, to: "text"): string;

declare const value: string | number;
declare const to: "length" | "text";

// Safe, since both values have an overload. tsc rejects it; exact accepts it.
const size: number = convert(value, "length");

// Unsafe. tsc says that no overload matches; exact names the one combination that is missing.
const either = convert(value, to);

// Wrong, since a string must give a string. tsc does not look; exact checks the body against each overload.
function double(x: string): string;
function double(x: number): number;
function double(x: string | number): string | number {
  if (typeof x === "string") return x.length * 2;
  return x * 2;
}
