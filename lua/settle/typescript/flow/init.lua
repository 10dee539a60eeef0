-- Internal. Flow analysis: loads its part of the checker, and gives the function that sets up its state.
--
-- graph/ lays out the control flow of a function, walk.lua follows one reference through it, narrowing/ says what each
-- test does to a type, and reads.lua is the way in for expressions.

require "settle.typescript.flow.facts"
require "settle.typescript.flow.places"
require "settle.typescript.flow.references"
require "settle.typescript.flow.assignments"
require "settle.typescript.flow.reachability"
require "settle.typescript.flow.reads"
require "settle.typescript.flow.predicates"
require "settle.typescript.flow.constructors"

---@param checker settle.ts.Checker
return function(checker)
  checker.open_loops, checker.region = {}, nil
  if checker.plain_classes then
    return
  end
  local store, types = checker.store, checker.types
  checker.plain_classes = { [types.boolean_atom] = "boolean", [types.void] = "undefined" }
  for _, class in ipairs { "string", "number", "bigint", "symbol", "null", "undefined" } do
    checker.plain_classes[types[class]] = class
  end
  checker.falsy_literals =
    store:union { checker:literal(""), checker:literal(0), checker:bigint_literal("0"), types["false"] }
  checker.split_unknown = store:union(types.empty, types.nullish)
  checker.universal_facts = checker.options.strictNullChecks and {}
    or { falsy = true, nullish = true, null = true, undefined = true }
  checker.keyword_references = { this = { name = "this" }, super = { name = "super" } }
end
