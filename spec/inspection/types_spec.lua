local probe = require "spec.inspection.probe"

describe("cx:expected_type", function()
  local cx, at, program = probe.open({
    ["a.ts"] = [[
declare function take(a: string, b?: { on: () => void; list: [1, boolean] }, ...rest: Date[]): void;
declare function first<T>(items: T[], pick: (item: T) => T): T;
declare function tag(texts: TemplateStringsArray, n: number): void;
declare const v1: any, v2: any, v3: any, v4: any, v6: any, v7: any, v8: any, v9: any, v10: any, v11: any;
take(v1, { on: v2, list: [1, v3] }, v4);
first([1], () => 5);
let slot: bigint = v6 ? v7 : (v8 ?? 1n);
slot = v9;
async function later(): Promise<symbol> { return v10; }
tag`${v11}`;
const tagged: { k: "a"; x: string } | { k: "b"; x: number } = { k: "b", x: 2 };
]],
  })

  for name, expected in pairs({
    v1 = "string",
    v2 = "() => void",
    v3 = "boolean",
    v4 = "Date",
    ["5"] = "number",
    v7 = "bigint",
    v8 = "bigint",
    v9 = "bigint",
    v10 = "symbol | PromiseLike<symbol>",
    v11 = "number",
    ["2"] = "number",
  }) do
    it(("is %s for %s"):format(expected, name), function()
      assert.equal(expected, cx:show(cx:expected_type(at(name))))
    end)
  end

  it("is nil where nothing is expected, and reports nothing", function()
    assert.is_nil(cx:expected_type(at("v6")))
    assert.is_nil(cx:expected_type(at("take")))
    assert.same({}, program:diagnostics())
  end)
end)

describe("what cx knows of types", function()
  local cx, at = probe.open({
    ["a.ts"] = [[
declare function pick(key: string): 1;
declare function pick<T, K extends keyof T>(from: Partial<T>, key: K, whole: T): T[K];
declare const user: { id: number };
pick({}, "id", user); new Map<string, Date>();
enum Colour { Red, Green = "g", Blue = "b".length }
interface Base<T> { [key: string]: T }
interface Derived extends Base<number> {}
type Pair<T> = [T, T];
function generic<T extends string | null>(value: T) { value; }
let a: number, b: string; [a, b] = [1, ""];
]],
  })

  it("has the resolved signature and its type arguments", function()
    local call = at('pick({}, "id", user)', "call")
    assert.equal("number", cx:show(cx:result(cx:signature_of(call))))
    assert.equal("a.ts:2", probe.places(cx, { cx:definition_of(cx:signature_of(call)) }))
    assert.equal('{ id: number }, "id"', cx:show(cx:type_arguments(call)))
    assert.equal("string, Date", cx:show(cx:type_arguments(at("new Map<string, Date>()", "new"))))
    assert.equal("1, 2", cx:show(cx:type_arguments("Map<1, 2>")))
  end)

  it("awaits, iterates, widens and bounds", function()
    assert.equal(cx:type("1 | 2"), cx:awaited("Promise<Promise<1>> | 2"))
    assert.equal(cx:type("1"), cx:iterated("Set<1>"))
    assert.is_nil(cx:iterated("number"))
    assert.equal(cx:type("number | string"), cx:widened('1 | "a"'))
    assert.equal(cx:type("string | null"), cx:bound(cx:type_of(at("value", "identifier"))))
  end)

  it("has bases, index signatures, aliases and well-known symbols", function()
    assert.equal("Base<number>", cx:show(cx:base_types("Derived")))
    assert.equal("number", probe.each(cx:index_signatures("Derived"), "type"))
    assert.same({}, cx:index_signatures("Derived | Date"))
    assert.equal("Pair", cx:alias_of("Pair<1>").name)
    assert.truthy(cx:member("Set<1>", cx:well_known("iterator")))
    assert.error_matches(function()
      cx:well_known("iterater")
    end, "did you mean 'iterator'")
  end)

  it("has the members of enums", function()
    local members = cx:enum_members("Colour.Red")
    assert.same({ "Red Green Blue", "0 g nil" }, { probe.each(members, "name"), probe.each(members, "value") })
    assert.equal(cx:type("Colour"), cx:enum_of("Colour.Red | Colour.Green"))
    assert.is_nil(cx:enum_of("Colour | null"))
    assert.equal(3, #cx:enum_members("typeof Colour"))
  end)

  it("tests the members of a type", function()
    local function is_literal(t)
      return t.kind == "literal"
    end
    assert.same({ true, false }, { cx:some("1 | string", is_literal), cx:every("1 | string", is_literal) })
    assert.is_false(cx:every("never", is_literal))
    assert.same({ true, false }, { cx:may_be("0 | Date", "falsy"), cx:may_be("1 | Date", "falsy") })
  end)

  it("knows primitives, constants and thenables through enums, brands and bounds", function()
    assert.same({ "string", "g" }, { cx:primitive_of("Colour.Green | `a${number}`"), cx:constant("Colour.Green") })
    assert.equal("number", cx:primitive_of("number & { unit: 1 }"))
    assert.is_nil(cx:primitive_of(cx:type_of(at("value", "identifier"))))
    assert.same({ true, false }, { cx:is_thenable("1 | PromiseLike<1>"), cx:is_thenable("{ then(n: 1): void }") })
  end)

  it("finds any where a real type is wanted", function()
    assert.is_true(cx:leaks_any("Map<1, any[]>", "Map<1, string[]>"))
    assert.is_false(cx:leaks_any("Map<1, any[]>", "Map<1, unknown[]>"))
  end)

  it("reads a lone keyword as the grammar does", function()
    for name in ("never void undefined null boolean string number bigint symbol"):gmatch("%S+") do
      assert.equal(cx:type("(" .. name .. ")"), cx:type(name))
    end
  end)

  it("gives a type to a pattern that is assigned to", function()
    assert.equal("[number, string]", cx:show(cx:type_of(at("[a, b]"))))
  end)
end)

describe("reachability", function()
  local cx, at = probe.open({
    ["a.ts"] = [[
declare function fail(): never;
function f(kind: "a" | "b", n: number) {
  switch (n) { case 1: n++; case 2: fail(); case 3: if (n) { break; } else if (kind) { return; } else { throw 1; } }
  switch (kind) { case "a": return 1; case "b": return 2; }
  afterwards();
}
function afterwards() { try { return; } finally { cleanup(); } }
function cleanup() {}
]],
  })

  it("follows types as well as syntax", function()
    assert.is_false(cx:is_reachable(at("afterwards()")))
    assert.is_true(cx:is_reachable(at("cleanup()")))
  end)

  it("tells whether control gets past the end of something", function()
    local cases = at("n++").parent.parent.parent.cases
    assert.same(
      { true, false, false },
      { cx:can_complete(cases[1]), cx:can_complete(cases[2]), cx:can_complete(cases[3]) }
    )
    assert.is_false(cx:can_complete(cases[3].body[1].alternate))
    assert.is_false(cx:can_complete(cx:definition_of(at("afterwards()", "call"))))
    assert.is_true(cx:can_complete(at("function cleanup() {}")))
  end)
end)
