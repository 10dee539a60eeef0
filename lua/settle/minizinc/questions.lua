-- Internal. The questions that the checker puts to the `typing` rules of scripts. docs/typing.md is their manual.

local questions = {}

local EXPRESSIONS = [[identifier integer float numbers boolean string absent set array matrix tuple record binary unary
  access member annotated comprehension if let case lambda]]

local WRITTEN_TYPES = [[primitive_type type_variable any_type hole domain qualified_type set_type array_type tuple_type
  record_type concatenated_type operation_type custom_type]]

local FAILURE_FIELDS = { message = "string", code = "string", node = "table", notes = "list" }

---The node kinds whose type a rule can give.
---@return table<string, true>
function questions.kinds()
  local kinds = {}
  for kind in (EXPRESSIONS .. " " .. WRITTEN_TYPES):gmatch("%S+") do
    kinds[kind] = true
  end
  return kinds
end

---@param session settle.mzn.Session
---@param answer any
---@return string?
local function call_fault(session, answer)
  if type(answer) ~= "table" or answer.type == nil then
    return "a table such as { type = t }"
  end
  local fault = require("settle.engine.scripts.entry").type_fault(session.program, answer.type)
  if fault then
    return "a table whose `type` is " .. fault
  end
  local matches, failure = answer.matches or {}, answer.failure
  for _, match in ipairs(type(matches) == "table" and matches or { false }) do
    if type(match) ~= "table" or not match._overload then
      return "a table whose `matches` come from base() or call:try"
    end
  end
  if failure and not (type(failure) == "table" and failure._resolution) then
    fault = require("settle.helpers.shapes").fault(failure, FAILURE_FIELDS, "field")
      or not failure.message and "the field 'message' is missing"
      or nil
  end
  return fault and "a table with a proper `failure`: " .. fault or nil
end

---@type table<string, settle.Question>
questions.declared = {
  call = {
    doc = "Resolves a call or an operator against the functions of its name.",
    fault = call_fault,
    type_of = function(answer)
      return answer.type
    end,
    about = function(_, call)
      return call.name
    end,
    vary = function(_, call, name)
      return require("settle.minizinc.checker.scripted").redirect(call, name)
    end,
  },
}

return questions
