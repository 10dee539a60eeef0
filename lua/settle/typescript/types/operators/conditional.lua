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
---Bounds of bounds are followed through this many new conditional types.
local MOST_GENERATIONS = 8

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

---What the `infer`s of a pattern stand for when `check` is matched against it.
---@param self settle.ts.Checker
---@param info settle.ts.Conditional
---@param arguments settle.ts.Type[]
---@param check settle.ts.Type
---@return settle.ts.Type[] all The arguments, then those.
local function infer_from(self, info, arguments, check)
  local store, found = self.store, {}
  local inference = store:inference(info.inferred)
  inference:infer(check, store:substitute(info.pattern, info.parameters, arguments))
  for position in ipairs(info.inferred) do
    local candidates = inference:candidates(position)
    found[position] = candidates.covariant[1] and store:simplify(store:union(candidates.covariant))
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
local function extreme(self, t, strict)
  if not t.generic then
    return t
  end
  local store, replacements = self.store, {}
  local parameters = store:free_parameters(t)
  for position, parameter in ipairs(parameters) do
    if strict and not parameter._unbounded then
      local unbounded = store:bound(parameter) and store:parameter({ name = parameter.name }) or parameter
      parameter._unbounded, unbounded._unbounded = unbounded, unbounded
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
  elseif not store:assignable(extreme(self, check, false), extreme(self, pattern, false)) then
    return "when_false"
  end
  local certain = not (check.generic or pattern.generic)
    or store:assignable(extreme(self, check, true), extreme(self, pattern, true))
  return certain and "when_true" or nil
end

---Whether some value of the pattern is in `check`, so that a type within `check` may take the true branch.
---@param self settle.ts.Checker
---@param check settle.ts.Type
---@param pattern settle.ts.Type
---@return boolean
local function may_match(self, check, pattern)
  for _, member in ipairs(extreme(self, pattern, false):members()) do
    if self.store:assignable(member, extreme(self, check, false)) then
      return true
    end
  end
  return false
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
  local all = info.inferred[1] and infer_from(self, info, arguments, check) or arguments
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
  local store = self.store
  for _ = 1, MOST_TAIL_CALLS do
    local info = operator.data
    local branch, all = choose(self, info, arguments, check, for_bound)
    if not branch or branch == "error" then
      return branch and self.types.error or store:deferred(operator, arguments)
    elseif branch == "both" then
      local yes = store:substitute(self:type_from_node(info.node.when_true), info.all, all)
      return store:union(yes, store:substitute(self:type_from_node(info.node.when_false), info.all, all))
    end
    local written = self:type_from_node(info.node[branch])
    if not operators.is(written, "conditional") then
      return store:substitute(written, info.all, all)
    end
    operators.spend(self)
    operator, arguments = written.operator, {}
    for position, argument in ipairs(store:arguments(written)) do
      arguments[position] = store:substitute(argument, info.all, all)
    end
    check = store:substitute(operator.data.check, operator.data.parameters, arguments)
    if distributes(self, operator.data, check) or check.kind == "intersection" then
      return store:substitute(written, info.all, all)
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

---The union of both branches. In the true one, the check type is known to fit the pattern.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
local function either_branch(self, t)
  local store, info, arguments = self.store, t.data, t:arguments()
  local check = conditional.part(self, t, "check")
  local all = info.inferred[1] and infer_from(self, info, arguments, self.types.unknown) or arguments
  local written = self:type_from_node(info.node.when_true)
  local yes, no = store:substitute(written, info.all, all), conditional.part(self, t, "when_false")
  local pattern = store:substitute(info.pattern, info.all, all)
  if written == info.check and pattern.kind ~= "any" then
    yes = store:intersection(check, pattern)
  elseif
    info.subject
    and pattern.kind ~= "any"
    and (operators.is(written, "index") or operators.is(written, "conditional"))
  then
    yes = store:substitute(written, info.all, operators.replaced(all, info.subject, store:intersection(check, pattern)))
  end
  return yes.kind == "any" and no or no.kind == "any" and yes or store:union(yes, no)
end

---Drops `t` from its own bound, and notes how far each new conditional type in it is from one that was written.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param bound settle.ts.Type
---@return settle.ts.Type
local function descended(self, t, bound)
  return self:filter_union(bound, function(member)
    if member.kind == "deferred" and member.id > t.id then
      member._generation = member._generation or (t._generation or 0) + 1
    end
    return member ~= t
  end)
end

---What a distributive conditional type gives for a bound of its check type, unless that is nothing.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param bound_of fun(store: table, check: settle.ts.Type): settle.ts.Type?
---@return settle.ts.Type?
local function at_bound(self, t, bound_of)
  local position, arguments = t.data.subject, t:arguments()
  local wider = position and bound_of(self.store, arguments[position])
  if not wider or wider.kind == "unknown" or wider == arguments[position] then
    return nil
  end
  local result = conditional.evaluate(self, operators.replaced(arguments, position, wider), t.operator, true)
  return result.kind ~= "never" and result or nil
end

function conditional.bound(self, t)
  if (t._generation or 0) > MOST_GENERATIONS then
    return nil
  end
  return descended(self, t, at_bound(self, t, self.store.base_bound) or either_branch(self, t))
end

---The claim that two conditional types with the same test fit branch by branch.
---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Claim?
local function branch_by_branch(self, source, target)
  local store, inferred = self.store, source.data.inferred
  local pattern, yes = conditional.part(self, source, "extends"), conditional.part(self, source, "when_true")
  local wanted = conditional.part(self, target, "extends")
  if inferred[1] and source.operator ~= target.operator then
    local inference = store:inference(inferred)
    inference:infer(wanted, pattern)
    local found = inference:solve()
    pattern, yes = store:substitute(pattern, inferred, found), store:substitute(yes, inferred, found)
  end
  if not self:is_identical(pattern, wanted) then
    return nil
  end
  local check, other = conditional.part(self, source, "check"), conditional.part(self, target, "check")
  local no = descended(self, source, conditional.part(self, source, "when_false"))
  return {
    all = {
      { any = { { check, other }, { other, check } } },
      { descended(self, source, yes), conditional.part(self, target, "when_true") },
      { no, conditional.part(self, target, "when_false") },
    },
  }
end

function conditional.as_source(self, source, target)
  if (source._generation or 0) > MOST_GENERATIONS then
    return true
  end
  local claims = { { descended(self, source, either_branch(self, source)), target } }
  if operators.is(target, "conditional") then
    claims[2] = branch_by_branch(self, source, target)
  elseif target.generic then
    local wider = at_bound(self, source, self.store.bound)
    claims[2] = wider and { descended(self, source, wider), target }
  end
  return { any = claims }
end

---A source fits a conditional type when it fits each branch that may be taken, unless distribution changes them.
function conditional.as_target(self, source, target)
  local store, info = self.store, target.data
  if (target._generation or 0) > MOST_GENERATIONS then
    return true
  elseif info.inferred[1] or source.operator == target.operator then
    return nil
  end
  for _, branch in ipairs(info.subject and { info.node.when_true, info.node.when_false } or {}) do
    if store:mentions(self:type_from_node(branch), info.check) then
      return nil
    end
  end
  local check, pattern = conditional.part(self, target, "check"), conditional.part(self, target, "extends")
  local claims = {}
  local may_hold = store:assignable(extreme(self, check, false), extreme(self, pattern, false))
  if may_hold then
    claims[1] = { source, descended(self, target, conditional.part(self, target, "when_true")) }
  end
  if not (may_hold and store:assignable(extreme(self, check, true), extreme(self, pattern, true))) then
    claims[#claims + 1] = { source, descended(self, target, conditional.part(self, target, "when_false")) }
  end
  return { all = claims }
end

---What is learnt from the branches of a conditional type in a parameter counts for less.
local THROUGH_PARAMETER = 64

function conditional.infer(self, inference, source, target, options)
  local operator = target.operator
  if source.operator == operator then
    return false
  elseif self.active[operator] then
    return true
  end
  self.active[operator] = true
  if operators.is(source, "conditional") then
    for _, part in ipairs({ "check", "extends", "when_true", "when_false" }) do
      inference:infer(conditional.part(self, source, part), conditional.part(self, target, part), options)
    end
  else
    local yes, no = conditional.part(self, target, "when_true"), conditional.part(self, target, "when_false")
    options = options.contravariant and operators.weaker(options, THROUGH_PARAMETER) or options
    inference:infer(source, self.store:union(yes, no), options)
  end
  self.active[operator] = nil
  return true
end

return conditional
