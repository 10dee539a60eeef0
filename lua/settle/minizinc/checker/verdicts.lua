-- Internal. Why each candidate of a call won or lost, for diagnostics and traces.

local verdicts = {}

---@param checker settle.mzn.Checker
---@param resolution settle.mzn.Resolution
---@param candidate settle.mzn.Candidate
---@return "chosen"|"strong match"|"no match" verdict
---@return string? reason
function verdicts.of(checker, resolution, candidate)
  local types, chosen = checker.types, resolution.chosen
  for _, match in ipairs(chosen) do
    if match == candidate.match then
      return "chosen", resolution.clash or chosen[2] and "no other is more specific" or nil
    end
  end
  if candidate.match then
    return "strong match", chosen[1] and "the rules prefer another" or "the rules refuse it"
  end
  for i, parameter in ipairs(candidate.parameters or {}) do
    local argument = resolution.call.arguments[i]
    if not types:fits(argument, parameter) then
      return "no match",
        ("argument %d is %s, which does not fit %s"):format(i, types:brief(argument), types:brief(parameter))
    end
  end
  return "no match", candidate.fault or "its own signature depends on this call"
end

---One note for each candidate, those with the right number of parameters first.
---@param checker settle.mzn.Checker
---@param resolution settle.mzn.Resolution
---@return string[]
local function notes_of(checker, resolution)
  local notes, others, seen = {}, {}, {}
  for _, candidate in ipairs(resolution.candidates) do
    if checker:prepare(candidate.overload) then
      local _, reason = verdicts.of(checker, resolution, candidate)
      local note = checker.types:brief(checker:declared_signature(candidate.overload)) .. ": " .. reason
      local list = candidate.is_arranged and notes or others
      list[#list + 1], seen[note] = not seen[note] and note or nil, true
    end
  end
  for _, note in ipairs(others) do
    notes[#notes + 1] = note
  end
  return notes
end

---Reports a call that has no one overload.
---@param checker settle.mzn.Checker
---@param node settle.mzn.Node
---@param resolution settle.mzn.Resolution
function verdicts.report(checker, node, resolution)
  local call, texts = resolution.call, {}
  for i, argument in ipairs(call.arguments) do
    texts[i] = checker.types:brief(argument)
  end
  local arguments = "(" .. table.concat(texts, ", ") .. ")"
  resolution.notes = resolution.notes or notes_of(checker, resolution)
  if resolution.chosen[2] then
    local message = ("%d overloads of %s take %s, and none is the most specific"):format(
      #resolution.chosen,
      call.name,
      arguments
    )
    checker:report(node, "ambiguous-overload", message, resolution.notes)
  else
    local message = ("no overload of %s takes %s"):format(call.name, arguments)
    checker:report(
      node,
      "no-overload",
      resolution.clash and message .. ": " .. resolution.clash or message,
      resolution.notes
    )
  end
end

return verdicts
