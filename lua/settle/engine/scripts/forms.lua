-- Internal. The scripts' `syntax`: type forms, checked before any grammar takes them in.

local entry = require "settle.engine.scripts.entry"
local errors = require "settle.helpers.errors"
local lpeg = require "lpeg"
local spelling = require "settle.helpers.spelling"

---@class settle.Form
---@field after "type"|"result"|nil
---@field pattern fun(grammar: table): userdata
---@field meaning fun(cx: settle.Context, ...): table
---@field meaning_at fun(source: settle.Source?, node: table?, ...): table the same, with `cx.node` set

---A grammar in which the form is the only type, so that LPeg objects to the same faults as it would in the real one.
---@param form settle.Form
---@return string? fault
local function grammar_fault(form)
  local again, token = lpeg.V "Type", lpeg.P "x"
  local parts = { keyword = lpeg.P, symbol = lpeg.P, type = again, operand = again }
  parts.name, parts.string, parts.number = token, token, token
  local built = form.pattern(parts)
  if not pcall(lpeg.P, { "Form", Form = built * lpeg.V "Form" + token, Type = token }) then
    return "can match without taking any text"
  elseif not form.after and not pcall(lpeg.P, { "Type", Type = built + token }) then
    return 'must start with a token; for a form that follows a type, say after = "type" and leave that type out'
  end
end

---@param program settle.Program
---@param script settle.Script
---@param given {after: string?, pattern: function, meaning: function}
---@return settle.Form
return function(program, script, given)
  if given.after and not (program.front_end.form_places or {})[given.after] then
    errors.script(script, "the %s front end has no type forms after a %s", program.front_end.name, given.after)
  end
  local meaning = entry.framed(program, script, given.meaning, 0)
  local pattern = entry.plain(program, script, function(_, grammar)
    local function part(_, name)
      return grammar[name] or error(spelling.unknown("part of the grammar", name, grammar), 0)
    end
    return (given.pattern(setmetatable({}, { __index = part })))
  end, 1)
  local form = { after = given.after }
  function form.pattern(grammar)
    local built = pattern(nil, grammar)
    if lpeg.type(built) ~= "pattern" then
      entry.refuse(
        script,
        given.pattern,
        "the `pattern` of a type form must return an LPeg pattern, not %s",
        type(built)
      )
    end
    return built
  end
  function form.meaning(_, ...)
    return form.meaning_at(nil, nil, ...)
  end
  function form.meaning_at(source, node, ...)
    local meant = meaning({ node = node, outer = false, depth = 0 }, source, ...)
    local fault = entry.store_fault(program, meant)
    if fault then
      entry.refuse(script, given.meaning, "the `meaning` of a type form must return %s", fault)
    end
    return meant
  end
  local fault = grammar_fault(form)
  if fault then
    entry.refuse(script, given.pattern, "the `pattern` of a type form %s", fault)
  end
  return form
end
