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

---What an optional property holds when it is there. tsc's answer depends on who asks; a `slot` rule may know better.
---@param holder settle.ts.Type
---@param property table
---@param is_defined boolean Whether the usual answer leaves `undefined` out.
---@return settle.ts.Type
function Checker:present_type(holder, property, is_defined)
  local held, undefined = property.type, self.types.undefined
  local usual = is_defined and held:difference(undefined) or self.store:union(held, undefined)
  if not self.typing.slot then
    return usual
  end
  local question = { holder = holder, name = property.name, type = held, present = true }
  question.optional, question.readonly, question.writing = true, property.readonly or false, false
  return self:ask("slot", nil, question, function()
    return usual
  end)
end

---Whether `t` is a use of a script's operator.
---@param t settle.ts.Type
---@return boolean
function Checker:is_scripted(t)
  local scripted = self.program.operators
  return scripted and t.kind == "deferred" and scripted.named[t.name] ~= nil
end
