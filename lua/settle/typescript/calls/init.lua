-- Internal. Calls: what the other parts of the checker ask about them. The rules are in sites.lua, loaded on first use.
--
--   sites        a call as it is written: its callee, arguments and receiver; events and reports
--   resolution   asks the scripts' `call` rules (question, answers), and beneath them first_match
--   attempts     one signature against the arguments, with inference for its type parameters
--   failures     the words and places for a call that nothing takes

local Checker = require("settle.typescript.checker")

---@alias settle.ts.Match settle.CallMatch

---@class settle.ts.Outcome
---@field type settle.ts.Type
---@field matches settle.ts.Match[]
---@field signature settle.ts.Type? The one signature that describes the call, if there is one.
---@field arguments settle.ts.Type[]?
---@field failure settle.ts.Failure?
---@field witness settle.ts.Type[]? Arguments that no overload takes, or only a trap.
---@field trap settle.ts.Type? The trap that the call may reach.
---@field undecided boolean? Gaps between the overloads may have gone unseen.
---@field steps settle.CallStep[]? What a script wants a trace to show.
---@field alternative settle.Alternative?
---@field scripted boolean? A script made it.
---@field original settle.ts.Outcome? Itself, when it was made for a script's `base()`.
---@field untyped settle.ts.Type? Its type, when no signature describes the call.

---What a call resolved to. Its matches are kept only if there are several, or a generic one under a `call` rule.
---@param node ts.Node a call, `new` or tagged template
---@return {type: settle.ts.Type, signature: settle.ts.Type?, matches: settle.ts.Match[]}
function Checker:resolved_call(node)
  local t, resolved = self:type_of_expression(node), node._resolved
  return resolved and resolved.matches and resolved or { type = t, signature = resolved, matches = {} }
end

---Notes a part of an argument that was just typed. The functions after it in the same argument can then infer from it.
---@param node ts.Node
---@param found settle.ts.Type
---@param wanted settle.ts.Type?
---@param mode settle.ts.Mode?
function Checker:infer_from_part(node, found, wanted, mode)
  if mode and mode.inference and not mode.skip_sensitive and wanted and wanted.generic and self:is_sensitive(node) then
    mode.inference:postpone(found, wanted)
  end
end

---A generic or overloaded function that is passed to a generic one, as its context will call it.
---@param found settle.ts.Type
---@param expected settle.ts.Type
---@param mode settle.ts.Mode
---@return settle.ts.Type
function Checker:fit_function_argument(found, expected, mode)
  local signatures = self.store:signatures(found)
  local kind = signatures[1] and "call" or "construct"
  signatures = signatures[1] and signatures or self.store:signatures(found, kind)
  if
    signatures[2]
    or signatures[1] and require("settle.typescript.calls.shapes").of(self, signatures[1]).type_parameters
  then
    return require("settle.typescript.calls.callbacks")(self, found, kind, expected, mode)
  end
  return found
end

---A generic function or class with type arguments put in, as by `f<T>`.
---@param t settle.ts.Type
---@param written ts.Node[]
---@param at ts.Node
---@return settle.ts.Type
function Checker:instantiate_value(t, written, at)
  return require("settle.typescript.calls.type_arguments").instantiate_value(self, t, written, at)
end

---Calls keep no state of their own.
return function() end
