-- Internal. What is known of a conditional type that waits for its type arguments: its bound, what it fits, what fits
-- it, and what can be inferred through it.

local conditional = require "settle.typescript.types.operators.conditional"
local operators = require "settle.typescript.types.operators"

local extreme = conditional.extreme

---@type settle.ts.Operator
local relations = {}

---A recursive conditional type over a type parameter unfolds without end, into ever taller ones. Past this height it
---has no bound and fits anything, as in tsc.
local TALLEST = 8

---`t` with `known` in place of `check`, wherever that decides what `t` is: at its top, and in the operands there.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param check settle.ts.Type
---@param known settle.ts.Type
---@return settle.ts.Type
local function assuming(self, t, check, known)
  local kind, store = t.kind, self.store
  if t == check then
    return known
  elseif not t.generic or kind ~= "union" and kind ~= "intersection" and (kind ~= "deferred" or t.name == "mapped") then
    return t
  end
  local parts, changed, memo = {}, false, known._assumed or {}
  known._assumed = memo
  if memo[t] then
    return memo[t]
  end
  operators.spend(self)
  for position, part in ipairs(kind == "union" and t:members() or kind == "deferred" and t:arguments() or t:parts()) do
    parts[position] = assuming(self, part, check, known)
    changed = changed or parts[position] ~= part
  end
  memo[t] = not changed and t
    or kind == "deferred" and operators.module(t.name).evaluate(self, parts, t.operator)
    or store[kind](store, parts)
  return memo[t]
end

---The union of both branches. In the true one, the check type is known to fit the pattern.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param reach "nowhere"|"top"|"everywhere" Where in the true branch to make use of that.
---@return settle.ts.Type
local function either_branch(self, t, reach)
  local store, info, arguments = self.store, t.data, t:arguments()
  local all = info.inferred[1] and conditional.infer_from(self, info, arguments, self.types.unknown) or arguments
  local check, pattern = conditional.part(self, t, "check"), store:substitute(info.pattern, info.all, all)
  if info.boxed and #check:elements() == 1 then
    check, pattern = check:elements()[1].type, pattern:elements()[1].type
  end
  local known = pattern.kind ~= "any" and reach ~= "nowhere" and store:intersection(check, pattern) or check
  if reach == "everywhere" and info.subject then
    all = operators.replaced(all, info.subject, known)
  end
  local yes = store:substitute(self:type_from_node(info.node.when_true), info.all, all)
  local no = conditional.part(self, t, "when_false")
  yes = reach == "top" and assuming(self, yes, check, known) or yes
  return yes.kind == "any" and no or no.kind == "any" and yes or store:union(yes, no)
end

---How many operators, lists and `&` lie within each other around the type parameters of `t`.
---@param t settle.ts.Type
---@return integer
local function height_of(t)
  if not t._height and t.generic then
    local kind, height = t.kind, 0
    t._height = 0 -- A recursive alias leads back here.
    local is_list = kind == "array" or kind == "tuple"
    local inner = kind == "union" and t:members() or kind == "intersection" and t:parts() or nil
    for _, part in ipairs(inner or is_list and t:elements() or kind == "deferred" and t:arguments() or {}) do
      height = math.max(height, height_of(is_list and part.type or part) + (inner and 0 or 1))
    end
    t._height = height + (kind == "intersection" and t.count - 1 or 0)
  end
  return t._height or 0
end

---Whether a conditional type is written in a recursive alias.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function is_recursive(self, t)
  local holder = t.data.node
  while holder and holder.kind ~= "type_alias" do
    holder = holder.parent
  end
  return holder and self:is_recursive_alias(self:symbol_of(holder)) or false
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function is_overgrown(self, t)
  return height_of(t) > TALLEST and is_recursive(self, t)
end

---Two uses of one recursive conditional type never come to an end branch by branch, so their arguments decide. As
---with the types that it tests, those may be related either way.
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Claim
local function by_arguments(source, target)
  local claims = {}
  for position, argument in ipairs(source:arguments()) do
    local wanted = target:arguments()[position]
    claims[position] = { any = { { argument, wanted }, { wanted, argument } } }
  end
  return { all = claims }
end

---A branch of `t` without `t` itself, which would prove anything.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param bound settle.ts.Type
---@return settle.ts.Type
local function without_itself(self, t, bound)
  return not bound:contains(t) and bound or self:filter_union(bound, function(member)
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
  return result.kind ~= "never" and result ~= t and result or nil
end

function relations.bound(self, t)
  if is_overgrown(self, t) then
    return nil
  end
  return without_itself(self, t, at_bound(self, t, self.store.base_bound) or either_branch(self, t, "top"))
end

---The claim that two conditional types with the same test fit branch by branch. In the true branch of the source, the
---check type is known to fit the pattern.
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
  local no = without_itself(self, source, conditional.part(self, source, "when_false"))
  local wanted_yes = conditional.part(self, target, "when_true")
  local narrowed = pattern.kind ~= "any" and assuming(self, yes, check, store:intersection(check, pattern)) or yes
  return {
    all = {
      { any = { { check, other }, { other, check } } },
      {
        any = {
          { without_itself(self, source, yes), wanted_yes },
          { without_itself(self, source, narrowed), wanted_yes },
        },
      },
      { no, conditional.part(self, target, "when_false") },
    },
  }
end

local EVERY_REACH, ONE_REACH = { "top", "nowhere", "everywhere" }, { "nowhere" }

---The ways in which to try the true branch. They are all one when it mentions nothing that the test is about.
---@param self settle.ts.Checker
---@param info settle.ts.Conditional
---@return string[]
local function reaches_of(self, info)
  if not info.reaches then
    local yes = self:type_from_node(info.node.when_true)
    local is_tested = yes.generic and not info.subject or info.subject and yes:mentions(info.check)
    info.reaches = is_tested and EVERY_REACH or ONE_REACH
  end
  return info.reaches
end

function relations.as_source(self, source, target)
  if is_overgrown(self, source) then
    return true
  end
  local check, pattern = conditional.part(self, source, "check"), conditional.part(self, source, "extends")
  if check == pattern and conditional.part(self, source, "when_true").kind == "never" then
    return true
  end
  local claims =
    { source.operator == target.operator and is_recursive(self, source) and by_arguments(source, target) or nil }
  for _, reach in ipairs(reaches_of(self, source.data)) do
    claims[#claims + 1] = { without_itself(self, source, either_branch(self, source, reach)), target }
  end
  if operators.is(target, "conditional") then
    claims[#claims + 1] = branch_by_branch(self, source, target)
  elseif target.generic then
    local wider = at_bound(self, source, self.store.bound)
    claims[#claims + 1] = wider and { without_itself(self, source, wider), target }
  end
  return { any = claims }
end

---The `T` of `T extends U ? T : never` when it is sure to be kept, and of `T extends U ? never : T` likewise.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
local function unchanged(self, t)
  local store, check, pattern = self.store, conditional.part(self, t, "check"), conditional.part(self, t, "extends")
  local function is_check(branch)
    return (operators.is(branch, "no_infer") and branch:arguments()[1] or branch) == check
  end
  local yes, no = conditional.part(self, t, "when_true"), conditional.part(self, t, "when_false")
  local is_kept = no.kind == "never"
    and is_check(yes)
    and store:assignable(extreme(self, check, true), extreme(self, pattern, true))
  return (is_kept or yes.kind == "never" and is_check(no) and store:intersection(check, pattern).kind == "never")
      and check
    or nil
end

---A source fits a conditional type when it fits each branch that may be taken, unless distribution changes them.
function relations.as_target(self, source, target)
  local store, info = self.store, target.data
  if is_overgrown(self, target) then
    return true
  elseif info.inferred[1] or source.operator == target.operator then
    return nil
  end
  local same = unchanged(self, target)
  if same then
    return { source, same }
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
    claims[1] = { source, without_itself(self, target, conditional.part(self, target, "when_true")) }
  end
  if not (may_hold and store:assignable(extreme(self, check, true), extreme(self, pattern, true))) then
    claims[#claims + 1] = { source, without_itself(self, target, conditional.part(self, target, "when_false")) }
  end
  return { all = claims }
end

---What is learnt from the branches of a conditional type in a parameter counts for less.
local THROUGH_PARAMETER = 64
---So does a bare type parameter, which anything matches, unless the other branch is an operator and no surer.
local AS_WHOLE = 1

---The branch of `t`, however far in, that is the mapping `operator`.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param operator settle.ts.Type
---@return settle.ts.Type?
local function branch_with(self, t, operator)
  if not operators.is(t, "conditional") then
    return t.operator == operator and t or nil
  end
  local holder = operator.data.node
  while holder and holder.parent ~= t.data.node do
    holder = holder.parent
  end
  local side = holder == t.data.node.when_true and "when_true" or holder == t.data.node.when_false and "when_false"
  return side and branch_with(self, conditional.part(self, t, side), operator) or nil
end

function relations.infer(self, inference, source, target, options)
  local operator = target.operator
  if source.operator == operator then
    return false
  elseif self.active[operator] then
    return true
  end
  -- What a mapping in one branch has made is a value of this very type, and tells its arguments exactly.
  local origin = source.kind == "record"
    and self.store:alias(source)
    and operators.module("mapped").origin(self, source)
  local maker = origin and branch_with(self, target, origin.operator)
  if maker then
    inference:infer(source, maker, options)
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
    for position, branch in ipairs({ no, yes }) do
      -- What has passed the test is more than bare, and beside a computed branch a parameter is no worse a guess.
      local is_bare = branch.kind == "parameter"
        and not (yes.kind == "deferred" or no.kind == "deferred")
        and not (position == 2 and yes == conditional.part(self, target, "check"))
      inference:infer(source, branch, is_bare and operators.weaker(options, AS_WHOLE) or options)
    end
  end
  self.active[operator] = nil
  return true
end

return relations
