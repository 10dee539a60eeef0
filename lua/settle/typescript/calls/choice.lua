-- Internal. Chooses one type argument from its candidates.

local choice = {}

-- Priorities of candidates; the lowest wins. Several candidates of these three add up, where others compete.
local MAPPED_KEY, LITERAL_KEY = 32, 256
choice.RESULT = 128

---@param priority integer
---@return boolean
local function adds_up(priority)
  return priority % (2 * MAPPED_KEY) >= MAPPED_KEY or priority >= choice.RESULT and priority < 2 * LITERAL_KEY
end

---@param self settle.ts.Checker
---@param parameter settle.ts.Type
---@return boolean whether its bound asks for literals
local function keeps_literals(self, parameter)
  if parameter._keeps_literals == nil then
    local bound, keeps = self.store:bound(parameter), self:is_const_parameter(parameter)
    bound = bound and bound.kind == "deferred" and bound.name == "conditional" and self:constraint_of(bound) or bound
    for _, member in ipairs(bound and bound:members() or {}) do
      for _, part in ipairs(member:parts()) do
        local is_key = part.kind == "deferred"
          and (part.name == "keyof" or part.name == "template" or part.name == "intrinsic" or self:is_scripted(part))
        keeps = keeps or is_key or part.kind == "atom" or part.kind == "literal" or part.kind == "unique"
      end
    end
    parameter._keeps_literals = keeps
  end
  return parameter._keeps_literals
end

---As in tsc, a branch counts only within this many conditional types.
local MOST_BRANCHINGS = 3

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param parameter settle.ts.Type
---@param depth integer
---@return boolean whether `t` is the parameter, or has it as a member or a branch
local function stands_at_top(self, t, parameter, depth)
  if t == parameter or not t.generic then
    return t == parameter
  end
  if t.kind == "deferred" and t.name == "conditional" then
    -- What has passed a test is no longer the bare parameter.
    local part = require("settle.typescript.types.operators.conditional").part
    local check = part(self, t, "check")
    local is_tested = check == parameter
      or t.data.boxed and check:elements()[1] and check:elements()[1].type == parameter
    local pattern = is_tested and part(self, t, "extends").kind
    is_tested = is_tested and pattern ~= "unknown" and pattern ~= "any"
    return depth < MOST_BRANCHINGS
      and (
        not is_tested and stands_at_top(self, part(self, t, "when_true"), parameter, depth + 1)
        or stands_at_top(self, part(self, t, "when_false"), parameter, depth + 1)
      )
  end
  for _, part in ipairs(t.kind == "union" and t:members() or t.kind == "intersection" and t:parts() or {}) do
    if stands_at_top(self, part, parameter, depth) then
      return true
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param list settle.ts.Type[]
---@return boolean whether all are literals of one kind
local function are_kindred_literals(self, list)
  local shared
  for _, t in ipairs(list) do
    if t.kind ~= "never" then
      local base = self:base_of_literals(t)
      if base == t and t ~= self.types.boolean or shared and base ~= shared then
        return false
      end
      shared = base
    end
  end
  return true
end

---The leftmost candidate that no later one contains. Null and undefined do not compete; they are added to it.
---@param self settle.ts.Checker
---@param list settle.ts.Type[]
---@return settle.ts.Type
local function common_supertype(self, list)
  local store, present, missing = self.store, {}, {}
  for index, t in ipairs(list) do
    for _, absent in ipairs({ self.types.null, self.types.undefined }) do
      if t:contains(absent) then
        t, missing[#missing + 1] = t:difference(absent), absent
      end
    end
    present[index] = t
  end
  local best = present[1]
  if are_kindred_literals(self, present) then
    best = store:union(present)
  else
    for index = 2, #present do
      local other = present[index]
      best = best.kind ~= "any" and (other.kind == "any" or self:absorbs(other, best)) and other or best
    end
  end
  return missing[1] and store:union(best, store:union(missing)) or best
end

---Object and array literals do not compete with each other: they become one candidate, their union.
---@param inference settle.ts.Inference
---@param list settle.ts.Type[]
---@return settle.ts.Type[]
local function with_literals_joined(inference, list)
  local others, literals = {}, {}
  for _, t in ipairs(list) do
    local is_literal = t.kind == "record" and (t.tag == 1 or t.tag == 2)
      or inference.array_literals and inference.array_literals[t]
    table.insert(is_literal and literals or others, t)
  end
  others[#others + 1] = literals[1] and inference.checker:best_union(literals) or nil
  return others
end

---@param inference settle.ts.Inference
---@param parameter settle.ts.Type
---@param found table
---@param fixing boolean?
---@return settle.ts.Type
local function from_covariant(inference, parameter, found, fixing)
  local self, list = inference.checker, {}
  local keeps = inference.keeps_literals or keeps_literals(self, parameter)
  local widens = not keeps and found.top_level
  if widens and not fixing then
    local predicate = inference.signature:describe().predicate
    widens = not stands_at_top(self, predicate and predicate.type or inference.signature:result(), parameter, 0)
  end
  for index, t in ipairs(found.covariant) do
    list[index] = keeps and self.store:regular(t) or widens and self:widen_literals(t) or t
  end
  if not list[2] then
    return self:widen(list[1])
  end
  list = with_literals_joined(inference, list)
  return self:widen(adds_up(found.priority) and self:best_union(list) or common_supertype(self, list))
end

---@param self settle.ts.Checker
---@param found table
---@return settle.ts.Type
local function from_contravariant(self, found)
  if adds_up(found.priority) then
    return self.store:intersection(found.contravariant)
  end
  local best = found.contravariant[1]
  for index = 2, #found.contravariant do
    best = found.contravariant[index]:subtype(best) and found.contravariant[index] or best
  end
  return best
end

---Whether the answer from values should win over the one from the parameters of callbacks.
---@param inference settle.ts.Inference
---@param index integer
---@param found table
---@param value settle.ts.Type
---@return boolean
local function prefers_covariant(inference, index, found, value)
  local accepted = false
  for _, t in ipairs(found.contravariant) do
    accepted = accepted or value:assignable(t)
  end
  if not accepted or value.kind == "never" or value.kind == "any" then
    return false
  end
  for other, parameter in ipairs(inference.parameters) do
    local related = other == index and found
      or parameter:bound() == inference.parameters[index] and inference:candidates(other)
    for _, t in ipairs(related and related.covariant or {}) do
      if not t:assignable(value) then
        return false
      end
    end
  end
  return true
end

---@param inference settle.ts.Inference
---@param index integer
---@param found table
---@param fixing boolean?
---@return settle.ts.Type
---@return settle.ts.Type? a second choice, should the first be outside the bound
function choice.among(inference, index, found, fixing)
  local covariant = found.covariant[1] and from_covariant(inference, inference.parameters[index], found, fixing)
  local contravariant = found.contravariant[1] and from_contravariant(inference.checker, found)
  if not contravariant or covariant and prefers_covariant(inference, index, found, covariant) then
    return covariant, contravariant
  end
  return contravariant, covariant
end

---An answer that lies within its bound.
---@param inference settle.ts.Inference
---@param bound settle.ts.Type
---@param value settle.ts.Type
---@param fallback settle.ts.Type?
---@param found table?
---@return settle.ts.Type
function choice.within(inference, bound, value, fallback, found)
  if value:assignable(bound) then
    return value
  elseif found and (inference.cuts or found.priority == choice.RESULT) then
    local part = inference.checker:filter_union(value, function(member)
      return member:assignable(bound)
    end)
    if
      part.kind ~= "never" and (found.priority == choice.RESULT or not value:difference(part):weakly_assignable(bound))
    then
      return part
    end
  end
  return fallback and fallback:assignable(bound) and fallback or bound
end

return choice
