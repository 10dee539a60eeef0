-- A more specific overload refines a general one. Where one overload's parameters lie within another's, and its result
-- does too, it alone answers for the inputs that it takes:
--
--   function make(kind: "slider"): Slider;
--   function make(kind: string): Widget;      -- make("slider") is a Slider
--
-- That needs no order. It is sound because the body is held to what callers are told, by this same rule.

local refinement = {}

---Like assignability, but `any` is as wide as it gets.
---@param narrow settle.Type
---@param wide settle.Type?
---@return boolean
local function lies_within(narrow, wide)
  return wide ~= nil
    and (narrow.kind == "any" and narrow:subtype(wide) or narrow.kind ~= "any" and narrow:assignable(wide))
end

---Whether `narrow` takes no more than `wide` at any position, also past the arguments of the present call.
---@param narrow {signature: settle.Signature, result: settle.Type}
---@param wide {signature: settle.Signature, result: settle.Type}
---@return boolean
local function is_within(narrow, wide)
  if not lies_within(narrow.result, wide.result) then
    return false
  end
  local own, other = narrow.signature, wide.signature
  for position = 1, math.max(#own:inputs():elements(), #other:inputs():elements()) do
    local input = own:input(position)
    if input and not lies_within(input, other:input(position)) then
      return false
    end
  end
  return true
end

---@param narrow {signature: settle.Signature, result: settle.Type}
---@param wide {signature: settle.Signature, result: settle.Type}
---@return boolean
local function refines(narrow, wide)
  return is_within(narrow, wide) and not is_within(wide, narrow)
end

---Whether two overloads share only calls in which one argument is missing, and both may give such a value back:
---
---  function later(a: Date | undefined): Date | undefined;
---  function later(a: number | undefined): number | undefined;
---
---Each of the two then keeps its own promise, and the body must keep both.
---@param cx settle.Context
---@param one {signature: settle.Signature, result: settle.Type}
---@param other {signature: settle.Signature, result: settle.Type}
---@return boolean
local function share_only_absence(cx, one, other)
  local absent = cx:type("null | undefined")
  if one.result:atoms():overlapping(other.result:atoms()):overlapping(absent).kind == "never" then
    return false
  end
  for position = 1, #one.signature:inputs():elements() do
    local own, theirs = one.signature:input(position), other.signature:input(position)
    local present, their_present = own and own:difference(absent), theirs and theirs:difference(absent)
    if
      their_present
      and present
      and present.kind ~= "never"
      and their_present.kind ~= "never"
      and not (present:weakly_assignable(their_present) or their_present:weakly_assignable(present))
    then
      return true
    end
  end
  return false
end

---What a body must return for inputs that some overloads all take.
---@param cx settle.Context
---@param signatures settle.Signature[]
---@return settle.Type
function refinement.promise(cx, signatures)
  local overloads, left, told = {}, {}, {}
  local is_ordered = cx.settings.overloads == "reached"
  for place, signature in ipairs(signatures) do
    overloads[place] = { signature = signature, result = signature:result() }
  end
  for _, wide in ipairs(is_ordered and { overloads[1] } or overloads) do
    local is_refined = false
    for _, narrow in ipairs(is_ordered and {} or overloads) do
      is_refined = is_refined or narrow ~= wide and refines(narrow, wide)
    end
    left[#left + 1] = not is_refined and wide or nil
  end
  for place, taking in ipairs(overloads) do
    local results = {}
    for _, other in ipairs(left) do
      results[#results + 1] = not share_only_absence(cx, taking, other) and other.result or nil
    end
    told[place] = results[1] and cx:union(results) or taking.result
  end
  return cx:intersection(told)
end

local known = {} -- by table of rows and by row

---The other rows that take all that this one does. The core's index finds them, so no two rows are compared in vain.
---@param cx settle.Context
---@param rows settle.CallTable
---@param row integer
---@return integer[]
local function wider_rows(cx, rows, row)
  local count = #rows.arguments
  known[rows.rows] = known[rows.rows] or {}
  local by_row, key = known[rows.rows], count .. ":" .. row
  if not by_row[key] then
    local signature, inputs = rows.rows:signatures()[row], {}
    for position = 1, count do
      inputs[position] = signature:input(position, count)
    end
    by_row[key] = cx.store:match(rows.rows, inputs).strong
  end
  return by_row[key]
end

---Whether some of the arguments that a row takes are taken by none of the rows that refine it.
---@param cx settle.Context
---@param rows settle.CallTable
---@param row integer
---@param refiners integer[]
---@return boolean
local function answers_for_some(cx, rows, row, refiners)
  local all, calls = rows.rows:signatures(), {}
  for place, refiner in ipairs(refiners) do
    calls[place] = all[refiner]
  end
  calls[#calls + 1] = all[row]
  local reached = cx.store:match(cx.store:record({ calls = calls }), rows.arguments, { first = true }).first
  return reached[#reached] == #calls
end

---Whether an overload is reached only by taking one function type for another, which no running body could do.
---@param match settle.CallMatch
---@param arguments settle.Type[]
---@return boolean
local function mistakes_a_function(match, arguments)
  for position, argument in ipairs(arguments) do
    local input = argument.kind ~= "union" and argument:signatures()[1] and match.signature:input(position)
    if input and not argument:assignable(input) then
      return true
    end
  end
  return false
end

---The matches that still answer for some of the arguments.
---@param cx settle.Context
---@param rows settle.CallTable
---@param matching integer[] the rows of `matches`
---@param matches settle.CallMatch[]
---@param strong integer[] the rows that take all of the arguments
---@return settle.CallMatch[]
function refinement.answering(cx, rows, matching, matches, strong)
  for _, argument in ipairs(rows.arguments) do
    if argument.kind == "any" or argument.kind == "error" then
      return matches -- it fits the specific overload, but its value may be one that only the general overload takes
    end
  end
  local match_at, is_strong, refiners, kept = {}, {}, {}, {}
  local is_ordered = cx.settings.overloads == "reached" -- then the order has chosen already
  for place, row in ipairs(matching) do
    match_at[row] = matches[place]
  end
  for _, row in ipairs(strong) do
    is_strong[row] = true
  end
  for _, row in ipairs(matching) do
    local is_stray = strong[1] and not is_strong[row] and mistakes_a_function(match_at[row], rows.arguments)
    for _, taking in ipairs(is_strong[row] and {} or strong) do
      is_stray = is_stray or match_at[taking] and share_only_absence(cx, match_at[taking], match_at[row])
    end
    kept[#kept + 1] = not is_stray and row or nil
  end
  for _, row in ipairs(is_ordered and {} or kept) do
    for _, wider in ipairs(wider_rows(cx, rows, row)) do
      local narrow, wide = match_at[row], wider ~= row and match_at[wider]
      if wide and refines(narrow, wide) then
        refiners[wider] = refiners[wider] or {}
        table.insert(refiners[wider], row)
      end
    end
  end
  local left = {}
  for _, row in ipairs(kept) do
    left[#left + 1] = (not refiners[row] or answers_for_some(cx, rows, row, refiners[row])) and match_at[row] or nil
  end
  return left[1] and left or matches
end

return refinement
