-- Puts the core's reasons for a failed relation into words, for the notes of a diagnostic.

local explain = {}

local MOST_NOTES = 8

---@param name any
---@return string
local function quoted(name)
  return "'" .. tostring(name) .. "'"
end

---@param step {kind: string, name: string?, index: integer?}
---@return string?
local function step_text(step)
  local kind, index = step.kind, step.index and (" %d"):format(step.index) or ""
  if kind == "property" then
    return "property " .. quoted(step.name)
  elseif kind == "parameter" then
    return "parameter" .. (step.name and " " .. quoted(step.name) or index)
  elseif kind == "argument" then
    return "type argument" .. index
  elseif kind == "element" then
    return step.index and step.index > 0 and "element" .. index or "the elements"
  elseif kind == "index" then
    return "the index signature"
  end
  return kind ~= "member" and "the " .. kind or nil
end

---Such as "in property 'a.b', parameter 1: ".
---@param path table[]
---@return string
local function place_text(path)
  local words, previous = {}, nil
  for _, step in ipairs(path) do
    if step.kind == "property" and previous == "property" then
      words[#words] = words[#words]:sub(1, -2) .. "." .. tostring(step.name) .. "'"
    else
      words[#words + 1] = step_text(step)
    end
    previous = step.kind == "member" and previous or step.kind
  end
  local text = table.concat(words, ", ")
  if #text > 200 then
    text = text:sub(1, 90):gsub("[\194-\244][\128-\191]*$", "") .. " ... " .. text:sub(-90):gsub("^[\128-\191]+", "")
  end
  return #words > 0 and "in " .. text .. ": " or ""
end

local REASONS = {
  type = "{source} {fails} {target}",
  missing = "{source} lacks the property {name}",
  optional = "the property {name} is optional in {source} but required in {target}",
  visibility = "the property {name} differs in visibility or in where it is declared",
  ["no-shared-key"] = "{source} has none of the properties of {target}",
  ["missing-index"] = "{source} lacks an index signature that {target} has",
  ["missing-signature"] = "{source} has no signature that fits {target}",
  length = "{source} and {target} can differ in length",
  readonly = "{source} is readonly and {target} is not",
  arity = "the number of parameters of {source} does not suit {target}",
  abstract = "{source} is abstract and {target} is not",
  predicate = "{source} does not have the type predicate of {target}",
  uncovered = "no member of {target} takes {witness}",
  pending = "{source} fits {target} only by assuming that it does, and the pending policy rejects that",
  hook = "a rule script says that {source} does not fit {target}",
}

---@param program settle.Program
---@param mismatch table
---@param relation string
---@return string
local function reason_text(program, mismatch, relation)
  local given = mismatch.reason == "hook" and program.reasons[mismatch.source]
  return given and given[mismatch.target]
    or (
      (REASONS[mismatch.reason] or REASONS.type):gsub("{(%a+)}", function(field)
        if field == "fails" then
          return (relation == "assignable" or relation == "subtype") and "is not assignable to" or "does not overlap"
        end
        local value = mismatch[field] or mismatch.source
        return field == "name" and quoted(value) or program:show(value, "brief")
      end)
    )
end

---Why `source` is not related to `target`: one sentence for each mismatch. It leaves out a mismatch that would only
---repeat that the two do not fit, so the list is empty for two plain types, as it is when the relation holds.
---@param program settle.Program
---@param source table
---@param target table
---@param relation string? by default "assignable"
---@return string[]
function explain.notes(program, source, target, relation)
  relation = relation or "assignable"
  local notes, seen, left_out = {}, {}, 0
  local store = program.store
  for _, mismatch in ipairs(store:explain(source, target, relation)) do
    local place = place_text(mismatch.path or {})
    local repeats = mismatch.reason == "type"
      and place == ""
      and store:regular(mismatch.source) == store:regular(source)
    if #notes == MOST_NOTES then
      left_out = left_out + 1
    elseif not repeats then
      local note = place .. reason_text(program, mismatch, relation)
      notes[#notes + 1] = not seen[note] and note or nil
      seen[note] = true
    end
  end
  notes[#notes + 1] = left_out > 0 and "and more mismatches" or nil
  return notes
end

---Internal. Only the reasons that `relate` hooks gave, for a language that the core's words do not suit.
---@param program settle.Program
---@param source table
---@param target table
---@return string[]
function explain.of_scripts(program, source, target)
  local notes = {}
  for _, mismatch in ipairs(program.has_relate and program.store:explain(source, target, "assignable") or {}) do
    notes[#notes + 1] = mismatch.reason == "hook" and reason_text(program, mismatch, "assignable") or nil
  end
  return require("settle.helpers.tables").distinct(notes)
end

---Like `notes`, for where no message has yet said that the two do not fit: it is empty only when the relation holds.
---@param program settle.Program
---@param source table
---@param target table
---@param relation string?
---@return string[]
function explain.reasons(program, source, target, relation)
  relation = relation or "assignable"
  if program.cx[relation](program.cx, source, target) then
    return {}
  end
  local notes = explain.notes(program, source, target, relation)
  notes[1] = notes[1] or reason_text(program, { source = source, target = target }, relation)
  return notes
end

return explain
