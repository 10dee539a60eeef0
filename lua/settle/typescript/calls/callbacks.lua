-- Internal. A generic or overloaded function passed to a generic one. Inference needs one plain signature from it, so
-- it is instantiated, or its overloads are matched, for the arguments with which its context will call it.

local Inference = require("settle.typescript.calls.inference")
local shapes = require("settle.typescript.calls.shapes")

local CONTRAVARIANT = { contravariant = true }

---@param t settle.ts.Type
---@param kind "call"|"construct"
---@return settle.ts.Type? the signature of a type that has just one, and no properties
local function only_signature(t, kind)
  local signatures = t.kind ~= "union" and t:signatures(kind)
  return signatures and not signatures[2] and not t:keys()[1] and signatures[1] or nil
end

---Calls `visit` with what `source` has, and `target` has, for each parameter.
---@param self settle.ts.Checker
---@param source settle.ts.Shape
---@param target settle.ts.Shape
---@param visit fun(source: settle.ts.Type, target: settle.ts.Type)
local function each_parameter(self, source, target, visit)
  local count = source.rest and #target.fixed or math.min(#source.fixed, #target.fixed)
  if source.receiver and target.receiver then
    visit(source.receiver, target.receiver)
  end
  for position = 1, count do
    visit(shapes.input(self, source, position), target.fixed[position])
  end
  if target.rest then
    visit(shapes.rest_from(self, source, count + 1), target.rest)
  end
end

---@param self settle.ts.Checker
---@param inference settle.ts.Inference
---@param parameters settle.ts.Type[]
---@return settle.ts.Type[] the parameters, or copies if another argument has brought the same ones
local function distinct_parameters(self, inference, parameters)
  local taken, copies = {}, {}
  for _, parameter in ipairs(inference.adopted or {}) do
    taken[parameter] = true
  end
  for index, parameter in ipairs(parameters) do
    local bound = parameter:bound() or self.types.unknown
    local copied = taken[parameter] and not bound.generic
    copies[index] = copied and self.store:parameter({ name = parameter.name .. #inference.adopted, bound = bound })
      or parameter
  end
  return copies
end

---When the outer call returns a function and has nothing yet for the type arguments in question, that function takes
---over the type parameters of the argument.
---@param self settle.ts.Checker
---@param signature settle.ts.Type
---@param wanted settle.ts.Type
---@param outer settle.ts.Inference
---@return settle.ts.Type?
local function pass_on(self, signature, wanted, outer)
  local result = outer.signature:result()
  local returned = only_signature(result, "call") or only_signature(result, "construct")
  if not returned or shapes.of(self, returned).type_parameters then
    return nil
  end
  local parameters = distinct_parameters(self, outer, shapes.of(self, signature).type_parameters)
  local opened = self.store:instantiate(signature, parameters)
  local trial = Inference.new(self, outer.signature, outer.parameters)
  each_parameter(self, shapes.of(self, opened), shapes.of(self, wanted), function(source, target)
    trial:infer(source, target, CONTRAVARIANT)
  end)
  if not trial:has_candidates() then
    return nil
  end
  trial:infer(opened:result(), wanted:result())
  for index = 1, #outer.parameters do
    if trial:candidates(index) and (outer.fixed[index] or outer:candidates(index)) then
      return nil
    end
  end
  -- At once, for the sake of the functions that follow it within the same argument.
  each_parameter(self, shapes.of(self, opened), shapes.of(self, wanted), function(source, target)
    outer:infer(source, target, CONTRAVARIANT)
  end)
  outer:infer(opened:result(), wanted:result())
  outer.adopted = outer.adopted or {}
  for _, parameter in ipairs(parameters) do
    outer.adopted[#outer.adopted + 1] = parameter
  end
  return opened
end

---@param self settle.ts.Checker
---@param signature settle.ts.Type
---@param wanted settle.ts.Type
---@param outer settle.ts.Inference
---@return settle.ts.Type
local function instantiate_for(self, signature, wanted, outer)
  local shape, context = shapes.of(self, signature), shapes.of(self, wanted)
  local inference = Inference.new(self, signature, shape.type_parameters)
  local fixes = not (context.packed and context.packed.kind == "parameter")
  if context.packed then
    context = shapes.of(self, outer:apply(wanted))
  end
  each_parameter(self, context, shape, function(source, target)
    inference:infer(outer:apply(source, fixes), target)
  end)
  return self.store:instantiate(signature, inference:arguments())
end

---What an overloaded function gives for the arguments that `wanted` passes, as one signature.
---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param wanted settle.ts.Type
---@param outer settle.ts.Inference
---@param at ts.Node
---@return settle.ts.Type?
local function match_overloads(self, found, wanted, outer, at)
  local shape = shapes.of(self, outer.keeps_literals and outer:apply(wanted) or outer:apply_known(wanted))
  local known = require("settle.typescript.calls.arguments").known
  local most = 0
  for _, signature in ipairs(found:signatures()) do
    local own = shapes.of(self, signature)
    most = own.rest and math.huge or math.max(most, #own.fixed)
  end
  -- A function may ignore its last arguments.
  for count = math.min(#shape.fixed, most), 0, -1 do
    local call = { kind = "call", callee = known(at, found), arguments = {}, from = at.from, to = at.to, parent = at }
    local site, parameters = { node = call, arguments = call.arguments }, {}
    for position = 1, count do
      site.arguments[position] = known(at, shape.fixed[position])
      parameters[position] = { name = shapes.name(wanted, position) or "_" .. position, type = shape.fixed[position] }
    end
    local outcome = require("settle.typescript.calls.resolution").resolve(self, site, found)
    if not outcome.failure then
      local predicate = outcome.signature and outcome.signature:describe().predicate
      return self.store:signature({ parameters = parameters, result = outcome.type, predicate = predicate })
    end
  end
end

---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param wanted settle.ts.Type
---@param outer settle.ts.Inference
---@return settle.ts.Type?
local function fit_overloads(self, found, wanted, outer)
  local inputs = outer:apply_known(wanted:inputs())
  if inputs.generic and inputs:mentions(self.blank) then
    -- The function itself must say what it takes: all that its overloads take, if they do so in every combination.
    local joint = require("settle.typescript.calls.combining").accepting_any(self, found:signatures())
    return joint and found:assignable(self.store:record({ calls = { joint } })) and joint or nil
  end
  local matched = match_overloads(self, found, wanted, outer, self.statement)
  if not matched and not outer.keeps_literals then
    outer.keeps_literals, outer.values = true, {}
    matched = match_overloads(self, found, wanted, outer, self.statement)
  end
  return matched
end

---@param self settle.ts.Checker
---@param found settle.ts.Type
---@param kind "call"|"construct"
---@param expected settle.ts.Type
---@param mode settle.ts.Mode
---@return settle.ts.Type
return function(self, found, kind, expected, mode)
  local signatures = found:signatures(kind)
  if signatures[2] then
    local set = require("settle.typescript.calls.overload_sets").of(self, found, kind, signatures)
    if
      kind ~= "call"
      or not self.settings.overloaded_callbacks
      or set.library and self.settings.library_overloads == "first"
    then
      return found
    end
  end
  local context = self:non_nullable(self:instantiate_context(expected, mode))
  local wanted = context.kind ~= "parameter" and only_signature(context, kind)
  if not wanted or shapes.of(self, wanted).type_parameters then
    return found
  elseif mode.skip_generic then
    mode.skipped = true
    return self.blank
  end
  local fitted
  if signatures[2] then
    fitted = fit_overloads(self, found, wanted, mode.inference)
  else
    fitted = pass_on(self, signatures[1], wanted, mode.inference)
      or instantiate_for(self, signatures[1], wanted, mode.inference)
  end
  return fitted and self.store:record({ [kind .. "s"] = { fitted } }) or found
end
