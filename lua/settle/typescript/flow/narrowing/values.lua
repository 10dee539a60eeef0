-- The part of a type that is left after comparing its value, or the `typeof` of its value. Internal.
-- The literals of a union go through the core's set operations, so none of this lists a large one.

local values = {}

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
local function without_literals(checker, t)
  return checker.store:union(checker.store:atoms(t), checker.store:objects(t))
end

---The members of `t` that are of one class, cut down to the type of that class.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param class settle.ts.Type
---@param fact string
---@return settle.ts.Type
local function of_class(checker, t, class, fact)
  local store = checker.store
  local function cut(member)
    local may_be_primitive = class == checker.types.object and checker:constraint_of(member) == checker.types.empty
    if not may_be_primitive and store:subtype(member, class) then
      return checker:members_with(member, fact)
    elseif store:assignable(class, member) and not (member.kind == "deferred" and member.generic) then
      -- A type with an optional key that functions lack is not meant for them.
      return fact == "function" and not store:subtype(class, member) and store.never or class
    end
    return checker:may_be(member, fact) and store:intersection(member, class) or store.never
  end
  if t.kind ~= "union" then
    return cut(t)
  end
  local literals = checker:members_with(store:literals(t), fact)
  return store:union(literals, checker:map_union(without_literals(checker, t), cut))
end

local PRIMITIVES = { string = true, number = true, bigint = true, boolean = true, symbol = true, undefined = true }

---The fact that an answer of `typeof` stands for.
---@param answer string
---@return string
function values.fact_of(answer)
  return (PRIMITIVES[answer] or answer == "object" or answer == "function") and answer or "host"
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param answer string
---@param holds boolean whether `typeof` gave this answer, or another
---@return settle.ts.Type
function values.with_typeof(checker, t, answer, holds)
  local types, fact = checker.types, values.fact_of(answer)
  if not holds then
    return checker:part_with(t, "not " .. fact)
  elseif checker.universal_facts[fact] then
    return t.kind == "never" and t or types[fact]
  elseif PRIMITIVES[fact] then
    return of_class(checker, t, types[fact], fact)
  elseif t.kind == "any" then
    return t
  elseif fact == "function" then
    return of_class(checker, t, checker:global_type("Function"), fact)
  end
  local objects = of_class(checker, t, types.object, fact)
  local keeps_null = fact == "object" and checker.options.strictNullChecks
  return keeps_null and checker.store:union(objects, of_class(checker, t, types.null, "null")) or objects
end

---@param checker settle.ts.Checker
---@param a settle.ts.Type
---@param b settle.ts.Type
---@return boolean
function values.are_comparable(checker, a, b)
  local store = checker.store
  if a.kind == "literal" and b.kind == "deferred" and not (b.generic or checker:is_scripted(b)) then -- a template
    return store:assignable(a, b)
  end
  return a == b or store:comparable(a, b) or store:comparable(b, a)
end

---What a value of unknown type is, once it equals one of type `value`.
---@param checker settle.ts.Checker
---@param value settle.ts.Type
---@return settle.ts.Type?
local function ground_of(checker, value)
  local store, kind = checker.store, value.kind
  if kind == "union" then
    local is_enum = store:literals(value) == value and store:members(value)[1].kind == "unique"
    return (is_enum or value == checker.types.boolean) and value or nil
  elseif store:objects(value).kind == "never" or checker:is_empty_object(value) then
    return value
  end
  local is_object = kind ~= "intersection" and not checker:may_be(value, "string")
  return is_object and store:subtype(value, checker.types.object) and checker.types.object or nil
end

---The literals that overlap a type. One member of a large enum is looked up, not searched for.
---@param checker settle.ts.Checker
---@param literals settle.ts.Type
---@param value settle.ts.Type
---@return settle.ts.Type
function values.literals_meeting(checker, literals, value)
  local store = checker.store
  if value.kind == "unique" and store:contains(literals, value) and not store:contains(literals, value.parent) then
    return value
  end
  return store:overlapping(literals, value)
end

---The members of `t` that may equal a value of type `value`. A primitive gives way to the value's literals.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param value settle.ts.Type
---@param loose boolean? strings, numbers and booleans are converted into each other
---@return settle.ts.Type
function values.equal_to(checker, t, value, loose)
  local store, types = checker.store, checker.types
  local written = value -- a fresh literal stays fresh, so that a `let` which copies the reference still widens
  value = store:regular(value)
  if not loose and (t.kind == "unknown" or store:contains(t, types.empty)) then
    local ground = ground_of(checker, written.fresh and written or value)
    if ground then
      return ground
    end
  end
  local converts = loose and (value == types.string or value == types.number or value == types.boolean)
  local literals = store:literals(t)
  local kept = values.literals_meeting(checker, literals, value.generic and store:base_bound(value) or value)
  if converts then
    kept = store:union(kept, checker:members_with(literals, "boolean"))
  end
  local scripted = checker.program.operators
  local function cut(member)
    local primitive = member == types.string or member == types.number or member == types.bigint
    if not (checker:may_be(member, "not nullish") or checker:may_be(value, "nullish")) then
      return types.never
    elseif not values.are_comparable(checker, value, member) then
      return converts and primitive and member or types.never
    elseif primitive and not store:contains(value, member) then
      local own = store:overlapping(store:literals(value), member)
      own = own == value and written.fresh and written or own
      return own.kind ~= "never" and store:disjoint(store:objects(value), member) and own or member
    elseif scripted and store:literals(value) == value and scripted:fresh(member) ~= scripted:widen(member) then
      return store:intersection(scripted:widen(member), store:overlapping(value, member)) -- it uses a script's operator
    elseif member.kind == "deferred" and not member.generic and store:literals(value) == value then
      return store:overlapping(value, member) -- a template literal type
    end
    return member
  end
  return store:union(
    kept,
    checker:map_union(t.kind == "union" and without_literals(checker, t) or store:difference(t, literals), cut)
  )
end

---`t` without the members that are one of the given unit types.
---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param units settle.ts.Type
---@return settle.ts.Type
function values.other_than(checker, t, units)
  return (t.kind == "any" or t.kind == "unknown") and t or checker.store:difference(t, units)
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param value settle.ts.Type the type of the other operand
---@param equal boolean
---@param loose boolean `==` and not `===`
---@return settle.ts.Type
function values.compared(checker, t, value, equal, loose)
  local types = checker.types
  if t.kind == "any" or value.kind == "any" or value.kind == "error" then
    return t
  elseif value == types.null or value == types.undefined then
    local fact = loose and "nullish" or value == types.null and "null" or "undefined"
    return checker.options.strictNullChecks and checker:part_with(t, equal and fact or "not " .. fact) or t
  elseif equal then
    return values.equal_to(checker, t, value, loose)
  end
  return checker:is_unit(value) and values.other_than(checker, t, checker.store:regular(value)) or t
end

---Whether a comparison with a value shows that the other side is not undefined. A type parameter counts as defined.
---@param checker settle.ts.Checker
---@param value settle.ts.Type
---@param equal boolean
---@param loose boolean
---@return boolean
function values.rules_out_undefined(checker, value, equal, loose)
  local store, types = checker.store, checker.types
  if value.kind == "any" or value.kind == "unknown" or value.kind == "error" then
    return false
  end
  local others = store:difference(value, loose and types.nullish or types.undefined)
  return others == (equal and value or types.never)
end

return values
