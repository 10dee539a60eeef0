local t = require("settle.busted").with({ rules = "tsc" })

describe("a bound that tests its own type parameter", function()
  it("is decided for each call", function()
    t.check([=[
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      interface Expect<A> { is<B extends Same<A, B> extends true ? unknown : never>(): void }
      declare const expect: Expect<number>;
      expect.is<number>();
      expect.is<string>(); // error unmet-bound
    ]=])
  end)
end)

describe("what is known only to be an object", function()
  it("may be asserted to be, or compared with, any object type", function()
    t.check([[
      function f<T extends object, U>(row: T, plain: Record<string, unknown>) {
        const fields = row as Record<string, unknown>, back = plain as T, same = row === plain;
        const part: Partial<U> = row;
        row as string; // error invalid-assertion
      }
    ]])
  end)
end)

describe("a property that is null in one member of a union", function()
  it("splits a value over the others", function()
    t.check([[
      type Result<T> = { data: T; error: null } | { data: null; error: string };
      declare const data: { id: 1 } | { name: "a" };
      const result: Result<{ id: 1 }> | Result<{ name: "a" }> = { data, error: null };
      const boxed: { data: { id: 1 } } | { data: { name: "a" } } = { data }; // error not-assignable
    ]])
  end)
end)

describe("the default of a method's type parameter", function()
  it("may name an alias that holds the method", function()
    t.check([[
      type Screen<P> = Common<P> & { params: P };
      type Common<P> = { parent<T = Screen<string> | undefined>(): T; own: P };
      declare const screen: Screen<number>;
      const params = screen.parent()?.params; // type params: string | undefined
    ]])
  end)
end)

describe("a bound that maps over any", function()
  it("takes every key", function()
    t.check([=[
      type At<T extends Record<any, any>, K> = T[K];
      type Strict<T extends Record<string, any>, K> = T[K]; // error invalid-index
    ]=])
  end)
end)

describe("generic functions in one tuple", function()
  it("are chained as separate arguments would be", function()
    t.check([=[
      declare function chain<A, B, C>(steps: [(a: A) => B, (b: B) => C]): (a: A) => C;
      declare function listed<T>(value: T): T[];
      declare function boxed<V>(value: V): { value: V };
      const made = chain([listed, boxed])(1); // type made: { value: number[] }
    ]=])
  end)
end)

describe("a value of a generic type", function()
  it("may be asserted to be a record of anything, and compared with its own unbounded part", function()
    t.check([=[
      class Bag { size = 0; read(key: string) { return (this as Record<string, unknown>)[key]; } }
      const isOwn = <T extends object>(whole: T, key: keyof T) => whole[key] === whole;
    ]=])
  end)
end)

describe("a key of type never", function()
  it("reads an index signature", function()
    t.check([=[
      declare const key: never, counts: Record<string, number>;
      const count = counts[key]; // type count: number
    ]=])
  end)
end)

describe("a function that a wrapper gives back", function()
  it("may return its own call", function()
    t.check([[
      declare function keep<F extends (...values: any[]) => unknown>(fn: F): F;
      const retry = keep((left: number) => { if (left) return retry(left - 1); return "done"; });
    ]])
  end)
end)
