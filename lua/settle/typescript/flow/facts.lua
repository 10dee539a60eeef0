-- What simple run-time tests can say about the values of a type, and the part of a type that passes one. Internal.
--
-- A fact is "truthy", "falsy", "null", "undefined", "nullish" or an answer of `typeof`, or one of the last four kinds
-- after "not ". A type has a fact when some value of it may pass that test. Without `strictNullChecks`, every type
-- holds null and undefined, and so has their facts.

local Checker = require "settle.typescript.checker"

---@alias settle.ts.Facts table<string, true>

local CLASSES = { "string", "number", "bigint", "boolean", "symbol", "function", "object", "host", "null", "undefined" }

---The facts of values that each belong to one of the given classes. "host" is an object whose `typeof` is not standard.
---@param classes string[]
---@param truthy boolean
---@param falsy boolean
---@return settle.ts.Facts
local function describe(classes, truthy, falsy)
  local facts = { truthy = truthy or nil, falsy = falsy or nil }
  for _, class in ipairs(classes) do
    local answer = class == "null" and "object" or class
    for _, other in ipairs(CLASSES) do
      facts[(other == class or other == answer) and other or "not " .. other] = true
    end
    facts[(class == "null" or class == "undefined") and "nullish" or "not nullish"] = true
  end
  return facts
end

local PLAIN = {}
for _, class in ipairs { "string", "number", "bigint", "boolean" } do
  PLAIN[class] = {
    either = describe({ class }, true, true),
    truthy = describe({ class }, true, false),
    falsy = describe({ class }, false, true),
  }
end
PLAIN.symbol = { either = describe({ "symbol" }, true, false) }
PLAIN.null = { either = describe({ "null" }, false, true) }
PLAIN.undefined = { either = describe({ "undefined" }, false, true) }

local EVERYTHING = describe(CLASSES, true, true)
local PRESENT =
  describe({ "string", "number", "bigint", "boolean", "symbol", "function", "object", "host" }, true, true)
local OBJECT = describe({ "object" }, true, false)
local FUNCTION = describe({ "function" }, true, false)
OBJECT.host, FUNCTION.host = true, true
OBJECT["not host"], FUNCTION["not host"] = nil, nil

---The `typeof` class of a plain type, with "null" for null.
---@param t settle.ts.Type
---@return string?
function Checker:plain_class(t)
  while t.parent and not self.plain_classes[t] do
    t = t.parent
  end
  return self.plain_classes[t]
end

---Whether a type has exactly one value.
---@param t settle.ts.Type
---@return boolean
function Checker:is_unit(t)
  return t.kind == "literal" or t.kind == "unique" or t == self.types.null or t == self.types.undefined
end

---Whether a type is `{}`.
---@param t settle.ts.Type
---@return boolean
function Checker:is_empty_object(t)
  if t.kind ~= "record" then
    return false
  end
  local store = self.store
  return t == self.types.empty
    or not (store:keys(t)[1] or store:indexes(t)[1] or store:signatures(t)[1] or store:signatures(t, "construct")[1])
end

local facts_of

---@type table<string, fun(checker: settle.ts.Checker, t: settle.ts.Type): settle.ts.Facts>
local FACTS = {}

function FACTS.atom(checker, t)
  local class = PLAIN[checker:plain_class(t)]
  return class and class.either or PRESENT
end

function FACTS.literal(checker, t)
  local class = PLAIN[checker:plain_class(t)]
  if not class or not class.truthy then
    return FACTS.atom(checker, t)
  end
  local value = t.value
  local falsy = value == false or value == "" or value == 0 or (value == "0" and class == PLAIN.bigint)
  return falsy and class.falsy or class.truthy
end

function FACTS.unique(checker, t)
  return facts_of(checker, t.parent)
end

function FACTS.record(checker, t)
  local store = checker.store
  if store:signatures(t)[1] or store:signatures(t, "construct")[1] then
    return FUNCTION
  elseif checker:is_empty_object(t) then
    return PRESENT
  end
  return store:property(t, "bind") and store:subtype(t, checker:global_type("Function")) and FUNCTION or OBJECT
end
FACTS.instance = FACTS.record

function FACTS.parameter(checker, t)
  local bound = t.generic and checker:constraint_of(t) or checker.store:base_bound(t)
  return bound and bound ~= t and facts_of(checker, bound) or EVERYTHING
end

function FACTS.deferred(checker, t)
  if t.name == "template" and not t.generic then
    return PLAIN.string.truthy
  end
  return t.name == "mapped" and OBJECT or FACTS.parameter(checker, t)
end

---A brand does not change what a primitive is, and one callable part makes the whole a function.
function FACTS.intersection(checker, t)
  local bound = t.generic and checker.store:base_bound(t) or t
  if bound ~= t then
    return facts_of(checker, bound)
  end
  local facts = PRESENT
  for _, part in ipairs(checker.store:parts(t)) do
    local found = facts_of(checker, part)
    if found == FUNCTION or (found == OBJECT and facts == PRESENT) then
      facts = found
    elseif found ~= OBJECT and found ~= PRESENT and found ~= EVERYTHING then
      return found
    end
  end
  return facts
end

---Unions that differ in one member share most of their halves, and so most of this work.
function FACTS.union(checker, t)
  local forced = checker.store:force(t) -- lazy members may turn out to be one type
  if forced.kind ~= "union" then
    return facts_of(checker, forced)
  end
  local left, right = checker.store:halves(t)
  left, right = facts_of(checker, left), facts_of(checker, right)
  if left == right then
    return left
  end
  local facts, adds = {}, false
  for fact in pairs(left) do
    facts[fact] = true
  end
  for fact in pairs(right) do
    facts[fact], adds = true, adds or not left[fact]
  end
  return adds and facts or left
end

local FIXED = { never = {}, object = OBJECT, array = OBJECT, tuple = OBJECT }

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Facts
function facts_of(checker, t)
  local facts = t._facts
  if not facts then
    local find = FACTS[t.kind]
    facts = find and find(checker, t) or FIXED[t.kind] or EVERYTHING
    t._facts = facts
  end
  return facts
end

---Whether some value of `t` may pass a test. `any` and `unknown` may pass every one.
---@param t settle.ts.Type
---@param fact string
---@return boolean
function Checker:may_be(t, fact)
  return facts_of(self, t)[fact] or self.universal_facts[fact] and t.kind ~= "never" or false
end

---The members of `t` that may pass a test.
---@param t settle.ts.Type
---@param fact string
---@return settle.ts.Type
function Checker:members_with(t, fact)
  if self.universal_facts[fact] then
    return t
  elseif not facts_of(self, t)[fact] then
    return self.types.never
  elseif t.kind ~= "union" then
    return t
  end
  local forced = self.store:force(t)
  if forced.kind ~= "union" then
    return self:members_with(forced, fact)
  end
  t._with = t._with or {}
  if not t._with[fact] then
    local left, right = self.store:halves(t)
    t._with[fact] = self.store:union(self:members_with(left, fact), self:members_with(right, fact))
  end
  return t._with[fact]
end

---For each test that rules out null or undefined: what it rules out, and which of the two it leaves.
local EXCLUDES = {
  truthy = { "nullish" },
  ["not nullish"] = { "nullish" },
  ["not null"] = { "null", "undefined" },
  ["not undefined"] = { "undefined", "null" },
}

---The part of `t` that passes a test. `unknown` splits into `{}`, null and undefined; a generic `T` becomes `T & {}`.
---@param t settle.ts.Type
---@param fact string
---@return settle.ts.Type
function Checker:part_with(t, fact)
  local store, types = self.store, self.types
  if not self.options.strictNullChecks then
    return self:members_with(t, fact)
  elseif t == types.unknown then
    local part = self:members_with(self.split_unknown, fact)
    return part == self.split_unknown and t or part
  end
  local part, excludes = self:members_with(t, fact), EXCLUDES[fact]
  if not excludes or not part.generic or not self:may_be(part, excludes[1]) then
    return part
  end
  local left = excludes[2]
  local may_stay = left and not store:contains(part, types[left])
  return self:map_union(part, function(member)
    if not self:may_be(member, excludes[1]) then
      return member
    end
    local bound = member.kind == "deferred" and member.name == "index" and store:bound(member)
    if bound and bound.generic and store:contains(bound, types.undefined) then
      return self:part_with(bound, fact) -- `Partial<T>[K]` is `T[K] | undefined`
    end
    local stays = may_stay and self:may_be(member, left)
    return store:intersection(member, stays and store:union(types.empty, types[left]) or types.empty)
  end)
end

---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:non_nullable(t)
  return self.options.strictNullChecks and self:may_be(t, "nullish") and self:part_with(t, "not nullish") or t
end

---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:truthy_part(t)
  return self:part_with(t, "truthy")
end

---What `t && x` gives when it stops early: `""` for a string, `0` for a number, and the members that are always falsy.
---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:falsy_part(t)
  local types = self.types
  if t == types.any or t == types.unknown or t == types.error then
    return t
  end
  return self:map_union(self:members_with(t, "falsy"), function(member)
    if member == types.string or member == types.number or member == types.bigint then
      return self.store:intersection(member, self.falsy_literals)
    end
    return self:may_be(member, "truthy") and types.never or member
  end)
end
