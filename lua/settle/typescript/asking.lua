-- Internal. The way from the checker to the `typing` rules of scripts. A caller first looks in `self.typing`, so that
-- a rule which is not set costs nothing more.

local Checker = require "settle.typescript.checker"

---Puts a question to the rules for `key`, of which there must be some.
---@generic Q
---@param key string
---@param at settle.ts.Node? where the question arose
---@param question Q
---@param builtin fun(question: Q): settle.ts.Type
---@return settle.ts.Type
function Checker:ask(key, at, question, builtin)
  local file = at and self:file_of(at)
  return self.typing[key](file and not file._faults and file._source or nil, question, builtin)
end
