-- What the user is told about an order-free call: why it fails, and the steps of `settle trace`.

local wording = {}

local MOST_NOTES = 20

---@param cx settle.Context
---@param types settle.Type[]
---@return string
function wording.listed(cx, types)
  return "(" .. (types[1] and cx:show(types, "brief") or "") .. ")"
end

---@param rows settle.CallTable
---@param ordinary integer[]
---@param witness settle.Type[]
---@return table[] why each overload does not take the witness
local function refusals(rows, ordinary, witness)
  local notes = {}
  for place = 1, math.min(#ordinary, MOST_NOTES) do
    local reason, declaration = rows:refusal(ordinary[place], witness)
    notes[#notes + 1] = reason and { message = ("overload %d %s"):format(ordinary[place], reason), node = declaration }
  end
  notes[#notes + 1] = ordinary[MOST_NOTES + 1] and ("and %d more overloads"):format(#ordinary - MOST_NOTES)
  return notes
end

---When only one overload has the right counts, the error stands where it would for that one alone.
---@param rows settle.CallTable
---@param ordinary integer[]
---@return settle.Node?
local function only_place(rows, ordinary)
  local only
  for _, index in ipairs(rows.indexes[2] and {} or ordinary) do
    local _, _, place = rows:refusal(index)
    if place and only then
      return nil
    end
    only = only or place
  end
  return only
end

---@param cx settle.Context
---@param call settle.Call
---@param rows settle.CallTable
---@param ordinary integer[]
---@param gap proposal.Gap
---@return settle.CallFailure
function wording.failure(cx, call, rows, ordinary, gap)
  local witness, excess = gap.witness, gap.excess
  local failure = { code = gap.code, witness = witness, notes = witness and refusals(rows, ordinary, witness) }
  local taken = wording.listed(cx, witness or rows.arguments)
  if excess then
    local example = witness and ", as in " .. taken or ""
    taken = ("%s as argument %d%s"):format(cx:show(excess.type, "brief"), excess.position, example)
  end
  failure.message = ("no overload of %s takes %s"):format(call.name, taken)
  failure.position = excess and excess.position or call.count == 1 and rows.indexes[1] and 1 or nil
  failure.node = only_place(rows, ordinary)
  return failure
end

---What a call would be if the order of its overloads counted, for the errors that come of their overlap.
---@param cx settle.Context
---@param call settle.Call
---@param rows settle.CallTable
---@param answering settle.CallMatch[]
---@param strong integer the first row that takes all of the arguments
---@return settle.Alternative
function wording.alternative(cx, call, rows, answering, strong)
  local names, first, reached = {}, rows:match(strong), {}
  for place = 1, math.min(#answering, MOST_NOTES) do
    names[place] = ("%d"):format(answering[place].index)
  end
  for place, row in ipairs(cx.store:match(rows.rows, rows.arguments, { first = true }).first) do
    reached[place] = rows:match(row).result
  end
  local advice = cx:union(reached):assignable(first.result) and "the layer `ordered` reads them as tsc does"
    or ("tsc reads only overload %d, but some of these arguments reach an earlier one"):format(first.index)
  local text = "the call reaches overloads %s of %s, which overlap, and may give the result of any; %s"
  local more = answering[MOST_NOTES + 1] and " and more" or ""
  return { type = first.result, note = text:format(table.concat(names, ", ") .. more, call.name, advice) }
end

---@param cx settle.Context
---@param answer settle.CallAnswer
---@param is_taken_whole boolean
---@return settle.CallStep
local function covering_step(cx, answer, is_taken_whole)
  local verdict = answer.undecided and "undecided" or (answer.failure or answer.trap) and "not covered" or "covered"
  local is_partial = verdict == "covered" and not is_taken_whole and cx.settings.coverage == "per-index"
  return {
    label = "the arguments",
    verdict = is_partial and "covered in each position" or verdict,
    note = answer.witness and "no overload takes " .. wording.listed(cx, answer.witness),
    failed = answer.failure ~= nil,
  }
end

---The verdict on each signature, and then on all of them together.
---@param cx settle.Context
---@param call settle.Call
---@param rows settle.CallTable
---@param ordinary integer[]
---@param strong integer[]
---@param answer settle.CallAnswer
---@return settle.CallStep[]
function wording.steps(cx, call, rows, ordinary, strong, answer)
  local steps = {}
  for index, signature in ipairs(call.signatures) do
    steps[index] = { signature = signature, verdict = answer.trap and "trap, reached" or "trap, not reached" }
  end
  for row, index in ipairs(rows.indexes) do
    steps[index].signature = rows:match(row).signature
  end
  for _, index in ipairs(ordinary) do
    steps[index].verdict = "no match"
  end
  for _, match in ipairs(answer.matches) do
    steps[match.index].verdict = "weak match"
  end
  for _, row in ipairs(strong) do
    local step = steps[rows.indexes[row]]
    step.verdict = step.verdict == "weak match" and "strong match" or "not reached"
  end
  for index, step in ipairs(steps) do
    step.failed = step.verdict == "no match"
    step.note = step.failed and rows:refusal(index) or nil
  end
  steps[#steps + 1] = covering_step(cx, answer, strong[1] ~= nil)
  return steps
end

return wording
