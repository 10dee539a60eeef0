-- Internal. The type operators. One whose operands are not known yet is a deferred type, and the store asks these
-- hooks about it. Each operator has a module, loaded on first use, with any of the functions of `settle.ts.Operator`.

local Checker = require "settle.typescript.checker"

---A claim that the store should go on to prove: true, false, a pair of types, or `{all = ...}` or `{any = ...}`.
---@alias settle.ts.Claim boolean|table

---@class settle.ts.Operator
---@field evaluate fun(self: settle.ts.Checker, arguments: settle.ts.Type[], operator: settle.ts.Type): settle.ts.Type
---@field bound fun(self: settle.ts.Checker, t: settle.ts.Type): settle.ts.Type?
---@field as_source? fun(self: settle.ts.Checker, source: settle.ts.Type, target: settle.ts.Type): settle.ts.Claim?
---@field as_target? fun(self: settle.ts.Checker, source: settle.ts.Type, target: settle.ts.Type): settle.ts.Claim?
---@field infer? fun(self: settle.ts.Checker, inference: table, source: table, target: table, options: table): boolean?

local operators = {}

---Evaluations may nest this deep, and one expression or written type may need this many.
local DEEPEST, MOST_EVALUATIONS = 100, 250000

---A rule for a deferred type takes about as long as this many evaluations.
local UNFOLDING_COST = 5

local HOMES = { no_infer = "transparent", defined = "transparent" }
for name in
  ([[conditional conditional_relations index intrinsic keyof mapped mapped_inference mapped_relations present
  template]]):gmatch("%S+")
do
  HOMES[name] = name
end
local loaded = {}

---Stands for any operator that a script made. The engine answers for those that it declared in `operators`.
---@type settle.ts.Operator
local FOREIGN = { bound = function() end }

function FOREIGN.evaluate(self, arguments, operator)
  local t = self.store:deferred(operator, arguments)
  return self:is_scripted(t) and self.program.operators:evaluate(operator, arguments) or t
end

---@param name string?
---@return settle.ts.Operator|table
function operators.module(name)
  if not HOMES[name] then
    return FOREIGN
  end
  loaded[name] = loaded[name] or require("settle.typescript.types.operators." .. HOMES[name])
  return loaded[name]
end

---A deferred use of an operator that has no data of its own.
---@param self settle.ts.Checker
---@param name string
---@param arguments settle.ts.Type[]
---@return settle.ts.Type
function operators.defer(self, name, arguments)
  self.operators[name] = self.operators[name] or self.store:operator({ name = name })
  return self.store:deferred(self.operators[name], arguments)
end

---@param t settle.ts.Type
---@param name string
---@return boolean
function operators.is(t, name)
  return t.kind == "deferred" and t.name == name
end

---A copy of `list` with `item` at `position`.
---@param list any[]
---@param position integer
---@param item any
---@return any[]
function operators.replaced(list, position, item)
  local copy = {}
  for index = 1, #list do
    copy[index] = list[index]
  end
  copy[position] = item
  return copy
end

---The options of an inference, with a weaker priority.
---@param options table
---@param penalty integer
---@return table
function operators.weaker(options, penalty)
  local priority = options.priority or 0
  local has_penalty = math.floor(priority / penalty) % 2 == 1
  return {
    priority = has_penalty and priority or priority + penalty,
    contravariant = options.contravariant,
    bivariant = options.bivariant,
    strict = options.strict,
    nested = options.nested,
  }
end

---Stops with `limit`. The evaluation that led here stops at once from now on, so it is paid for once.
---@param self settle.ts.Checker
---@param message string
local function give_up(self, message)
  local operator = self.outermost
  operator._hopeless = operator._hopeless or {}
  operator._hopeless[self.store:deferred(operator, self.outermost_arguments)] = message
  self:exceed(message)
end

---Counts evaluations against the allowance of the node that is being checked.
---@param self settle.ts.Checker
---@param count integer? One by default.
function operators.spend(self, count)
  local node = self.open_nodes[self.level] or self.asked
  if node ~= self.spender then
    self.spender, self.fuel, self.fuel_before = node, 0, 0
  end
  self.fuel = self.fuel + (count or 1)
  if self.fuel > MOST_EVALUATIONS then
    local stop = self.depth > 0 and self.fuel_before < MOST_EVALUATIONS / 2 and give_up or self.exceed
    stop(self, ("a type here needs more than %d evaluations"):format(MOST_EVALUATIONS))
  end
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type?
function operators.bound(self, t)
  if self.active[t] then
    return nil
  end
  self.active[t] = true
  local bound = operators.module(t.name).bound(self, t)
  self.active[t] = nil
  return bound ~= t and bound or nil
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param side "as_source"|"as_target"
---@param source settle.ts.Type
---@param target settle.ts.Type
---@param relation string
---@return settle.ts.Claim?
local function claim_of(self, t, side, source, target, relation)
  local rule = t.kind == "deferred" and operators.module(t.name)[side]
  if rule then
    return rule(self, source, target, relation)
  end
  return nil
end

---@param self settle.ts.Checker
---@return table<string, function>
function operators.hooks(self)
  local hooks = {}

  function hooks.evaluate(operator, arguments)
    if self.depth == 0 then
      local message = operator._hopeless and operator._hopeless[self.store:deferred(operator, arguments)]
      if message then
        self:exceed(message)
      end
      self.outermost, self.outermost_arguments, self.fuel_before = operator, arguments, self.fuel
    end
    operators.spend(self)
    self.depth = self.depth + 1
    if self.depth > DEEPEST then
      give_up(self, ("a type here expands more than %d levels deep, perhaps without end"):format(DEEPEST))
    end
    for position, argument in ipairs(self.operators.no_infer and arguments or {}) do
      -- An operator can look into `NoInfer<{ a: T }>`, which waits only so that nothing is inferred for `T`.
      if operators.is(argument, "no_infer") and not self:is_generic(argument:arguments()[1]) then
        arguments = operators.replaced(arguments, position, argument:arguments()[1])
      end
    end
    local t = operators.module(operator.name).evaluate(self, arguments, operator)
    self.depth = self.depth - 1
    return t
  end

  function hooks.unfold(source, target, relation)
    if relation == "disjoint" then
      return nil
    end
    operators.spend(self, source.generic and UNFOLDING_COST or 0)
    local first = claim_of(self, target, "as_target", source, target, relation)
    if first == true then
      return true
    end
    local second = claim_of(self, source, "as_source", source, target, relation)
    if first and second and second ~= true then
      return { any = { first, second } }
    end
    return second or first or second
  end

  function hooks.infer(inference, source, target, options)
    local plain = source.kind == "deferred" and operators.module(source.name).plain
    local simpler = plain and plain(self, source) or source
    local rule = target.kind == "deferred" and operators.module(target.name).infer
    if simpler ~= source and simpler ~= target and source.operator ~= target.operator then
      inference:infer(simpler, target, options)
      return true
    end
    return rule and rule(self, inference, source, target, options or {}) or false
  end

  return hooks
end

---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:keyof(t)
  return operators.module("keyof").of(self, t)
end

---The type `object[key]`. When there is none, that is reported at `at` if it is given.
---@param object settle.ts.Type
---@param key settle.ts.Type
---@param at settle.ts.Node?
---@param writing boolean?
---@return settle.ts.Type
function Checker:indexed_access(object, key, at, writing)
  local index = operators.module("index")
  if at and not index.check(self, object, key, at, writing) then
    return self.types.error
  end
  return index.find(self, object, key, writing) or self.types.unknown
end

---The template literal type with these texts around these holes.
---@param texts string[]
---@param holes settle.ts.Type[]
---@return settle.ts.Type
function Checker:template_type(texts, holes)
  return operators.module("template").build(self, texts, holes)
end

---The mapped type that a record came from, unevaluated.
---@param t settle.ts.Type
---@return settle.ts.Type?
function Checker:mapping_of(t)
  return operators.module("mapped").origin(self, t)
end

---Whether `t` is a mapped type over the keys of a type parameter.
---@param t settle.ts.Type
---@return boolean
function Checker:is_homomorphic(t)
  return operators.is(t, "mapped") and not t.data.node.name_type and operators.module("mapped").variable(self, t) ~= nil
end

---What a generic mapped type expects of the property `name`.
---@param t settle.ts.Type
---@param name string
---@return settle.ts.Type?
function Checker:mapped_property_context(t, name)
  local mapped, key = operators.module("mapped"), self:key_of_name(name, true)
  if t.data.node.name_type or not self.store:assignable(key, self:constraint_of(mapped.keys(self, t))) then
    return nil
  end
  return mapped.template(self, t, key)
end

return operators
