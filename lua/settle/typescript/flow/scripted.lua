-- Internal. The questions `narrow` and `effect`, and the facts that scripts follow along the flow of control.
--
-- A fact is a reference that no expression reads. It is `unknown` until its script says otherwise, and again after a
-- write to any of the variables or properties that it is about.

local tables = require "settle.helpers.tables"

local scripted = {}

---The question that a `narrow` or an `effect` rule gets.
---@class settle.ts.FlowQuestion
---@field test settle.ts.Node
---@field holds boolean?
---@field type settle.ts.Type
---@field declared settle.ts.Type
---@field subject settle.ts.Node
---@field fact string?
---@field _walk settle.ts.Walk
---@field _owner table?
local Flow = {}
Flow.__index = Flow
scripted.Flow = Flow

---What tells one part of a fact from another: a reference, or the type of a literal.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@return table?
local function identity_of(checker, node)
  node = checker:value_part(node)
  if node.kind == "string" or node.kind == "number" then
    return checker:literal(node.value)
  end
  return checker:reference_of(node)
end

---Whether `node` reads the thing being narrowed; with `name`, whether its property of that name is that thing. Of a
---fact: whether the nodes are its parts, or its first ones.
---@param node settle.ts.Node?
---@param ... any
---@return boolean
function Flow:is(node, ...)
  local walk = self._walk or error("call this with a colon: flow:is(node)", 0)
  local checker, reference = walk.checker, walk.reference
  if node ~= nil and (type(node) ~= "table" or not node.from) then
    error("flow:is needs a syntax node, got " .. type(node), 0)
  elseif not node then
    return false
  elseif reference.parts then
    for position = 1, select("#", node, ...) do
      local part = select(position, node, ...)
      if not (part and identity_of(checker, part) == reference.parts[position]) then
        return false
      end
    end
    return true
  end
  local read, name = checker:reference_of(node), ...
  if read and name then
    read = checker:property_reference(read, type(name) == "number" and ("%.14g"):format(name) or name)
  end
  return read == reference
end

---Asks the rules for `key` what a test or a call makes of the walk's reference.
---@param key "narrow"|"effect"
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param test settle.ts.Node
---@param holds boolean?
---@param builtin fun(flow: settle.ts.FlowQuestion): settle.ts.Type
---@return settle.ts.Type
function scripted.ask(key, walk, t, test, holds, builtin)
  local reference = walk.reference
  local flow = { test = test, holds = holds, type = t, declared = walk.declared, subject = walk.node, _walk = walk }
  flow.fact, flow._owner = reference.fact, reference.owner
  return walk.checker:ask(key, test, setmetatable(flow, Flow), builtin)
end

---@param flow settle.ts.FlowQuestion
---@return settle.ts.Type
local function unchanged(flow)
  return flow.type
end

---The type of the walk's reference after a call.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@param call settle.ts.Node
---@return settle.ts.Type
function scripted.after_call(walk, t, call)
  return t.kind == "error" and t or scripted.ask("effect", walk, t, call, nil, unchanged)
end

---The reference for a script's fact about some expressions, unless one of them is neither a reference nor a literal.
---@param checker settle.ts.Checker
---@param owner table the script
---@param name string
---@param nodes settle.ts.Node[]
---@return settle.ts.Reference?
function scripted.fact(checker, owner, name, nodes)
  local parts, names = {}, {}
  for position, node in ipairs(nodes) do
    parts[position] = identity_of(checker, node)
    if not parts[position] then
      return nil
    end
    names[#names + 1] = not parts[position].kind and parts[position].name or nil
  end
  local known = checker.script_facts
  for _, key in ipairs(tables.concat({ owner, name }, parts)) do
    known[key] = known[key] or {}
    known = known[key]
  end
  known[1] = known[1] or { name = "[fact]", fact = name, owner = owner, parts = parts, names = names }
  return known[1]
end

return scripted
