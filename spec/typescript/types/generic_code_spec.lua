local t = require("settle.busted").with({ rules = "tsc" })

describe("in generic code, the checker", function()
  it("reverses a mapped type over a type that holds itself", function()
    t.check [==[
      type Boxed<T> = { [K in keyof T]: Boxed<T[K]> };
      interface Person { age: number; friend: Person }
      declare function unbox<T>(value: Boxed<T>): T;
      declare const someone: Person;
      unbox(someone).friend.friend.friend.age;
      unbox(someone).friend.friend.name; // error missing-property
    ]==]
  end)

  it("reverses a template that tests the key", function()
    t.check [==[
      declare function only<T>(value: { [K in keyof T]: K extends "id" ? T[K] : never }): T;
      const id: number = only({ id: 1 }).id;
    ]==]
  end)

  it("reverses nothing from a value without properties", function()
    t.check [==[
      declare function patch<T>(a: Partial<T>, b: Partial<T>): T;
      const size: number = patch({}, { size: 1 }).size;
    ]==]
  end)

  it("infers from each member through a conditional type beside a bare parameter", function()
    t.check [==[
      type Open<T> = T extends string ? T : T extends object ? { [K in keyof T]: Open<T[K]> } : T;
      declare function closed<T>(value: T | Open<T>): T;
      function f<Id extends string>(ids: Id[] | Open<Id>[]) { const own = closed(ids); const same: Id[] = own; }
    ]==]
  end)

  it("infers through an alias that hands another a conditional type", function()
    t.check [==[
      type Event<P> = { kind: "tick" } | { kind: "data"; payload: P };
      type EventOf<S> = Event<S extends { sends: infer P } ? P : unknown>;
      declare function listen<S>(events: EventOf<S>[]): S;
      declare const events: EventOf<{ sends: 1; id: 2 }>[];
      const id: 2 = listen(events).id;
    ]==]
  end)

  it("gives an async function over T a Promise<T>", function()
    t.check [==[
      function f<T>(value: T) { const later = async () => value; const kept: () => Promise<T> = later; }
    ]==]
  end)

  it("keeps the literal result of a function that alone decides a type argument", function()
    t.check [==[
      declare function one<F>(f: F): F;
      declare function two<F>(f: F, g: F): F;
      const table = one({ version: () => 3 }), either = two(() => 1, () => 2);
      const three: 3 = table.version();
      const first: 1 = either(); // error not-assignable
    ]==]
  end)

  it("gives a generic argument the context that the expected result suggests", function()
    t.check [==[
      declare function cell<T>(parts: { start: T; step: (n: number) => T }): { get: () => T; set: (t: T) => void };
      declare const itself: <X>(x: X) => X;
      const c: { get: () => (s: string) => string; set: (t: (s: string) => string) => void } =
        cell({ start: itself, step: (n) => (s) => s + n });
    ]==]
  end)

  it("takes parameters from overloads whose bounds are written alike", function()
    t.check [==[
      const run: { <T extends () => 1>(a: 1, t: T): T; <T extends () => 1>(a: 2, t: T): T } = (a, t) => t;
    ]==]
  end)

  it("gives `this` without a type its context", function()
    t.check [==[
      const o: { go(this: { n: number }): void } = {
        go(this) { const s: string = this.n; }, // error not-assignable
      };
    ]==]
  end)

  it("drops `& {}` from a mapped type", function()
    t.check [==[
      type Shown<T> = { [K in keyof T]: T[K] } & {};
      function show<T>(value: T): Shown<T> { return value; }
    ]==]
  end)

  it("knows in a true branch what bounds the keys of a mapped type", function()
    t.check [==[
      type ByName<T> = T extends { all: { name: string }[] } ? { [I in T["all"][number] as I["name"]]: I } : never;
    ]==]
  end)

  it("fits a generic mapped type to several index signatures", function()
    t.check [==[
      function f<T>(flags: { [K in keyof T]: boolean }) {
        const fits: { [key: string | symbol]: boolean } = flags;
        const fails: { [key: string | symbol]: number } = flags; // error not-assignable
      }
    ]==]
  end)

  it("relates two uses of a recursive conditional type by their arguments", function()
    t.check [==[
      type Peel<T, Seen extends unknown[] = []> = [T] extends [never] ? Seen : Peel<Exclude<T, Seen[0]>, [T, ...Seen]>;
      function f<A, B extends A, C>(b: Peel<B>) {
        const related: Peel<A> = b;
        const apart: Peel<C> = b; // error not-assignable
      }
    ]==]
  end)

  it("lets an enum fit one of its name that has more members", function()
    t.check [==[
      namespace Old { export enum Mode { On = "on" } }
      namespace New { export enum Mode { On = "on", Off = "off" } }
      const forward: New.Mode = Old.Mode.On;
      const backward: Old.Mode = New.Mode.On; // error not-assignable
    ]==]
  end)

  it("narrows a type parameter by its bound for a pattern", function()
    t.check [==[
      declare function isCount(x: unknown): x is number;
      function f<T extends number | { n: 1 }>(x: T) { if (!isCount(x)) { const { n } = x; } }
    ]==]
  end)

  it("takes no type with an optional key of its own for a function", function()
    t.check [==[
      function f(x: { name: string; tag?: 1 } | (() => 1)) { if (typeof x === "function") { const g: () => 1 = x; } }
    ]==]
  end)

  it("lets an unbounded type parameter overlap an intersection", function()
    t.check [==[
      function f<A, B>(a: A & { id: 1 }) { return a as B; }
    ]==]
  end)

  it("lets bases agree on an optional property with or without `undefined`", function()
    t.check [==[
      interface A { x?: string }
      interface B { x?: string | undefined }
      interface C extends A, B {}
    ]==]
  end)
end)
