-- Internal. What a script may answer to the `call` question, and how the checker reports a failure that a script made.

local entry = require("settle.engine.scripts.entry")
local shapes = require("settle.helpers.shapes")

local answers = {}

local FAILURE_FIELDS =
  { message = "string", code = "string", node = "table", position = "number", notes = "list", witness = "list" }

---@param program settle.Program
---@param value any
---@return boolean
local function is_signature(program, value)
  return not entry.type_fault(program, value) and value.kind == "signature"
end

---@param program settle.Program
---@param list any
---@return boolean
local function is_type_list(program, list)
  for _, t in ipairs(shapes.is_list(list) and list or { false }) do
    if entry.type_fault(program, t) then
      return false
    end
  end
  return true
end

---@param program settle.Program
---@param matches any
---@return boolean
local function are_matches(program, matches)
  if not shapes.is_list(matches) then
    return false
  end
  for _, match in ipairs(matches) do
    local fits = type(match) == "table" and type(match.index) == "number" and is_signature(program, match.signature)
    if not fits or entry.type_fault(program, match.result) then
      return false
    end
  end
  return true
end

---@param program settle.Program
---@param failure any
---@return string?
local function failure_fault(program, failure)
  if type(failure) == "table" and failure.kind and require("settle.typescript.calls.failures").is_own(failure) then
    return nil
  end
  local fault = shapes.fault(failure, FAILURE_FIELDS, "field")
    or not failure.message and "the field 'message' is missing"
    or failure.witness and not is_type_list(program, failure.witness) and "`witness` must hold types"
    or failure.node and not failure.node.from and "`node` must be a syntax node"
  for _, note in ipairs(not fault and failure.notes or {}) do
    local is_note = type(note) == "string" or type(note) == "table" and type(note.message) == "string"
    fault = fault or not is_note and "a note is a string or { message, node }"
  end
  return fault or nil
end

---@param program settle.Program
---@param value any
---@return boolean
local function is_alternative(program, value)
  return type(value) == "table" and type(value.note) == "string" and not entry.type_fault(program, value.type)
end

---What is wrong with an answer, as the end of "it must return nil or ...".
---@param program settle.Program
---@param answer any
---@return string?
function answers.fault(program, answer)
  if type(answer) ~= "table" or answer.type == nil then
    return "a table such as { type = t }"
  end
  local fault = entry.type_fault(program, answer.type)
  if fault then
    return "a table whose `type` is " .. fault
  elseif answer.matches ~= nil and not are_matches(program, answer.matches) then
    return "a table whose `matches` is a list of { index, signature, result }"
  elseif answer.signature and not is_signature(program, answer.signature) then
    return "a table whose `signature` is one signature"
  elseif answer.witness and not is_type_list(program, answer.witness) then
    return "a table whose `witness` is a list of types"
  elseif answer.arguments and not is_type_list(program, answer.arguments) then
    return "a table whose `arguments` is a list of types"
  elseif answer.alternative and not is_alternative(program, answer.alternative) then
    return "a table whose `alternative` is { type, note }"
  elseif answer.steps and not shapes.is_list(answer.steps) then
    return "a table whose `steps` is a list"
  end
  fault = answer.failure and failure_fault(program, answer.failure)
  return fault and "a table with a proper `failure`: " .. fault or nil
end

---A script's answer as an outcome of the checker's own, which the checker may change.
---@param answer settle.CallAnswer
---@return settle.ts.Outcome
function answers.outcome(answer)
  local matches, signature = answer.matches or {}, answer.signature
  return {
    type = answer.type,
    matches = matches,
    signature = signature == nil and not matches[2] and matches[1] and matches[1].signature or signature or nil,
    failure = answer.failure or nil,
    arguments = answer.arguments,
    witness = answer.witness,
    trap = answer.trap or nil,
    undecided = answer.undecided,
    steps = answer.steps,
    alternative = answer.alternative or nil,
    scripted = true,
  }
end

return answers
