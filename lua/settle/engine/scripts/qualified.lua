-- Internal. Gives notice of a qualified name that a script waits for in vain, such as `Array.prototype.pop`.
--
-- The names are looked up only once checking is over, so that looking changes no answer. A slip is a notice and not an
-- error, since another version of the library, or the project itself, may declare the name.

local inspection = require "settle.engine.inspection"

local qualified = {}

---@param program settle.Program
---@param script settle.Script
---@param name string
local function review(program, script, name)
  local inspector = program.session.inspector and inspection.inspector(program.cx, "symbol_of")
  local meant = inspector and inspector.meant_name and inspector:meant_name(name)
  if meant and meant ~= name then
    program:notice(("%s: the library declares nothing as '%s'; did you mean '%s'?"):format(script.origin, name, meant))
  end
end

---Notes that a script waits for a declaration of this name.
---@param program settle.Program
---@param script settle.Script
---@param name any
function qualified.expect(program, script, name)
  local seen = inspection.memo(program.cx, "qualified names")
  if not seen[name] and type(name) == "string" then
    seen[name] = true
    program:at_last(function()
      if name:find("[.#]") then
        program:guard(program.checked[1], nil, review, program, script, name)
      end
    end)
  end
end

return qualified
