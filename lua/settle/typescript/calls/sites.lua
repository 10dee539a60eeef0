-- Internal. The rules for calls, `new` and tagged templates: from the text to a site, and from its outcome to a type.

local arguments = require("settle.typescript.calls.arguments")
local resolution = require("settle.typescript.calls.resolution")
local shapes = require("settle.typescript.calls.shapes")

---The expressions that hand what is expected of them on to an operand.
local PASSES_CONTEXT = { await = true, parenthesized = true, non_null = true, conditional = true }

---One call, as resolution sees it.
---@class settle.ts.Site
---@field node ts.Node
---@field arguments ts.Node[]
---@field spread integer? The first argument that stands for any number.
---@field type_arguments ts.Node[]?
---@field receiver settle.ts.Type?
---@field receiver_node ts.Node?
---@field construct boolean?
---@field sensitive boolean? Some function among the arguments still waits for the types of its parameters.
---@field expected settle.ts.Type?
---@field from_pattern boolean? `expected` is only the shape of a binding pattern.
---@field outer settle.ts.Inference? That of the call to which this one is an argument.
---@field undecided "undecided"?
---@field unheard boolean? The text has no callee to show to scripts, so they are neither asked nor told.

local rules = {}

local NONE = {}

---@param self settle.ts.Checker
---@param node ts.Node
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Site
local function site_of(self, node, expected, mode)
  local list, spread = arguments.expand(self, node)
  local sensitive = false
  for position = 1, #list do
    sensitive = sensitive or self:is_sensitive(list[position])
  end
  local site = { node = node, arguments = list, expected = expected, sensitive = sensitive }
  site.spread, site.outer = spread, mode and mode.inference
  site.construct = (node.kind == "new" or node.callee.kind == "super") or nil
  site.type_arguments = node.type_arguments and node.type_arguments[1] and node.type_arguments
  local callee = self:unparenthesized(node.callee)
  callee = callee.kind == "non_null" and self:unparenthesized(callee.expression) or callee
  if callee.object then
    local receiver = callee.object.kind == "super" and self:this_type_at(callee)
      or self:chain_operand(callee, callee.object)
    site.receiver, site.receiver_node = receiver, callee.object
  end
  local value = node
  while PASSES_CONTEXT[value.parent.kind] do
    value = value.parent
  end
  local owner = value.parent
  local name = owner.initializer == value and not (owner.type or owner._given) and owner.name
  site.from_pattern = name and name.elements ~= nil or nil
  return site
end

---Checks the arguments that no signature has checked. The functions among them are not blamed for lacking types.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param excused boolean
---@return settle.ts.Type[]
local function argument_types(self, site, excused)
  local found = {}
  for position, argument in ipairs(site.arguments) do
    if argument._epoch ~= self.epoch then
      if excused and argument.kind ~= "known" then
        require("settle.typescript.flow.syntax").each_node(argument, function(node)
          node._excused = node.parameters and true
        end)
      end
      self:check_expression(argument, argument.kind == "object" and self.types.any or nil) -- for `this` in methods
    end
    found[position] = argument._type
  end
  return found
end

---The outcome of a call that no signature describes.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Outcome
local function untyped_outcome(self, site, callee)
  local outcome = resolution.untyped(self, site, callee)
  if outcome.type.kind == "any" and site.type_arguments then
    self:report(site.node, "type-arity", "a call without a signature takes no type arguments")
  end
  outcome.arguments = argument_types(self, site, outcome.type.kind == "error")
  return outcome
end

---@param self settle.ts.Checker
---@param node ts.Node
---@return settle.ts.Type what is called, with generic types replaced by their bounds
---@return boolean skippable
local function callee_of(self, node)
  if node.callee.kind == "super" then
    return require("settle.typescript.calls.constructors").inherited(self, node), false
  end
  local callee, skippable = self:chain_operand(node, node.callee)
  callee = self:require_value(callee, node.callee)
  if
    callee.generic
    and callee.kind ~= "record"
    and callee.kind ~= "instance"
    and (callee.kind ~= "intersection" or not callee:signatures()[1])
  then
    callee = callee.kind == "intersection" and node.kind == "new" and callee:signatures("construct")[1] and callee
      or self:constraint_of(callee)
  end
  return callee, skippable
end

---Whether a call gives a function whose type arguments are better inferred once the other arguments are known.
---@param self settle.ts.Checker
---@param node ts.Node
---@param callee settle.ts.Type
---@return boolean
local function should_wait(self, node, callee)
  for _, signature in
    ipairs(node.kind == "call" and not node.type_arguments and callee.kind ~= "union" and callee:signatures() or {})
  do
    if shapes.of(self, signature).type_parameters then
      local result = signature:result()
      if (result.kind == "record" or result.kind == "instance") and result:signatures()[1] then
        return true
      end
    end
  end
  return false
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@param outcome settle.ts.Outcome
local function conclude(self, site, callee, outcome)
  local program = self.program
  local is_watched = program.select or program.tracer or program.listeners.call
  if outcome.scripted or not outcome.arguments and (outcome.failure or is_watched) then
    local found = argument_types(self, site, outcome.failure ~= nil) -- a script may have answered without looking
    outcome.arguments = outcome.arguments or found
  end
  if program.select and not site.unheard then
    require("settle.typescript.calls.observers").select(self, site, callee, outcome)
  end
  if self.quiet > 0 then
    return
  elseif outcome.failure then
    require("settle.typescript.calls.failures").report(self, site, outcome)
  elseif outcome.undecided or site.undecided then
    self:report_undecided(site.node)
  end
  if program.tracer then
    require("settle.typescript.calls.observers").trace(self, site, outcome)
  end
  if program.listeners.call and not site.unheard then
    require("settle.typescript.calls.observers").emit(self, site, callee, outcome)
  end
end

---Resolves and reports a call that the text only implies: a JSX element or a decorator.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Outcome
function rules.resolve_implied(self, site, callee)
  local resolve = site.unheard and resolution.builtin or resolution.resolve
  local outcome = resolve(self, site, callee) or untyped_outcome(self, site, callee)
  conclude(self, site, callee, outcome)
  return outcome
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param result settle.ts.Type
---@return settle.ts.Type the symbol of the constant that `Symbol()` initializes, or else `result`
local function as_unique_symbol(self, node, result)
  local owner, callee = node.parent, node.callee
  callee = callee.kind == "member" and callee.name.name == "for" and callee.object or callee
  local is_constant = owner.keyword == "const" and owner.name.kind == "identifier" or owner.static and owner.readonly
  if is_constant and callee.name == "Symbol" and self:resolve_value(callee) == self:global_symbol("Symbol", "kind") then
    return self:unique_symbol(owner)
  end
  return result
end

---@type settle.ts.Rule
function rules.call(self, node, expected, mode)
  local literal = self:unparenthesized(node.callee)
  if expected and literal.parameters then
    self:remember(literal, "_result_context", self:instantiate_context(expected, mode))
  end
  local callee, skippable = callee_of(self, node)
  if node.kind == "new" and not require("settle.typescript.calls.constructors").permit(self, node, callee) then
    callee = self.types.error
  elseif mode and mode.skip_generic and should_wait(self, node, callee) then
    mode.skipped = true
    return self.blank
  end
  for _, written in ipairs(node.type_arguments or NONE) do
    self:check_type_node(written)
  end
  local site = site_of(self, node, expected, mode)
  local outcome = resolution.resolve(self, site, callee)
    or node.kind == "new" and require("settle.typescript.calls.constructors").plain_function(self, site, callee)
    or untyped_outcome(self, site, callee)
  if outcome.failure and self.settings.correlate_reads then
    argument_types(self, site, true)
    outcome = require("settle.typescript.calls.correlation").resolve(self, node, function()
      local one = callee_of(self, node)
      return resolution.resolve(self, site_of(self, node, expected, mode), one)
    end) or outcome
  end
  if node.callee.kind == "super" then
    outcome.type = self.types.void
  elseif outcome.type == self.types.symbol then
    outcome.type = as_unique_symbol(self, node, outcome.type)
  elseif outcome.type == self.types.any and outcome.signature then
    require("settle.typescript.expressions.cycles").note_call(self, node, outcome.signature)
  elseif outcome.type == self.types.void and outcome.signature and node.parent.kind == "expression_statement" then
    self:check_assertion_call(node, outcome.signature)
  end
  conclude(self, site, callee, outcome)
  -- Most calls have one match, and then its signature is all there is to keep, unless a script may ask for more.
  local match = outcome.matches[1]
  local kept = (outcome.matches[2] or outcome.alternative or match and match.inferred and self.typing.call)
    and {
      type = outcome.type,
      matches = outcome.matches,
      signature = outcome.signature,
      alternative = outcome.alternative,
    }
  self:remember(node, "_resolved", kept or outcome.signature)
  return self:chain_result(node, outcome.type, skippable)
end
rules.new, rules.tagged_template = rules.call, rules.call

return rules
