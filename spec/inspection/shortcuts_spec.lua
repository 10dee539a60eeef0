local probe = require "spec.inspection.probe"
local settle = require "settle"

local CODE = [[
enum Mode { Off, On = "on" }
type Id = string & { brand: 1 };
export async function f<T extends Id>(id: T, mode: Mode, later: Promise<false> | (() => 0), loose: any) {
  const all = [id, (mode), Mode.On, false, 0, await later, loose, missing, null] as const;
  return all.length > 1 ? id + "" : undefined;
}
]]

describe("the quick forms of cx's methods", function()
  it("answer as the plain ones do, the first time and again", function()
    local plain, compared = require("settle.engine.scripts.context").METHODS, 0
    local function is_atom(t)
      return t.kind == "atom"
    end
    local function compare(cx, file)
      for node in cx:walk(file) do
        local t = cx:type_of(node)
        assert.equal(plain.type_of(cx, node), t)
        assert.equal(plain.inner(cx, node), cx:inner(node))
        for name in
          (t and "bound constant enum_of is_any is_callable is_thenable primitive_of type" or ""):gmatch("%S+")
        do
          assert.not_equal(plain[name], cx[name])
          assert.equal(plain[name](cx, t), cx[name](cx, t))
          assert.equal(plain.some(cx, t, is_atom), cx:some(t, is_atom))
          compared = compared + 1
        end
      end
    end
    settle.check_string(CODE, { stdlib = "builtin", rules = { "tsc", { on = { file = compare } } } })
    assert.is_true(compared > 300)
  end)

  it("read the text of a type in each file anew", function()
    local seen = {}
    local script = { on = {
      file = function(cx)
        seen[#seen + 1] = cx:constant("T")
      end,
    } }
    local files = { ["a.ts"] = "export type T = 1;", ["b.ts"] = "export type T = 2;" }
    probe.open(files, { check = { "a.ts", "b.ts" }, rules = { "tsc", script } })
    assert.same({ 1, 2 }, seen)
  end)
end)

describe("the handlers of nodes", function()
  it("go on with the next handler after one meets a limit", function()
    local function reporter(name)
      return {
        name = name,
        on = {
          call_node = function(cx, node)
            if name == "first" and node.callee.name == "a" then
              error({ code = "limit", message = "too deep" })
            end
            cx:report({ node = node, message = "seen" })
          end,
        },
      }
    end
    local options = { stdlib = "builtin", rules = { "tsc", reporter("first"), reporter("second") } }
    local found = {}
    for index, d in ipairs(settle.check_string("declare const a: any, b: any;\na();\nb();", options).diagnostics) do
      found[index] = d.line .. " " .. d.code
    end
    assert.same({ "2 limit", "2 second", "3 first", "3 second" }, found)
  end)
end)

describe("cx:names_with_tag", function()
  local cx, at = probe.open({
    ["a.ts"] = [[
declare function mark(options: object): any;
class C {
  /** @old */ // a remark
  @mark({ text: ")" })
  protected static
  decorated = 1;
  /** @old */ #hidden() {}
  /** @old */ "two words"?: 1;
  /** @old */ get size() { return 1; }
  fresh = 1;
}
/** @old */
export const { taken, inner: [nested] } = { taken: 1, inner: [1] };
/** @old */
export { C as Renamed };
/** @old */
export declare namespace Outer {}
]],
  })

  it("has every name for which tag_of finds the tag, and spares the others", function()
    local names, tagged = cx:names_with_tag("old"), 0
    for node in cx:walk(cx:ancestor(at("fresh"), "file")) do
      if type(node.name) == "table" and node.name.from and not node.name.elements and cx:tag_of(node, "old") then
        tagged = tagged + 1
        assert.is_true(names[node.name.name or node.name.value], cx:text(node))
      end
    end
    assert.is_true(tagged >= 6)
    assert.is_nil(names.fresh)
  end)

  it("has every name when a tagged one is computed", function()
    local other = probe.open({ ["a.ts"] = 'const key = "k"; const o = { /** @old */ [key]: 1 };' })
    assert.is_true(other:names_with_tag("old").k)
  end)
end)
