-- Internal. One signature that stands for several, position by position.

local shapes = require("settle.typescript.calls.shapes")

local combining = {}

---The signatures over one list of type parameters, that of the first generic one; nil if their lists differ.
---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@return settle.ts.Type[]?
---@return settle.ts.Type[]? type parameters
local function aligned(self, signatures)
  local list, shared = {}, nil
  for place, signature in ipairs(signatures) do
    local own = shapes.of(self, signature).type_parameters
    shared = shared or own
    if own and #own ~= #shared then
      return nil
    end
    for index, parameter in ipairs(own or {}) do
      local bound, unknown = parameter:bound(), self.types.unknown
      if
        not self:is_identical(bound and bound:substitute(own, shared) or unknown, shared[index]:bound() or unknown)
      then
        return nil
      end
    end
    list[place] = own and self.store:instantiate(signature, shared) or signature
  end
  return list, shared
end

---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@return table? the predicate that holds whichever of them is called
local function shared_predicate(self, signatures)
  local first, promised = nil, {}
  for _, signature in ipairs(signatures) do
    local predicate = signature:describe().predicate
    first = first or predicate
    if predicate and predicate.type and not predicate.asserts and predicate.parameter == first.parameter then
      promised[#promised + 1] = predicate.type
    elseif signature:result() ~= self.types["false"] then
      return nil
    end
  end
  return first and { parameter = first.parameter, type = self.store:union(promised) }
end

---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@param join "union"|"intersection" for the parameters
---@return settle.ts.Type?
local function combine(self, signatures, join)
  local list, type_parameters = aligned(self, signatures)
  if not list then
    return nil
  end
  local store, count, minimum, has_rest, results, receivers = self.store, 0, nil, false, {}, {}
  local effects = {}
  for place, signature in ipairs(list) do
    local shape = shapes.of(self, signature)
    count, has_rest = math.max(count, #shape.fixed), has_rest or shape.rest ~= nil
    minimum = math[join == "union" and "min" or "max"](minimum or shape.minimum, shape.minimum)
    results[place], receivers[#receivers + 1] = signature:result(), shape.receiver
    effects[#effects + 1] = signature:describe().effect
  end
  local parameters = {}
  for position = 1, count + (has_rest and 1 or 0) do
    local taken, name = {}, nil
    for _, signature in ipairs(list) do
      local shape = shapes.of(self, signature)
      taken[#taken + 1], name = shapes.input(self, shape, position), name or shapes.name(signature, position)
    end
    local t, rest = store[join](store, taken), position > count
    parameters[position] = {
      name = name or "_" .. position,
      type = rest and store:array(t) or t,
      optional = not rest and position > minimum,
      rest = rest,
    }
  end
  return store:signature({
    type_parameters = type_parameters,
    receiver = receivers[1] and store[join](store, receivers),
    parameters = parameters,
    -- Generic results are each written over their own type parameters, so none contains another.
    result = type_parameters and store:union(results) or self:best_union(results),
    predicate = shared_predicate(self, list),
    effect = effects[1] and store:union(effects),
    abstract = list[1]:describe().abstract or list[#list]:describe().abstract,
    data = list[1].data,
  })
end

---A signature that takes what any of them takes: what a function must be ready for if it may be called as any.
---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@return settle.ts.Type?
function combining.accepting_any(self, signatures)
  return combine(self, signatures, "union")
end

---A signature that takes only what all of them take: what is safe to pass to one that may be any of them.
---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@return settle.ts.Type?
function combining.accepted_by_all(self, signatures)
  return combine(self, signatures, "intersection")
end

---Whether all of the signatures are generic, or none.
---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@return boolean
function combining.generic_alike(self, signatures)
  local is_generic = shapes.of(self, signatures[1]).type_parameters ~= nil
  for _, signature in ipairs(signatures) do
    if (shapes.of(self, signature).type_parameters ~= nil) ~= is_generic then
      return false
    end
  end
  return true
end

---Whether the signatures have the same parameters.
---@param self settle.ts.Checker
---@param signatures settle.ts.Type[]
---@return boolean
function combining.agree(self, signatures)
  local list = combining.generic_alike(self, signatures) and aligned(self, signatures)
  for _, signature in ipairs(list or {}) do
    if not self:is_identical(signature:inputs(), list[1]:inputs()) then
      return false
    end
  end
  return list and true or false
end

return combining
