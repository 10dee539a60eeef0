-- Internal. Declarations whose inferred type needs itself. They are `any`, and that is reported.
--
-- The checker sometimes looks into a function earlier than it has to, and may then meet a declaration that is under way
-- although nothing is circular. So only two cycles are blamed: a variable that is read with no function in between, and
-- a function whose own result needs a call of it.
local cycles = {}

---@param node settle.ts.Node
---@return settle.ts.Node? the function or class member around it
local function owner_of(node)
  repeat
    node = node.parent
  until not node or node.parameters
  return node
end

---Notes a read of a declaration, if its type is being inferred from the very code that holds the read.
---@param self settle.ts.Checker
---@param read settle.ts.Node
---@param declaration settle.ts.Node
function cycles.note_read(self, read, declaration)
  local value = not (declaration.type or declaration._given or self.open_loops[1]) and declaration.initializer
  if value and value.from <= read.from and read.to <= value.to and owner_of(read) == owner_of(declaration) then
    declaration._circular = declaration.kind == "declarator" or nil
  end
end

---Whether `node` is passed to a call whose result is stored. The type of that result is known without the arguments.
---@param node settle.ts.Node
---@return boolean
local function is_only_passed(node)
  local is_passed = false
  while node.parent and not node.parameters and node.kind ~= "declarator" and node.kind ~= "expression_statement" do
    is_passed = is_passed or node.parent.arguments ~= nil and node.parent.callee ~= node
    node = node.parent
  end
  return is_passed and not node.parameters
end

---Notes a call, if the result of what it calls is being inferred.
---@param self settle.ts.Checker
---@param call settle.ts.Node
---@param signature settle.ts.Type
function cycles.note_call(self, call, signature)
  local fn = signature.data and signature.data.node
  if fn and fn.body and self.active[fn.body] and not self.open_loops[1] and not is_only_passed(call) then
    fn._circular = true
  end
end

---@param self settle.ts.Checker
---@param node settle.ts.Node a declarator or a function that was noted
---@return settle.ts.Type
function cycles.report(self, node)
  local name = node.name or node.parent.initializer == node and node.parent.name
  local message = node.parameters and "the result of this function needs itself: write its type"
    or ("the type of %s needs itself: write it"):format(node.name.name)
  self:report_always(name or node, "implicit-any", message)
  return self.types.any
end

return cycles
