-- Internal. Declarations whose inferred type needs itself. They are `any`, and that is reported.
--
-- The checker sometimes looks into a function earlier than it has to, and may then meet a declaration that is under way
-- although nothing is circular. So only two cycles are blamed: a variable that is read with no function in between, and
-- a function whose own result needs a call of it.
local cycles = {}

---@param node ts.Node
---@return ts.Node? the function or class member around it
local function owner_of(node)
  repeat
    node = node.parent
  until not node or node.parameters
  return node
end

---Notes a read of a declaration, if its type is being inferred from the very code that holds the read.
---@param self settle.ts.Checker
---@param read ts.Node
---@param declaration ts.Node
function cycles.note_read(self, read, declaration)
  local value = not (declaration.type or declaration._given or self.open_loops[1]) and declaration.initializer
  if value and value.from <= read.from and read.to <= value.to and owner_of(read) == owner_of(declaration) then
    declaration._circular = declaration.kind == "declarator" or nil
  end
end

---Notes a call, if the result of what it calls is being inferred.
---@param self settle.ts.Checker
---@param signature settle.ts.Type
function cycles.note_call(self, signature)
  local fn = signature.data and signature.data.node
  if fn and fn.body and self.active[fn.body] and not self.open_loops[1] then
    fn._circular = true
  end
end

---@param self settle.ts.Checker
---@param node ts.Node a declarator or a function that was noted
---@return settle.ts.Type
function cycles.report(self, node)
  local name = node.name or node.parent.initializer == node and node.parent.name
  local message = node.parameters and "the result of this function needs itself: write its type"
    or ("the type of %s needs itself: write it"):format(name.name)
  self:report_always(name or node, "implicit-any", message)
  return self.types.any
end

return cycles
