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

---Of the overloads that all take the same inputs, those that no other refines.
---@param signatures settle.Signature[]
---@return settle.Signature[]
function refinement.most_specific(signatures)
  local overloads, left = {}, {}
  for place, signature in ipairs(signatures) do
    overloads[place] = { signature = signature, result = signature:result() }
  end
  for _, wide in ipairs(overloads) do
    local is_refined = false
    for _, narrow in ipairs(overloads) do
      is_refined = is_refined or narrow ~= wide and refines(narrow, wide)
    end
    left[#left + 1] = not is_refined and wide.signature or nil
  end
  return left[1] and left or signatures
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

---The matches that still answer for some of the arguments.
---@param cx settle.Context
---@param rows settle.CallTable
---@param matching integer[] the rows of `matches`
---@param matches settle.CallMatch[]
---@return settle.CallMatch[]
function refinement.unrefined(cx, rows, matching, matches)
  for _, argument in ipairs(rows.arguments) do
    if argument.kind == "any" or argument.kind == "error" then
      return matches -- it fits the specific overload, but its value may be one that only the general overload takes
    end
  end
  local match_at, refiners = {}, {}
  for place, row in ipairs(matching) do
    match_at[row] = matches[place]
  end
  for _, row in ipairs(matching) do
    for _, wider in ipairs(wider_rows(cx, rows, row)) do
      local narrow, wide = match_at[row], wider ~= row and match_at[wider]
      if wide and refines(narrow, wide) then
        refiners[wider] = refiners[wider] or {}
        table.insert(refiners[wider], row)
      end
    end
  end
  local left = {}
  for place, row in ipairs(matching) do
    left[#left + 1] = (not refiners[row] or answers_for_some(cx, rows, row, refiners[row])) and matches[place] or nil
  end
  return left[1] and left or matches
end

return refinement
