-- Independent statements for orders_spec.lua, in which many answers are ties. `{{a ; b}}` is a union in any order.
-- Each `const _: never` makes a message that prints a type.

local TEXT = [==[
type Size = {{"small" ; "large" ; 3 ; null}};

type Measure = {{"large" ; 3 ; "small" ; null}};

function named(a: Size, b: Measure, c: {{3 ; null ; "small" ; "large"}}) {
  { const _: never = a; } { const _: never = b; } { const _: never = c; }
}

type Point = { x: number; y: number };

type Offset = { x: number; y: number };

function equal(p: Point, o: Offset, w: { x: number; y: number }) {
  { const _: never = p; } { const _: never = o; } { const _: never = w; }
}

type Shape = {{ { kind: "dot" } ; { kind: "line"; length: number } ; { kind: "box"; sides: 4 } }};

function missed(s: Shape): number { switch (s.kind) { case "line": return 1; } }

function misfit() { const s: Shape = { kind: "box", sides: 5 }; const t: { kind: "dot" } = s as Shape; }

interface Cat { purr(): void }

interface Dog { bark(): void }

declare function first<T>(items: { item: T }): T;

function tie(u: {{ { item: Cat } ; { item: Dog } }}) { const _: never = first(u); }

declare function either<A, B>(value: {{ A[] ; Set<B> ; null }}): [A, B];

function parts(u: {{ Cat[] ; Set<Dog> ; Dog[] }}) { const _: never = either(u); }

declare const unrelated: {{ Dog ; Cat ; Set<Dog> ; Dog[] }};

function callable(f: {{ ((a: Cat) => 1) ; ((a: Dog) => 2) }}) { const _: never = f(0); }

type Both<U> = (U extends unknown ? (x: U) => void : never) extends (x: infer I) => void ? I : never;

type Last<U> = Both<U extends unknown ? () => U : never> extends () => infer L ? L : never;

function last(l: Last<{{"b" ; "c" ; "a"}}>) { const _: never = l; }

function keyed(r: Record<{{"z" ; "y" ; "x"}}, 1>) { const _: never = { ...r }; }

function ping() { return { next: pong() }; }

function pong() { return { next: ping() }; }

function cycle() { const a: never = ping(); const b: never = pong(); }

var early = late();

function late() { return [early]; }

var left = [right];

var right = { left };

function variables() { const a: never = left; const b: never = right; }

type Thaw<T> = T extends object ? { -readonly [K in keyof T]: Thaw<T[K]> } : T;

type Table<V> = { [key: string]: {{ Thaw<V> ; undefined }} };

function thawed(t: Thaw<Table<Point>>, k: string) { const _: never = t[k]; }

function table(t: Table<Point>, k: string) { const _: never = t[k]; }

type Endless<T> = T extends 0 ? never : [...Endless<T>];

declare function endless<T>(x: T): Endless<T>;

function limited() { endless(1); const _: never = 1; }

function limitedAgain() { endless(1); const _: never = 2; }

function misspelt() { return [pnig, pogn, tabel, nowhere]; }
]==]

local statements = {}
for statement in (TEXT .. "\n"):gmatch("(.-)\n\n") do
  statements[#statements + 1] = statement:gsub("\n", " ")
end
return statements
