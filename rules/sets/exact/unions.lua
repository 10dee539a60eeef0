-- A value that is one of several functions may be any of them, so every one must take the call. Each is called on its
-- own, and no product of their parameters is ever built.

local unions = {}

---@param signatures settle.Signature[]
---@return number the most arguments that any of them takes
local function most_arguments(signatures)
  local most = 0
  for _, signature in ipairs(signatures) do
    most = math.max(most, signature:describe().maximum or math.huge)
  end
  return most
end

---A guard that promises whatever one of `signatures` does; false unless each is such a guard, or only gives false.
---@param cx settle.Context
---@param signatures settle.Signature[]
---@return settle.Signature|false
local function joint_guard(cx, signatures)
  local first, promised = nil, {}
  for _, signature in ipairs(signatures) do
    local own = signature:describe()
    local predicate = own.predicate
    first = first or predicate and own
    if predicate and predicate.type and not predicate.asserts and predicate.parameter == first.predicate.parameter then
      promised[#promised + 1] = predicate.type
    elseif signature:result() ~= cx:type("false") then
      return false
    end
  end
  local predicate = first and { parameter = first.predicate.parameter, type = cx:union(promised) }
  return first ~= nil
    and cx.store:signature({
      parameters = first.parameters,
      result = cx:type("boolean"),
      predicate = predicate,
      data = first.data,
    })
end

---Adds one member's answer to that of the whole union. The first member that refuses the call is the one reported.
---@param answer settle.CallAnswer
---@param own settle.CallAnswer
---@param offset integer how many signatures the members before it have
local function gather(answer, own, offset)
  for _, match in ipairs(own.matches) do
    answer.matches[#answer.matches + 1] =
      { index = offset + match.index, signature = match.signature, result = match.result }
  end
  answer.undecided, answer.trap = answer.undecided or own.undecided, answer.trap or own.trap
  answer.witness = answer.witness or own.witness
  if own.failure and not answer.failure then
    answer.failure, answer.witness, answer.steps = own.failure, own.witness, own.steps
  end
end

---@param cx settle.Context
---@param call settle.Call
---@param members {type: settle.Type, signatures: settle.Signature[]}[]
---@param resolve fun(call: settle.Call): settle.CallAnswer
---@return settle.CallAnswer
function unions.resolve(cx, call, members, resolve)
  if call.has_callbacks then
    -- A callback is typed only once, and must be ready for whichever member calls it.
    local pooled = require("../uof/unions").pooled(cx, call, members)
    pooled:tabulate(require("../proposal/gaps").split_off_trap(cx, pooled), { all_lead = true })
  end
  -- A member ignores the arguments past its last parameter, if another member needs them.
  local is_needed = false
  for _, member in ipairs(call.spread and {} or members) do
    is_needed = is_needed or most_arguments(member.signatures) >= call.count
  end
  local answer, results, signatures, offset = { matches = {} }, {}, {}, 0
  for place, member in ipairs(members) do
    local own = resolve(call:with(member.type, is_needed and most_arguments(member.signatures) or nil))
    gather(answer, own, offset)
    results[place], signatures[#signatures + 1], offset = own.type, own.signature or nil, offset + #member.signatures
  end
  answer.type, answer.signature = cx:join(results), #signatures == #members and joint_guard(cx, signatures)
  return answer
end

return unions
