local probe = require "spec.inspection.probe"

describe("cx:definition_of", function()
  local cx, at = probe.open({
    ["a.ts"] = [[
const first = { size: 1 };
const second = { size: 1 };
type Alias = { size: number };
interface Shape { size: number; area(): number }
class Box<T> { #hidden = 1; constructor(public value: T) {} peek() { return this.#hidden; } }
namespace N { export type T = string; export const v = 1; }
declare const alias: Alias, partial: Partial<Shape>, picked: Pick<Alias, "size">, either: Shape | Alias;
declare const boxed: Box<{ size: number }>, listed: Alias[], keyed: Record<"size", number>;
function make() { return { size: 1 }; }
const copy = { ...second, more: 1 };
first.size; second.size; alias.size; partial.size; picked.size; second["size"]; either.size; keyed.size;
boxed.value.size; listed.map((item) => item.size); make().size; copy.size; alias.missing;
let written: N.T;
const { size: taken } = alias;
interface Child extends Alias {} declare const child: Child; child.size;
]],
  })

  for use, line in pairs({
    ["first.size"] = 1,
    ["second.size"] = 2,
    ['second["size"]'] = 2,
    ["copy.size"] = 2,
    ["alias.size"] = 3,
    ["picked.size"] = 3,
    ["item.size"] = 3,
    ["child.size"] = 3,
    ["partial.size"] = 4,
    ["this.#hidden"] = 5,
    ["boxed.value"] = 5,
    ["N.T"] = 6,
    ["boxed.value.size"] = 8,
    ["make().size"] = 9,
  }) do
    it(("leads from %s to line %d"):format(use, line), function()
      assert.equal("a.ts:" .. line, probe.places(cx, { cx:definition_of(at(use)) }))
    end)
  end

  it("gives nil, and not the use, for a member that is missing", function()
    assert.is_nil(cx:definition_of(at("alias.missing")))
    assert.is_nil(cx:definition_of(at("alias.missing").name))
  end)

  it("leads from a key of a pattern, and from a mapped key", function()
    assert.equal("a.ts:3", probe.places(cx, { cx:definition_of(at("size: taken").property) }))
    assert.equal("mapped_type", cx:definition_of(at("keyed.size")).kind)
  end)

  it("leads from a type, a signature and a property", function()
    assert.equal("interface", cx:definition_of(cx:type("Shape")).kind)
    assert.equal("area(): number", cx:text(cx:definition_of(cx:signatures(cx:member("Shape", "area"))[1])))
    assert.equal("a.ts:4", probe.places(cx, cx:property_of("Shape", "size").declarations))
    assert.equal("a.ts:10", probe.places(cx, cx:property_of("typeof copy", "more").declarations))
  end)

  it("has a declaration for each member of a union", function()
    local lines = probe.each(cx:symbol_of(at("either.size")).declarations, "kind")
    assert.equal("property property", lines)
    assert.equal(cx:symbol_of(at("either.size")), cx:property_of(at("either"), "size"))
  end)
end)

describe("symbols", function()
  local cx, at = probe.open({
    ["a.ts"] = [[
import { renamed as local, lost } from "./barrel";
import * as all from "./barrel";
interface Merged { a: 1 }
interface Merged { b: 2 }
let count = local();
count += all.renamed();
count = 3;
function inner(count: string) { var hoisted; { let block; var deep; } return count; }
class C { field = 1; m() { const { field } = this; return this.field + this["field"]; } }
lost;
]],
    ["barrel.ts"] = 'export * from "./middle";',
    ["middle.ts"] = 'export { original as renamed } from "./home";',
    ["home.ts"] = "export function original() { return 1; }",
  })

  it("are one value for one thing", function()
    assert.equal(cx:symbol_of(at("local()")), cx:symbol_of(at("all.renamed")))
    assert.not_equal(cx:symbol_of(at("count", nil, 1)), cx:symbol_of(at("count")))
    local symbol = cx:symbol_of(at("local"))
    assert.same({ "original", "function" }, { symbol.name, symbol.kind })
    assert.equal("a.ts:3 a.ts:4", probe.places(cx, cx:symbol_of(cx:type("Merged")).declarations))
  end)

  it("stop at the import when asked to, or when it fails", function()
    assert.same({ "local", "import" }, { cx:binding_of(at("local")).name, cx:binding_of(at("local")).kind })
    assert.equal("import", cx:symbol_of(at("lost")).kind)
  end)

  it("have the chain of their imports and re-exports", function()
    assert.equal("a.ts:1 barrel.ts:1 middle.ts:1", probe.places(cx, cx:import_chain(at("local"))))
    assert.equal("a.ts:2 barrel.ts:1 middle.ts:1", probe.places(cx, cx:import_chain(at("all.renamed"))))
    assert.same({}, cx:import_chain(at("count")))
  end)

  it("have references, under any name", function()
    assert.equal("a.ts:5 a.ts:6", probe.places(cx, cx:references(at("local"))))
    assert.equal("a.ts:5", probe.places(cx, cx:references(cx:binding_of(at("local")))))
    assert.equal("identifier identifier index", probe.each(cx:references(at("this.field")), "kind"))
    assert.same({}, cx:references(at("local"), at("count = 3")))
  end)

  it("tell a read from a write", function()
    local uses = cx:references(at("count", nil, 1))
    assert.same(
      { "update", "write", "read" },
      { cx:access_of(uses[1]), cx:access_of(uses[2]), cx:access_of(at("count")) }
    )
  end)

  it("live in scopes", function()
    local scope = cx:scope_of(at("block", "identifier"))
    assert.same(
      { "block", "hoisted deep" },
      { probe.each(scope.symbols, "name"), probe.each(scope.parent.symbols, "name") }
    )
    assert.equal("local lost all Merged count inner C", probe.each(scope.parent.parent.parent.symbols, "name"))
    assert.equal("parameter", cx:lookup(scope.node, "count").kind)
    assert.equal("original", cx:lookup(scope.node, "local").name)
    assert.is_nil(cx:lookup(scope.node, "Merged"))
    assert.equal("Promise", cx:lookup(scope.node, "Promise", "type").name)
  end)

  it("refuse what is not a thing", function()
    assert.error_matches(function()
      cx:symbol_of(nil)
    end, "cx:symbol_of needs a node, a symbol, a type or a signature, got nil")
  end)
end)

describe("origins", function()
  local cx, at = probe.open({
    ["a.ts"] = [[
/// <reference path="./node_modules/@types/host/index.d.ts" />
import { Stream, open as start } from "facade";
import { read } from "node:files";
import { gone } from "not-installed";
import kit from "kit";
const parse = JSON.parse, { keys } = Object;
class Mine extends Stream {}
parse(""); keys({}); [1].map(String); start().close(); read(); gone(); kit.use(); new Mine(); Promise.resolve();
function shadowed(JSON: { parse(): void }) { JSON.parse(); }
]],
    ["node_modules/facade/index.d.ts"] = 'export * from "@scope/core";',
    ["node_modules/@scope/core/index.d.ts"] = "export class Stream { close(): void } export function open(): Stream;",
    ["node_modules/@types/host/index.d.ts"] = 'declare module "node:files" { export function read(): void }',
    ["node_modules/@types/kit/index.d.ts"] = "export = Kit; declare namespace Kit { function use(): void }",
  })

  it("name what the library declares, whatever the code calls it", function()
    assert.equal("JSON.parse", cx:qualified_name(at('parse("")')))
    assert.equal("Object.keys", cx:qualified_name(at("keys({})")))
    assert.equal("Array.map", cx:qualified_name(at("[1].map")))
    assert.is_true(cx:is_library(at("Promise.resolve()"), "Promise.reject", "Promise.resolve"))
    assert.is_false(cx:is_library(at("JSON.parse()"), "JSON.parse"))
    assert.is_true(cx:is_library(cx:type("Promise<1>"), "Promise"))
  end)

  it("know the package that declares a thing, and those that hand it on", function()
    local origin = cx:origin_of(at("start().close"))
    assert.same({ "Stream.close", "package", "@scope/core" }, { origin.name, origin.from, origin.package })
    assert.is_true(cx:is_from(at("start()"), "@scope/core", "open"))
    assert.is_true(cx:is_from(at("start()"), "facade", "open"))
    assert.is_false(cx:is_from(at("start()"), "facade", "start"))
    assert.is_true(cx:is_from(at("kit.use()"), "kit", "use"))
    assert.is_true(cx:is_from(at("read()"), "files", "read") and cx:is_from(at("read()"), "node:files"))
    assert.is_true(cx:is_from(at("gone()"), "not-installed", "gone"))
    assert.equal("project", cx:origin_of(at("new Mine()")).from)
  end)

  it("follow inheritance for instances, and not shape", function()
    assert.is_true(cx:is_instance("Mine", "Stream", "@scope/core"))
    assert.is_false(cx:is_instance("{ close(): void }", "Stream", "@scope/core"))
    assert.is_true(cx:is_instance("Readonly<TypeError> | (Error & { code: 1 })", "Error"))
    assert.is_false(cx:is_instance("Error | null", "Error"))
  end)

  it("are matched against lists", function()
    assert.is_true(cx:is_listed(at("start().close"), { "close" }))
    assert.is_true(cx:is_listed(cx:type("Mine"), { { name = "Stream", package = "@scope/core" } }))
    assert.is_true(cx:is_listed(cx:type("Mine"), { { name = { "Other", "Mine" }, from = "project", path = "./a.ts" } }))
    assert.is_false(cx:is_listed(cx:type("Mine"), { { name = "Mine", from = "library" } }))
    assert.error_matches(function()
      cx:is_listed(cx:type("Mine"), { { nmae = "Mine" } })
    end, "unknown field 'nmae'; did you mean 'name'")
  end)
end)
