-- The `call` rule of the order-free rule sets. It only chooses a reading, by the settings and the kind of callee:
--
--   overloads.lua         §2.1     several signatures: weak matching, and the union of the results
--   gaps.lua              §2.1.1   the excess test, and traps
--   templates.lua         §2       "Case of a template function"
--   ../uof/unions.lua              a union of functions as one set of overloads
--   ../exact/unions.lua            a union of functions, every member of which must take the call
--
-- A single signature is left to `base`: §1.1's strong match is what TypeScript does already.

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
      return require("./overloads").resolve(cx, call)
    end
  elseif signatures[1] and cx.settings.distribute_results and not keeps_order(cx, call) then
    return require("./templates").resolve(cx, call, base)
  end
end

---@param cx settle.Context
---@param call settle.Call
---@param base fun(call: settle.Call?): settle.CallAnswer
---@return settle.CallAnswer?
local function resolve(cx, call, base)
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
  typing = { call = resolve },
}
