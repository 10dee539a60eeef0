-- Internal. The methods of `cx` that ask what a language makes of a type or of a place in the code.
-- definitions/inspection.lua describes each.

local checks = require "settle.engine.scripts.context.checks"
local core = require "settle.core"
local inspection = require "settle.engine.inspection"
local origins = require "settle.engine.inspection.origins"

local expect_node, inspector, misuse = checks.node, inspection.inspector, checks.misuse

local Context = {}

local OF_NODES = [[expected_type expected_property signature_of link_type supertypes enclosing_function returned
  is_reachable can_complete]]
local OF_TYPES = [[awaited iterated base_types index_signatures enum_of enum_members alias_of bound widened may_be
  is_any is_var is_callable is_thenable primitive_of constant]]

for method in OF_NODES:gmatch("%S+") do
  Context[method] = function(self, node)
    local answering = inspector(self, method)
    return (answering[method](answering, expect_node(method, node)))
  end
end

for name in OF_TYPES:gmatch("%S+") do
  Context[name] = function(self, t, detail)
    local answering = inspector(self, name)
    return (answering[name](answering, self:type(t), detail))
  end
end

function Context:leaks_any(value, target)
  local answering = inspector(self, "leaks_any")
  if core.is_type(value) or type(value) == "string" then
    return answering:leaks_any(self:type(value), self:type(target))
  end
  return answering:leaks_any(answering:type_of(expect_node("leaks_any", value)), self:type(target))
    and not answering:is_empty_collection(value)
end

function Context:type_arguments(thing)
  if core.is_type(thing) or type(thing) == "string" then
    return inspector(self, "arguments_of_type"):arguments_of_type(self:type(thing))
  end
  return inspector(self, "type_arguments"):type_arguments(expect_node("type_arguments", thing))
end

function Context:well_known(name)
  return inspector(self, "well_known"):well_known(name)
end

---@param self settle.Context
---@param method string
---@param t settle.TypeLike
---@param test any
---@return settle.Type[]
local function members_to_test(self, method, t, test)
  if type(test) ~= "function" then
    misuse("cx:%s needs a type and then a function, got %s", method, type(test))
  end
  return inspection.alternatives(inspector(self, "bound"), self:type(t))
end

function Context:some(t, test)
  for _, member in ipairs(members_to_test(self, "some", t, test)) do
    if test(member, self) then
      return true
    end
  end
  return false
end

function Context:every(t, test)
  local members = members_to_test(self, "every", t, test)
  for _, member in ipairs(members) do
    if not test(member, self) then
      return false
    end
  end
  return members[1] ~= nil
end

local DECLARED = { instance = true, array = true, tuple = true }

function Context:is_instance(t, name, package)
  if type(name) ~= "string" then
    misuse("cx:is_instance needs a type and then the name of a class or an interface, got %s", type(name))
  end
  t = self:type(t)
  local known = inspection.memo(self, package and package .. " " .. name or " " .. name)
  if known[t] == nil then
    known[t] = self:every(t, function(member)
      for _, ancestor in ipairs(inspector(self, "ancestry"):ancestry(member)) do
        for _, origin in ipairs(DECLARED[ancestor.kind] and origins.of(self, "is_instance", ancestor) or {}) do
          local is_placed = package and origins.is_in_package(origin, package)
            or not package and origin.from == "library"
          if is_placed and origin.name == name then
            return true
          end
        end
      end
    end)
  end
  return known[t]
end

return Context
