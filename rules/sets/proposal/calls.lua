-- The `call` rule of the order-free rule sets. It only chooses a reading, by the settings and the kind of callee:
--
--   overloads.lua         §2.1     several signatures: weak matching, and the union of the results
--   gaps.lua              §2.1.1   the excess test, and traps
--   templates.lua         §2       "Case of a template function"
--   ../uof/unions.lua              a union of functions as one set of overloads
--   ../exact/unions.lua            a union of functions, every member of which must take the call
--   ../exact/forwarding.lua        `f.call` and `f.apply`, when `f` has overloads
--   ../exact/refinement.lua        a specific overload answers alone
--
-- A single signature is left to `base`: §1.1's strong match is what TypeScript does already.

local FORWARDS = { call = true, apply = true }

---The standard library and packages were written for first-match, so they keep it unless a setting says otherwise.
---@param cx settle.Context
---@param call settle.Call
---@return boolean
local function keeps_order(cx, call)
  return cx.settings.library_overloads == "first" and call.library
end

---@param cx settle.Context
---@param call settle.Call
---@param base fun(call: settle.Call?): settle.CallAnswer
---@return settle.CallAnswer? nil for TypeScript's own answer
local function resolve_signatures(cx, call, base)
  local signatures = call.signatures
  if signatures[2] then
    if cx.settings.overloads ~= "first" and not keeps_order(cx, call) then
      return require("../proposal/overloads").resolve(cx, call)
    end
  elseif signatures[1] and cx.settings.distribute_results and not keeps_order(cx, call) then
    return require("../proposal/templates").resolve(cx, call, base)
  end
end

---@param cx settle.Context
---@param call settle.Call
---@param base fun(call: settle.Call?): settle.CallAnswer
---@return settle.CallAnswer?
local function resolve(cx, call, base)
  local written = call.node.callee
  if written.kind == "member" and FORWARDS[written.name.name] and cx.settings.overloaded_callbacks then
    local redirected = require("../exact/forwarding").redirected(cx, call)
    local answer = redirected and resolve_signatures(cx, redirected, base)
    if answer then
      -- The matches describe another argument list than the one that is written.
      return { type = answer.type, failure = answer.failure, undecided = answer.undecided, steps = answer.steps }
    end
  end
  if call.callee.kind ~= "union" or cx.settings.union_calls == "combined" then
    return resolve_signatures(cx, call, base)
  end
  local members = require("../uof/unions").members(cx, call)
  if not members or keeps_order(cx, call) and call.signatures[1] then
    return nil
  elseif cx.settings.union_calls == "overloads" then
    return require("../uof/unions").resolve(cx, call, members)
  end
  return require("../exact/unions").resolve(cx, call, members, function(member_call)
    return resolve_signatures(cx, member_call, base) or base(member_call)
  end)
end

---The proposals leave their section on return statements empty. A body is held to what its callers are told.
---@param cx settle.Context
---@param region settle.Region
---@return settle.Type?
local function promise(cx, region)
  if cx.settings.refine_overloads and cx.settings.overloads ~= "first" then
    return require("../exact/refinement").promise(cx, region.signatures)
  elseif cx.settings.overloads ~= "all" then
    return nil
  end
  local results = {}
  for place, signature in ipairs(region.signatures) do
    results[place] = signature:result()
  end
  return cx:union(results)
end

---@type settle.RuleScript
return {
  name = "order-free",
  description = "Calls without an order of overloads",
  language = "typescript",
  implements = {
    "overloads",
    "refine_overloads",
    "must_match",
    "coverage",
    "coverage_limit",
    "distribute_results",
    "union_calls",
  },
  typing = { call = resolve, promise = promise },
}
