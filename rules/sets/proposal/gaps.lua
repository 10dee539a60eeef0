-- §2.1.1, "Checking for input out of parameter-range can be hard": the inputs that no overload takes.

local gaps = {}

---@class proposal.Gap
---@field code ("no-overload"|"excess-argument"|"uncovered-call")? Unset when none was found.
---@field witness settle.Type[]? Arguments that no overload takes.
---@field excess {position: integer, type: settle.Type}?
---@field undecided boolean? A gap may have gone unseen, and the user should be told so.

---Examples 2.1.4 and 2.1.5: `(...args: any[]): never` or `throws T` takes what the others leave, and adds no result.
---@param cx settle.Context
---@param signature settle.Signature
---@return boolean
local function is_trap(cx, signature)
  local description = signature:describe()
  local only = description.parameters[1]
  local list = only and only.rest and only.type
  local takes_all = list and (list.kind == "any" or list.kind == "array" and list:element() == cx.store.any)
  return takes_all and (description.throws ~= nil or signature:result().kind == "never") or false
end

local known = { [true] = {}, [false] = {} } -- for `new` and for calls, by callee

---@param cx settle.Context
---@param call settle.Call
---@return integer[] ordinary the indexes of the signatures that are not traps
---@return settle.Signature? trap one that throws, if there is a choice
function gaps.split_off_trap(cx, call)
  local split = known[call.construct][call.callee]
  if not split then
    split = { ordinary = {} }
    for index, signature in ipairs(call.signatures) do
      if not is_trap(cx, signature) then
        split.ordinary[#split.ordinary + 1] = index
      elseif not (split.trap and split.trap:describe().throws) then
        split.trap = signature
      end
    end
    known[call.construct][call.callee] = split
  end
  return split.ordinary, split.trap
end

---Whether the arguments have at most `limit` combinations.
---@param arguments settle.Type[]
---@param limit integer
---@return boolean
local function are_few(arguments, limit)
  local product = 1
  for _, argument in ipairs(arguments) do
    product = product * (argument.kind == "union" and argument.count or 1)
    if product > limit then
      return false
    end
  end
  return true
end

---The note to Impl 2.2: the test by position is perfect when the signatures differ in only one position.
---@param rows settle.CallTable
---@return boolean
local function differ_in_one_position(rows)
  local differing, signatures = 0, rows.rows:signatures()
  for position = 1, #rows.arguments do
    for _, signature in ipairs(signatures) do
      if signature:input(position) ~= signatures[1]:input(position) then
        differing = differing + 1
        break
      end
    end
  end
  return differing <= 1
end

---Looks for arguments that no ordinary overload takes.
---@param cx settle.Context
---@param rows settle.CallTable
---@param has_trap boolean Then a gap is no error, but lints want to know of it exactly.
---@return proposal.Gap
function gaps.find(cx, rows, has_trap)
  local coverage = cx.settings.coverage
  -- Example 2.1.3: the proposal makes no attempt on gaps that lie between positions. Covering finds them.
  local covers = has_trap
    or coverage == "exact"
    or coverage == "small" and are_few(rows.arguments, cx.settings.coverage_limit)
  local found = cx.store:match(rows.rows, rows.arguments, { excess = true, cover = covers })
  local witness, excess = found.witness, found.excess
  if not found.weak[1] then
    -- `matchesSomeOverload` fails.
    return { code = "no-overload", witness = witness or rows.arguments }
  elseif excess then
    -- `inputExceedsParameterRange`: at some index, a part of the argument is outside every signature's parameter.
    if witness and not witness[excess.position]:assignable(excess.type) then
      witness[excess.position] = excess.type:members()[1]
    end
    return { code = "excess-argument", excess = excess, witness = witness }
  elseif found.covered == false then
    return { code = "uncovered-call", witness = witness }
  end
  local is_decided = found.covered or has_trap or coverage == "per-index" or differ_in_one_position(rows)
  return { undecided = not is_decided }
end

return gaps
