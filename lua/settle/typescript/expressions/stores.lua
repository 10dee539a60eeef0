-- Internal. The question `write`: whether a value that fits a property may be stored there. tsc asks no more than that.

local members = require("settle.typescript.expressions.members")

---@class settle.ts.Write: settle.Write
---@field node settle.ts.Node
---@field package _checker settle.ts.Checker
local Write = {}
Write.__index = Write

function Write:fits(holder)
  local checker = self._checker
  local slot = members.find(checker, holder, self.name, true)
  return not slot or self.type:assignable(members.accessed_type(checker, self.node, holder, self.name, slot, true))
end

---@return true
local function allow()
  return true
end

---Why the scripts refuse a write, if they do.
---@param self settle.ts.Checker
---@param target settle.ts.Node a member or index expression, already checked
---@param found settle.ts.Type
---@return string?
return function(self, target, found)
  local holder = self:constraint_of(self:widen(self:non_nullable(self:type_of_expression(target.object))))
  local keys = target.kind == "index" and self:type_of_expression(target.index):members() or { false }
  for _, key in ipairs(keys) do
    local name = key and self:name_of_key(key) or not key and self:accessed_name(target)
    local write = { node = target, holder = self.store:reduce(holder), name = name, type = found, _checker = self }
    local answer = not name or self:ask("write", target, setmetatable(write, Write), allow)
    if answer ~= true then
      return answer
    end
  end
end
