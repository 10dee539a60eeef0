// rules: tsc,opaque exact,opaque
type Metres = opaque number;
type Seconds = opaque number;
type Mode = opaque ("on" | "off");
type Shape = opaque ({ kind: "dot" } | { kind: "line" });
type Key<T> = opaque string;
declare const far: Metres, long: Seconds, mode: Mode, shape: Shape, key: Key<number>;
const sum = far + far; // type sum: number
const mixed: Metres = long; // error not-assignable
const raw: Metres = 1; // error not-assignable
const made = 1 as Metres, either = [far, long]; // type made: Metres // type either: (Metres | Seconds)[]
far === long; // error no-overlap
long as Metres; // error invalid-assertion
if (far === 0) { const still = far; } // type still: Metres & 0
switch (mode) { case "on": const on = mode; } // type on: Mode & "on"
mode === "dim"; // error no-overlap
const kind = shape.kind; // type kind: "dot" | "line"
function unwrap(value: Metres | string) { if (typeof value === "number") { const m: Metres = value; } }
declare function read<T>(key: Key<T>): T;
const value = read(key); // type value: number
const other: Key<string> = key; // error not-assignable
const cache = new Map<Metres, string>();
cache.get(long); // error not-assignable
const label = `${far} m`.length;
export {};
