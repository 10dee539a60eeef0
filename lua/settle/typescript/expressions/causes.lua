-- Internal. Notes for an error that other rules would not give: it comes from a call whose answer has an `alternative`,
-- or from a guard that narrows only one way. This runs only once something is being reported.

local causes = {}

-- How many expressions and variables a value is followed back through.
local MOST_STEPS = 12

---@class settle.ts.Cause
---@field note string|table
---@field type settle.ts.Type? What the expression would be without it; unset when that is not known.

---What a variable or a property would be if every guard narrowed both ways.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Cause?
local function guard_cause(self, node)
  local found, trusted = node._type, {}
  local other = self:speculate(function()
    self:remember(self, "trusted_guards", trusted)
    return self:check_expression(node)
  end, true)
  local fn = other ~= found and trusted[1]
  if not fn then
    return nil
  end
  local shown, source = fn._one_way, self:source_of(fn)
  local name = (fn.name or fn.parent.name or {}).name
  local message = ("the guard %s narrows only when it is true: for a value of type %s, `%s` may be false"):format(
    type(name) == "string" and name or "here",
    self:brief(shown.type),
    (source.text:sub(shown.test.from, shown.test.to):gsub("%s+", " "))
  )
  return { type = other, note = { message = message, node = shown.test, source = source } }
end

---The expression that gives a variable its type: its initializer, or for a parameter the call that has the callback.
---@param self settle.ts.Checker
---@param name settle.ts.Node
---@return settle.ts.Node?
---@return boolean is_whole whether the variable holds that very value
local function origin_of(self, name)
  local symbol = self:resolve_value(name)
  local own = symbol and symbol.mutability and symbol.declaration
  local declaration = own and require("settle.typescript.flow.syntax").root_declaration(own)
  if not declaration or declaration.type then
    return nil, false
  elseif declaration.kind == "parameter" then
    local call = declaration.parent.parent
    return call.callee and call.callee.object, false
  end
  local loop = declaration.parent.parent
  return declaration.initializer or loop and loop.left == declaration.parent and loop.right or nil,
    own == declaration and declaration.initializer ~= nil
end

---@param self settle.ts.Checker
---@param node settle.ts.Node?
---@param steps integer
---@return settle.ts.Cause?
local function cause_of(self, node, steps)
  node = node and steps > 0 and self:unparenthesized(node) or nil
  if not (node and node._type) then
    return nil
  end
  local alternative = node._resolved and node._resolved.alternative
  if alternative then
    return alternative
  end
  local guarded = self.has_one_way_guard and self:reference_of(node) and guard_cause(self, node)
  if guarded then
    return guarded
  end
  local from, is_whole = node.object or node.callee or node.kind == "await" and node.expression or nil, false
  if node.kind == "identifier" then
    from, is_whole = origin_of(self, node)
  end
  local cause = cause_of(self, from, steps - 1)
  if not (cause and cause.type) or is_whole then
    return cause
  end
  local t = node.kind == "await" and self:awaited(cause.type)
    or node.kind == "member" and self:member(cause.type, node.name.name)
  return t ~= node._type and { note = cause.note, type = t or nil } or nil
end

---Adds to `notes` why an expression has a type that will not do, when other rules would give it one that does.
---@param self settle.ts.Checker
---@param notes table?
---@param expression settle.ts.Node?
---@param would_do fun(t: settle.ts.Type): any
---@return table? notes
function causes.add(self, notes, expression, would_do)
  local cause = self.quiet == 0
    and (self.typing.call or self.has_one_way_guard)
    and cause_of(self, expression, MOST_STEPS)
  if cause and (not cause.type or would_do(cause.type)) then
    notes = notes or {}
    notes[#notes + 1] = cause.note
  end
  return notes
end

return causes
