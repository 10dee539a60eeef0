-- Whether a `break` or `continue` has somewhere to go. Internal.

local LOOPS = { for_statement = true, for_in = true, for_of = true, while_statement = true, do_statement = true }

---@param jump settle.ts.Node
---@param statement settle.ts.Node one around it
---@return boolean
local function is_target(jump, statement)
  local leaves = jump.kind == "break_statement"
  if not jump.label then
    return LOOPS[statement.kind] or (leaves and statement.kind == "switch_statement")
  elseif statement.label ~= jump.label then
    return false
  end
  while statement.kind == "labeled_statement" do
    statement = statement.body
  end
  return leaves or LOOPS[statement.kind] == true
end

---@param checker settle.ts.Checker
---@param jump settle.ts.Node
return function(checker, jump)
  local around = jump.parent
  while around and not around.parameters and around.kind ~= "static_block" do
    if is_target(jump, around) then
      return
    end
    around = around.parent
  end
  local wanted = jump.kind == "continue_statement" and "loop" or jump.label and "statement" or "loop or switch"
  local labelled = jump.label and " labelled " .. jump.label or ""
  checker:report(jump, "misplaced", ("there is no %s%s around this, in the same function"):format(wanted, labelled))
end
