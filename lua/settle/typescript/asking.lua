-- Internal. The way from the checker to the `typing` rules of scripts. A caller first looks in `self.typing`, so that
-- a rule which is not set costs nothing more.

local Checker = require "settle.typescript.checker"

---The source in which a script is at work; nil in type text that a script wrote.
---@param at settle.ts.Node?
---@return settle.Source?
function Checker:script_source(at)
  local file = at and self:file_of(at)
  return file and not file._faults and file._source or nil
end

---Puts a question to the rules for `key`, of which there must be some.
---@generic Q
---@param key string
---@param at settle.ts.Node? where the question arose
---@param question Q
---@param builtin fun(question: Q): settle.ts.Type
---@return settle.ts.Type
function Checker:ask(key, at, question, builtin)
  return self.typing[key](self:script_source(at), question, builtin)
end

---Whether `t` is a use of a script's operator.
---@param t settle.ts.Type
---@return boolean
function Checker:is_scripted(t)
  local scripted = self.program.operators
  return scripted and t.kind == "deferred" and scripted.named[t.name] ~= nil
end
