-- Internal. One signature against the arguments of a call: its type arguments, and whether it then takes them.
--
-- A function whose parameters wait for a type is typed only once, and a generic function is better instantiated late.
-- So a first round leaves both out, and the second, with what the other arguments have told, takes them left to right.

local Inference = require("settle.typescript.calls.inference")
local arguments = require("settle.typescript.calls.arguments")
local shapes = require("settle.typescript.calls.shapes")

---Why one signature does not take a call.
---@class settle.ts.Rejection
---@field reason "arity"|"type-arity"|"bound"|"receiver"|"argument"
---@field node ts.Node?
---@field position integer?
---@field found settle.ts.Type?
---@field target settle.ts.Type?

---@class settle.ts.Attempt
---@field index integer
---@field declared settle.ts.Type
---@field signature settle.ts.Type `declared` with the present type arguments put in.
---@field inference settle.ts.Inference?
---@field inferred settle.ts.Type[]? The type arguments in `signature`, when they were inferred.
---@field rejection settle.ts.Rejection?

local attempts = {}

local WRONG_ARITY, WRONG_TYPE_ARITY = { reason = "arity" }, { reason = "type-arity" }

---Starts an attempt. It is rejected at once if the counts or the written type arguments are wrong.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param signature settle.ts.Type
---@param index integer
---@return settle.ts.Attempt
function attempts.begin(self, site, signature, index)
  local shape, written = shapes.of(self, signature), site.type_arguments
  local attempt = { index = index, declared = signature, signature = signature }
  local type_arguments = written and require("settle.typescript.calls.type_arguments")
  if written and not type_arguments.suit(self, signature, written) then
    attempt.rejection = WRONG_TYPE_ARITY
  elseif not shapes.has_arity(shape, site) then
    attempt.rejection = WRONG_ARITY
  elseif written and shape.type_parameters then
    attempt.signature, attempt.rejection = type_arguments.apply(self, signature, written)
  elseif shape.type_parameters then
    attempt.inference = Inference.new(self, signature, shape.type_parameters)
    attempt.inference.node = self.typing.infer and site.node
    if site.expected then
      attempt.inference:expect(site.expected, site.outer, site.from_pattern)
    end
  end
  return attempt
end

---A literal that the expected result asks for is no longer fresh, so that it is not widened.
---@param self settle.ts.Checker
---@param argument ts.Node
---@param wanted settle.ts.Type
---@param mode settle.ts.Mode
local function infer_from_argument(self, argument, wanted, mode)
  local inference = mode.inference
  local found = self:check_expression(argument, wanted, mode)
  if (found.fresh or found.kind == "union") and self:wants_literal(found, self:instantiate_context(wanted, mode)) then
    found = self.store:regular(found)
  end
  inference.parts = nil
  inference:infer(found, wanted)
end

---A function that is returned takes over the type parameters of the generic functions that were passed.
---@param self settle.ts.Checker
---@param signature settle.ts.Type
---@param adopted settle.ts.Type[]
---@return settle.ts.Type
local function with_generic_result(self, signature, adopted)
  local result = signature:result()
  local kind = result:signatures()[1] and "call" or "construct"
  local inner = result:signatures(kind)[1]
  if not inner then
    return signature
  end
  local generic = self:vary_signature(inner, { type_parameters = adopted })
  return self:vary_signature(signature, { result = self.store:record({ [kind .. "s"] = { generic } }) })
end

---One round of inference from the arguments.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param attempt settle.ts.Attempt
---@param mode settle.ts.Mode
function attempts.infer(self, site, attempt, mode)
  local inference, shape, list = attempt.inference, shapes.of(self, attempt.declared), site.arguments
  mode.inference = inference
  if shape.packed and not site.spread then
    inference:imply_length(shape.packed, math.max(#list - #shape.fixed, 0))
  end
  if shape.receiver then
    local receiver = site.receiver or self.types.void
    if self.settings.overloaded_callbacks and receiver.kind ~= "union" and receiver:signatures()[2] then
      receiver = self:fit_function_argument(receiver, shape.receiver, mode)
    end
    inference:infer(receiver, shape.receiver)
  end
  for position = 1, shape.packed and math.min(#shape.fixed, #list) or #list do
    local wanted = shape.fixed[position] or shape.element
    if wanted and wanted.generic then
      infer_from_argument(self, list[position], wanted, mode)
    end
  end
  if shape.packed and shape.packed.generic then
    inference:infer(arguments.pack(self, list, #shape.fixed + 1, shape.packed, mode), shape.packed)
  end
end

---Puts the present answers into the attempt's signature.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param attempt settle.ts.Attempt
function attempts.instantiate(self, site, attempt)
  local inference = attempt.inference
  attempt.inferred = inference:arguments()
  attempt.signature = shapes.instantiate(self, attempt.declared, attempt.inferred)
  if inference.adopted then
    attempt.inferred = nil -- they no longer give the result
    attempt.signature = with_generic_result(self, attempt.signature, inference.adopted)
  end
  local packs = shapes.of(self, attempt.declared).packed
  attempt.rejection = packs and not shapes.has_arity(shapes.of(self, attempt.signature), site) and WRONG_ARITY or nil
end

---Whether what every function has will do for the properties that `t` requires. Its `prototype` is `any`, so it is no
---subtype of a constructor such as `BooleanConstructor`.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param relation string
---@return boolean
local function needs_only_function(self, t, relation)
  for _, key in ipairs(self.store:keys(t)) do
    if not key.optional then
      local own = self:member(self:global_type("Function"), key.name)
      if not (own and self.store[relation](self.store, own, self.store:property_type(t, key.name))) then
        return false
      end
    end
  end
  return true
end

---Whether some function could be a value of `t`.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@param relation string
---@return boolean
local function may_take_function(self, t, relation)
  for _, member in ipairs(self:constraint_of(t):objects():members()) do
    if
      (member:signatures()[1] or member:signatures("construct")[1]) and needs_only_function(self, member, relation)
    then
      return true
    end
  end
  return self:global_type("Function"):assignable(t)
end

---A value of a written object type may have further properties, so it is no subtype of a type that names one. The core
---knows that of interfaces; of records, only those of object literals are closed.
---@param store table
---@param found settle.ts.Type
---@param target settle.ts.Type
---@return boolean
local function omits_optional(store, found, target)
  local is_written = found.kind == "record" and found.tag ~= 1 and found.tag ~= 2
  if is_written and found ~= target and (target.kind == "record" or target.kind == "instance") then
    for _, key in ipairs(store:keys(target)) do
      if key.optional and not store:property(found, key.name) then
        return true
      end
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param relation string
---@param partial boolean? Parts of `found` may be blank.
---@return boolean
local function passes(self, site, found, target, relation, partial)
  if relation == "weakly_assignable" and passes(self, site, found, target, "assignable", partial) then
    return true
  elseif relation == "subtype" and omits_optional(self.store, found, target) then
    return false
  elseif partial then
    if found == self.blank then
      return may_take_function(self, target, relation)
    elseif found.generic and found:mentions(self.blank) then
      found, relation =
        found:substitute({ self.blank }, { self.types.any }), relation == "subtype" and "assignable" or relation
    end
    return self.store[relation](self.store, found, target)
  end
  local fits, undecided = self:fits(found, target, relation)
  site.undecided = site.undecided or undecided
  return fits
end

---The first argument that a signature does not take.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param signature settle.ts.Type
---@param relation "subtype"|"assignable"|"weakly_assignable"
---@param mode settle.ts.Mode? of a first round
---@return settle.ts.Rejection?
function attempts.rejection(self, site, signature, relation, mode)
  local shape, list = shapes.of(self, signature), site.arguments
  local receiver = shape.receiver
  local through_super = site.receiver_node and site.receiver_node.kind == "super"
  if receiver and receiver ~= self.types.void and not (site.construct or through_super) then
    local found = self:widen(site.receiver or self.types.void)
    if not passes(self, site, found, receiver, relation) then
      return { reason = "receiver", node = site.receiver_node or site.node, found = found, target = receiver }
    end
  end
  for position = 1, shape.packed and math.min(#shape.fixed, #list) or #list do
    local target = shape.fixed[position] or shape.element or self.types.any
    local found = self:check_expression(list[position], target, mode)
    local is_put_off = found == self.blank and self:unparenthesized(list[position]).kind == "call"
    if not (is_put_off or passes(self, site, found, target, relation, mode)) then
      return { reason = "argument", node = list[position], position = position, found = found, target = target }
    end
  end
  if shape.packed then
    local first = #shape.fixed + 1
    local found = arguments.pack(self, list, first, shape.packed, mode)
    if not passes(self, site, found, shape.packed, relation, mode) then
      local node = list[first] and arguments.known(list[first], found) or site.node
      return { reason = "argument", node = node, position = first, found = found, target = shape.packed }
    end
  end
end

---The round that leaves out what should wait.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param attempt settle.ts.Attempt
---@return settle.ts.Mode? how to check the arguments, if any were left out
function attempts.first_round(self, site, attempt)
  local skipped
  if attempt.inference then
    local mode = { skip_sensitive = site.sensitive, skip_generic = true }
    attempts.infer(self, site, attempt, mode)
    skipped = mode.skipped
  end
  return (site.sensitive or skipped) and { skip_sensitive = site.sensitive, skip_generic = skipped } or nil
end

---Takes an attempt to its end.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param attempt settle.ts.Attempt
---@param relation "subtype"|"assignable"|"weakly_assignable"
---@param has_rivals boolean Other signatures may want the callbacks, so none is typed unless the rest fits.
---@return boolean
function attempts.complete(self, site, attempt, relation, has_rivals)
  local partial = (attempt.inference or has_rivals) and attempts.first_round(self, site, attempt)
  if partial and has_rivals then
    if attempt.inference then
      attempts.instantiate(self, site, attempt)
    end
    attempt.rejection = attempts.rejection(self, site, attempt.signature, relation, partial)
    if attempt.rejection then
      return false
    end
  end
  site.sensitive = false
  if attempt.inference then
    if partial then
      attempts.infer(self, site, attempt, {})
    end
    attempts.instantiate(self, site, attempt)
  end
  attempt.rejection = attempt.rejection or attempts.rejection(self, site, attempt.signature, relation)
  return not attempt.rejection
end

---@param attempt settle.ts.Attempt
---@return settle.ts.Match
function attempts.match_of(attempt)
  local signature = attempt.signature
  return {
    index = attempt.index,
    signature = signature,
    result = signature:result(),
    declared = attempt.declared or signature,
    inferred = attempt.inferred,
  }
end

return attempts
