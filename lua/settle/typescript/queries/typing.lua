-- Internal. What the engine and `cx` ask of the checker on behalf of a `typing` rule.

local Checker = require "settle.typescript.checker"

local FRESH = 1

---Whether the present work may be abandoned. A written type is resolved only once, so work on one never is.
---@return boolean
function Checker:is_tentative()
  local node = self.program.cx.node
  return self.quiet > 0 and not (node and self:is_type_node(node))
end

---@param t settle.ts.Type
---@return boolean
function Checker:is_fresh_object(t)
  return t.kind == "record" and t.tag == FRESH
end

---The text of a generic function type whose result is `text`. A parameter within `never` suits every bound.
---@param names string[]
---@param text string
---@return string
function Checker:generic_text(names, text)
  local parameters = names[1] and ("<%s extends never>"):format(table.concat(names, " extends never, ")) or ""
  return ("%s() => (%s)"):format(parameters, text)
end

local BINDINGS = { declarator = true, parameter = true, property = true, binding_element = true }

---@param node settle.ts.Node
---@param expected settle.ts.Type?
---@return settle.ts.Type?
function Checker:check_part(node, expected)
  if self:is_type_node(node) then
    return self:type_from_node(node)
  elseif BINDINGS[node.kind] then
    return self:type_of_binding(node)
  end
  return self:is_expression(node) and self:check_expression(node, expected) or nil
end

---@param t settle.ts.Type
---@param candidate settle.ts.Type
---@param holds boolean
---@return settle.ts.Type
function Checker:narrowed(t, candidate, holds)
  return require("settle.typescript.flow.narrowing.classes").narrow_to(self, t, candidate, holds)
end

---What a script's rules have made of one of its facts by the time that `at` is evaluated.
---@param script table
---@param at settle.ts.Node
---@param name string
---@param nodes settle.ts.Node[]
---@return settle.ts.Type?
function Checker:script_fact(script, at, name, nodes)
  local reference = require("settle.typescript.flow.scripted").fact(self, script, name, nodes)
  local step, unknown = self:step_of(at), self.types.unknown
  local walk = reference
    and require("settle.typescript.flow.walk").over(self, step.graph, reference, at, unknown, unknown)
  local found = walk and walk:type_at(step)
  return found ~= unknown and found or nil
end
