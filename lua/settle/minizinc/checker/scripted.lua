-- Internal. Puts a checker's questions to the `typing` rules of scripts, by wrapping three of its methods. A run
-- without such rules pays nothing.

local Checker = require "settle.minizinc.checker"

local scripted = {}

---These kinds bind names for their parts, which can be checked only by their own rule.
local SCOPES = { comprehension = true, let = true, case = true, lambda = true }

---@class settle.mzn.CallQuestion
---@field node settle.mzn.Node
---@field name string
---@field callee table
---@field arguments settle.mzn.Type[]
---@field signatures table[]
---@field package _checker settle.mzn.Checker
---@field package _resolution settle.mzn.Resolution
local Call = {}
Call.__index = Call

---The match of one signature, if that takes the arguments.
---@param index integer
---@return settle.mzn.Match?
function Call:try(index)
  for _, match in ipairs(self._resolution.call.matches) do
    if match.index == index then
      return match
    end
  end
end

---@param checker settle.mzn.Checker
---@param node settle.mzn.Node
---@param resolution settle.mzn.Resolution
---@return settle.mzn.CallQuestion
local function call_question(checker, node, resolution)
  local call = resolution.call
  local question = { node = node, name = call.name, callee = call.callee, _checker = checker, _resolution = resolution }
  question.arguments, question.signatures = call.arguments, call.signatures
  return setmetatable(question, Call)
end

---The same arguments, given to the function of another name.
---@param call settle.mzn.CallQuestion
---@param name any
---@return settle.mzn.CallQuestion
function scripted.redirect(call, name)
  if type(name) ~= "string" then
    error("base takes the name of another function, not a " .. type(name), 0)
  end
  return call_question(call._checker, call.node, call._checker:resolve(call.node, name, call.arguments))
end

---@param call settle.mzn.CallQuestion
---@return table
local function resolved(call)
  local resolution = call._resolution
  local match = resolution.match
  local failure = not match and { _resolution = resolution } or nil
  return {
    type = match and match.result or call._checker.types.store.error,
    matches = resolution.chosen,
    failure = failure,
  }
end

---@param self settle.mzn.Checker
---@param key string
---@param question table
---@param builtin fun(question: any): any
---@return any
local function ask(self, key, question, builtin)
  return self.program.typing[key](self.source.span and self.source or nil, question, builtin)
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
local function check_remaining(self, node)
  for _, part in ipairs(self.program.cx:children(node)) do
    local is_name = part == node.callee or part.kind == "anonymous"
    if not (part._type or is_name) then
      (Checker.synthesise[part.kind] and self.check or check_remaining)(self, part)
    end
  end
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@return settle.mzn.Type
local function check(self, node)
  if self.checked_early[node] then
    self.checked_early[node] = nil
    return node._type
  elseif node.kind == "call" or not self.program.typing[node.kind] then
    return Checker.check(self, node)
  end
  local usual
  local found = ask(self, node.kind, node, function()
    usual = Checker.check(self, node)
    return usual
  end)
  if not usual then
    (SCOPES[node.kind] and Checker.check or check_remaining)(self, node)
  end
  node._type = found
  return found
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param place settle.mzn.Place
---@param given settle.mzn.Type?
---@return settle.mzn.Type
local function resolve_type(self, node, place, given)
  local function builtin()
    return Checker.resolve_type(self, node, place, given)
  end
  node._type = self.program.typing[node.kind] and ask(self, node.kind, node, builtin) or builtin()
  return node._type
end

---@param self settle.mzn.Checker
---@param node settle.mzn.Node
---@param resolution settle.mzn.Resolution
---@return settle.mzn.Type
local function apply(self, node, resolution)
  local answer = ask(self, "call", call_question(self, node, resolution), resolved)
  local failure, match = answer.failure, answer.matches and answer.matches[1]
  if failure and failure._resolution then
    return Checker.apply(self, node, failure._resolution)
  elseif failure then
    self:report(failure.node or node, failure.code or "no-overload", failure.message, failure.notes)
    return answer.type
  end
  local chosen = { call = resolution.call, chosen = answer.matches or {}, match = match, type = answer.type }
  chosen.specialises = match == resolution.match and resolution.specialises
  return Checker.apply(self, node, chosen)
end

---@param checker settle.mzn.Checker
function scripted.install(checker)
  checker.checked_early, checker.check, checker.resolve_type = {}, check, resolve_type
  checker.apply = checker.program.typing.call and apply or nil
end

---The type of a part that a rule asks about. The built-in rule, if it follows, does not check that part again.
---@param checker settle.mzn.Checker
---@param node settle.mzn.Node
---@return settle.mzn.Type?
function scripted.check_part(checker, node)
  if not node._type and Checker.synthesise[node.kind] and checker.checked_early then
    checker:check(node)
    checker.checked_early[node] = true
  end
  return node._type
end

return scripted
