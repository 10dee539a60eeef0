// rules: tsc,exact-optional exact,exact-optional
interface Style { size?: number; tint?: string | undefined }
declare const style: Style, maybe: number | undefined;
const unset: Style = { size: undefined }; // error not-assignable
const passed: Style = { size: maybe }; // error not-assignable
const nested: { all: Style[] } = { all: [{ size: maybe }] }; // error not-assignable
const among: Style | string = { size: maybe }; // error not-assignable
const tinted: Style = { tint: undefined };
style.size = maybe; // error not-assignable
style["tint"] = undefined;
function read(s: Style) { const size = s.size; delete s.size; } // type size: number | undefined
function remove(s: { size: number | undefined }) { delete s.size; } // error invalid-operand
const split: { tag: "a" } | { tag?: "b" } = { tag: "a" as "a" | "b" | undefined }; // error not-assignable
function probe(s: Style) {
  if ("size" in s) { const there = s.size; } // type there: number
  else { const gone = s.size; } // type gone: undefined
  if ("tint" in s) { const tint = s.tint; } // type tint: string | undefined
  if (s.hasOwnProperty("size")) { const owned = s.size; } // type owned: number
}
declare const partial: Partial<Style>, frozen: Readonly<Style>, picked: Pick<Style, "size">, whole: Required<Style>;
const back: Style[] = [partial, frozen, picked];
const strict: Partial<Style> = { size: undefined }; // error not-assignable
const lax: Partial<Style> = { tint: undefined };
const size = whole.size, tint = whole.tint; // type size: number // type tint: string | undefined
type Loose<T> = { [K in keyof T]: T[K] | undefined };
const loose: Loose<Style> = { size: undefined };
const pair: [string, number?] = ["a", maybe]; // error not-assignable
class Sized implements Style { size: number | undefined; } // error incompatible-base
function call(size?: number) {}
call(undefined);
declare function unwrap<T>(box: { value?: T }): T;
const unwrapped = unwrap({ value: maybe }); // type unwrapped: number | undefined
declare function watch<T>(target: T, hooks: { set?(value: number): void }): T;
watch(style, { set: (value) => value.toFixed() });
const merged = { tint: "red", ...style }.tint; // type merged: string | undefined
const asserted = { size: maybe } as Style;
export {};
