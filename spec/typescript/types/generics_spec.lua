local t = require("settle.busted").with({ rules = "tsc" })

describe("two uses of one alias", function()
  it("are related by their arguments while an operator waits for a type parameter", function()
    t.check [[
      type Request<K, P> = [P] extends [never] ? { key: K } : { key: K; page: P };
      type Fetch<K, P> = (request: Request<K, P>) => void;
      function unpaged<K, P>(fetch: Fetch<K, P>) {
        const first: Fetch<K, never> = fetch;
        const other: Fetch<string, P> = fetch; // error not-assignable
      }
    ]]
  end)
end)

describe("inference", function()
  it("reads the members that every function has", function()
    t.check [[
      declare function nameOf<N>(value: { name: N }): N;
      const label = nameOf(() => {}); // type label: string
    ]]
  end)
end)

describe("an index signature for strings", function()
  it("takes a record that is also marked as an object", function()
    t.check [[
      declare const sized: object & { size: number }, bare: object;
      const numbers: Record<string, number> = sized;
      const unknowns: Record<string, number> = bare; // error not-assignable
    ]]
  end)

  it("cannot be read with a symbol", function()
    t.check [[
      declare const table: { [key: string]: number }, key: symbol;
      table[key]; // error invalid-index
    ]]
  end)
end)

describe("a schema whose many methods wrap it", function()
  it("is compared in bounded time by exact rules, and its data still counts", function()
    local methods, wrappers = "", ""
    for index = 1, 6 do
      methods = methods .. ("wrap#(): Wrap#<D>;"):gsub("#", index)
      wrappers = wrappers
        .. ("interface Wrap#<D> extends Schema<{ tag: #; out: Out<D>; inner: D }> {}\n"):gsub("#", index)
    end
    local schema = "interface Schema<D> { def: D; out: Out<D>; " .. methods .. " }\n"
    require("settle.busted").with({ rules = "exact" }).check(schema .. wrappers .. [[
      type Out<S> = S extends { out: infer O } ? O : never;
      declare const narrow: Schema<{ out: 1 }>;
      const wide: Schema<{ out: number }> = narrow;
      const other: Schema<{ out: string }> = narrow; // error not-assignable
    ]])
  end)
end)
