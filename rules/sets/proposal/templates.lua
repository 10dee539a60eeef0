-- §2, "Case of a template function", Impl 1. When the result involves one template parameter P, it is the "union over
-- t in types(P) of TemplateOfReturnType<t>". With more than one, each stands for its whole union, as in TypeScript.

local templates = {}

---@param declared settle.Signature
---@return integer? the place of the one type parameter that its result mentions
local function only_parameter(declared)
  local only
  for place, parameter in ipairs(declared:describe().type_parameters or {}) do
    if declared:result():mentions(parameter) then
      if only then
        return nil
      end
      only = place
    end
  end
  return only
end

---@param cx settle.Context
---@param match settle.CallMatch
---@return settle.CallMatch the same, with its result distributed
function templates.distributed(cx, match)
  local place = match.inferred and only_parameter(match.declared)
  if not place or match.inferred[place].kind ~= "union" then
    return match
  end
  local parameter, results = match.declared:describe().type_parameters[place], {}
  for index, member in ipairs(match.inferred[place]:members()) do
    results[index] = match.declared:result():substitute({ parameter }, { member })
  end
  return {
    index = match.index,
    signature = match.signature,
    declared = match.declared,
    inferred = match.inferred,
    result = cx:union(results),
  }
end

---A call to a single signature.
---@param cx settle.Context
---@param call settle.Call
---@param base fun(call: settle.Call?): settle.CallAnswer
---@return settle.CallAnswer?
function templates.resolve(cx, call, base)
  if not call.signatures[1]:describe().type_parameters then
    return nil
  end
  local usual = base(call)
  local match = usual.matches[1] and templates.distributed(cx, usual.matches[1])
  return match == usual.matches[1] and usual or { type = match.result, matches = { match } }
end

return templates
