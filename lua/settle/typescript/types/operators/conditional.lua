-- Internal. `Check extends Pattern ? Yes : No`. Each one that is written is an operator of its own, whose arguments
-- are the type parameters that it mentions. A branch is not looked at until it is taken.

local operators = require "settle.typescript.types.operators"

---@type settle.ts.Operator
local conditional = {}

---@class settle.ts.Conditional
---@field node settle.ts.Node
---@field parameters settle.ts.Type[]
---@field inferred settle.ts.Type[] Declared by `infer`.
---@field all settle.ts.Type[] Both of those.
---@field check settle.ts.Type
---@field pattern settle.ts.Type
---@field subject integer? Which parameter it distributes over.
---@field boxed boolean Both sides are tuples of one length, as in `[T] extends [U]`.

---A conditional type whose branch is another may go on this many times.
local MOST_TAIL_CALLS = 1000

---@param first settle.ts.Type[]
---@param second settle.ts.Type[]
---@return settle.ts.Type[]
local function joined(first, second)
  if not second[1] then
    return first
  end
  local list = operators.replaced(first, #first + 1, second[1])
  for position = 2, #second do
    list[#first + position] = second[position]
  end
  return list
end

---@param node settle.ts.Node
---@return integer? length Of a tuple type whose elements are all required.
local function box_length(node)
  for _, element in ipairs(node.kind == "tuple_type" and node.elements or {}) do
    if element.optional or element.rest then
      return nil
    end
  end
  return node.kind == "tuple_type" and node.elements[1] and #node.elements or nil
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param boxed boolean
---@return boolean
local function must_wait(self, t, boxed)
  for _, element in ipairs(boxed and t.generic and t.kind == "tuple" and t:elements() or {}) do
    if self:is_generic(element.type) then
      return true
    end
  end
  return self:is_generic(t)
end

---An `infer` in a parameter is contravariant whatever `strictFunctionTypes` says.
local STRICTLY = { strict = true }

---What the `infer`s of a pattern stand for when `check` is matched against it.
---@param self settle.ts.Checker
---@param info settle.ts.Conditional
---@param arguments settle.ts.Type[]
---@param check settle.ts.Type
---@return settle.ts.Type[] all The arguments, then those.
function conditional.infer_from(self, info, arguments, check)
  local store, found = self.store, {}
  local inference = store:inference(info.inferred)
  local options = not self.options.strictFunctionTypes and STRICTLY or nil
  inference:infer(check, store:substitute(info.pattern, info.parameters, arguments), options)
  for position in ipairs(info.inferred) do
    local candidates = inference:candidates(position)
    found[position] = candidates.covariant[2] and store:simplify(store:union(candidates.covariant))
      or candidates.covariant[1]
      or candidates.contravariant[1] and store:intersection(candidates.contravariant)
      or self.types.unknown
  end
  local all = joined(arguments, found)
  for position, parameter in ipairs(info.inferred) do
    local bound = store:bound(parameter)
    bound = bound and store:substitute(bound, info.all, all)
    if bound and not store:assignable(found[position], bound) then
      all[#arguments + position] = bound
    end
  end
  return all
end

---`t` with each type parameter replaced by what fits anything, or with `strict` by a parameter without a bound.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param strict boolean
---@return settle.ts.Type
function conditional.extreme(self, t, strict)
  if not t.generic then
    return t
  end
  local store, replacements = self.store, {}
  local parameters = store:free_parameters(t)
  for position, parameter in ipairs(parameters) do
    if strict and not parameter._unbounded then
      -- Set before the bound is asked for, which may be the very conditional type that is being decided.
      local unbounded = store:parameter({ name = parameter.name })
      parameter._unbounded, unbounded._unbounded = unbounded, unbounded
      parameter._unbounded = store:bound(parameter) and unbounded or parameter
    end
    replacements[position] = strict and parameter._unbounded or self.types.error
  end
  return store:substitute(t, parameters, replacements)
end

---Which branch is taken whatever type parameters are left in the two sides; nil when that depends on them.
---@param self settle.ts.Checker
---@param check settle.ts.Type
---@param pattern settle.ts.Type
---@return "when_true"|"when_false"|"both"|nil
local function decide(self, check, pattern)
  local store = self.store
  if pattern.kind == "any" or pattern.kind == "unknown" then
    return "when_true"
  elseif check.kind == "any" then
    return "both"
  elseif not store:assignable(conditional.extreme(self, check, false), conditional.extreme(self, pattern, false)) then
    return "when_false"
  end
  local certain = not (check.generic or pattern.generic)
    or store:assignable(conditional.extreme(self, check, true), conditional.extreme(self, pattern, true))
  return certain and "when_true" or nil
end

---Whether some value of the pattern is in `check`, so that a type within `check` may take the true branch.
---@param self settle.ts.Checker
---@param check settle.ts.Type
---@param pattern settle.ts.Type
---@return boolean
local function may_match(self, check, pattern)
  for _, member in ipairs(conditional.extreme(self, pattern, false):members()) do
    if self.store:assignable(member, conditional.extreme(self, check, false)) then
      return true
    end
  end
  return false
end

---An intersection of constructors, with the signatures that `new` would use put last, where `infer` looks.
---@param self settle.ts.Checker
---@param check settle.ts.Type
---@return settle.ts.Type
local function with_mixins_applied(self, check)
  local store = self.store
  local written = store:signatures(check, "construct")
  local applied = written[2] and self:construct_signatures(check)
  return applied and #applied < #written and store:intersection(check, store:record({ constructs = applied })) or check
end

---@param self settle.ts.Checker
---@param info settle.ts.Conditional
---@param arguments settle.ts.Type[]
---@param check settle.ts.Type
---@param for_bound boolean?
---@return string? branch
---@return settle.ts.Type[] all
local function choose(self, info, arguments, check, for_bound)
  if must_wait(self, check, info.boxed) then
    return nil, arguments
  end
  check = info.inferred[1] and check.kind == "intersection" and with_mixins_applied(self, check) or check
  local all = info.inferred[1] and conditional.infer_from(self, info, arguments, check) or arguments
  local pattern = self.store:substitute(info.pattern, info.all, all)
  if check.kind == "error" or pattern.kind == "error" then
    return "error", all
  end
  local branch = not must_wait(self, pattern, info.boxed) and decide(self, check, pattern) or nil
  return for_bound and branch == "when_false" and may_match(self, check, pattern) and "both" or branch, all
end

---Whether an application has to be split over the members of a union first.
---@param self settle.ts.Checker
---@param info settle.ts.Conditional
---@param check settle.ts.Type
---@return boolean
local function distributes(self, info, check)
  if info.subject then
    return check.kind == "union" or check.kind == "never"
  end
  return check.kind == "union" and self.settings.distribution == "union"
end

---Evaluates for one check type. A branch that is itself a conditional type is followed in a loop.
---@param self settle.ts.Checker
---@param operator settle.ts.Type
---@param arguments settle.ts.Type[]
---@param check settle.ts.Type
---@param for_bound boolean?
---@return settle.ts.Type
local function follow(self, operator, arguments, check, for_bound)
  local store, taken = self.store, nil -- `taken` holds the true branches that `any` took on its way
  local function finish(result)
    return taken and store:union(taken, result) or result
  end
  for _ = 1, MOST_TAIL_CALLS do
    local info = operator.data
    local branch, all = choose(self, info, arguments, check, for_bound)
    if not branch or branch == "error" then
      return finish(branch and self.types.error or store:deferred(operator, arguments))
    elseif branch == "both" then
      -- Of a bound, only the part that fits the pattern takes the true branch.
      local part = for_bound and info.subject and check.kind ~= "any" and store:substitute(info.pattern, info.all, all)
      local passing = part and operators.replaced(all, info.subject, store:intersection(check, part)) or all
      taken, branch =
        finish(store:substitute(self:type_from_node(info.node.when_true), info.all, passing)), "when_false"
    end
    local written = self:type_from_node(info.node[branch])
    if not operators.is(written, "conditional") then
      return finish(store:substitute(written, info.all, all))
    end
    operators.spend(self)
    operator, arguments = written.operator, {}
    for position, argument in ipairs(store:arguments(written)) do
      arguments[position] = store:substitute(argument, info.all, all)
    end
    check = store:substitute(operator.data.check, operator.data.parameters, arguments)
    if distributes(self, operator.data, check) or check.kind == "intersection" then
      return finish(store:substitute(written, info.all, all))
    end
  end
  return self:exceed(
    ("a conditional type here goes on more than %d times, perhaps without end"):format(MOST_TAIL_CALLS)
  )
end

---@param self settle.ts.Checker
---@param arguments settle.ts.Type[]
---@param operator settle.ts.Type
---@param for_bound boolean?
---@return settle.ts.Type
function conditional.evaluate(self, arguments, operator, for_bound)
  local info, store = operator.data, self.store
  local check = info.subject and arguments[info.subject] or store:substitute(info.check, info.parameters, arguments)
  if check.kind == "union" or check.kind == "intersection" then
    check = store:reduce(check)
  end
  if not distributes(self, info, check) then
    return follow(self, operator, arguments, check, for_bound)
  end
  return self:map_union(check, function(member)
    operators.spend(self)
    local own = info.subject and operators.replaced(arguments, info.subject, member) or arguments
    return follow(self, operator, own, member, for_bound)
  end)
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return settle.ts.Type
function conditional.from_node(self, node)
  local parameters, inferred = self:mentioned_in(node), self:inferred_parameters(node)
  local info = { node = node, parameters = parameters, inferred = inferred, all = joined(parameters, inferred) }
  info.check, info.pattern = self:type_from_node(node.check), self:type_from_node(node.extends)
  info.boxed = box_length(node.check) ~= nil and box_length(node.check) == box_length(node.extends)
  for position, parameter in ipairs(parameters) do
    info.subject = parameter == info.check and position or info.subject
  end
  return conditional.evaluate(self, parameters, self.store:operator({ name = "conditional", data = info }))
end

---One of the four parts of a deferred conditional type. What `infer` declares is left as it is.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param part "check"|"extends"|"when_true"|"when_false"
---@return settle.ts.Type
function conditional.part(self, t, part)
  return self.store:substitute(self:type_from_node(t.data.node[part]), t.data.parameters, t:arguments())
end

for _, name in ipairs({ "bound", "as_source", "as_target", "infer" }) do
  conditional[name] = function(...)
    return operators.module("conditional_relations")[name](...)
  end
end

return conditional
