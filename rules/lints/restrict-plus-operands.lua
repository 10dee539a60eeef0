local OPTION_FOR = { boolean = "allowBoolean", null = "allowNullish", undefined = "allowNullish" }

local function has(cx, t, primitive)
  return cx:some(t, function(member)
    return cx:primitive_of(member) == primitive
  end)
end

local function is_unfit(cx, t, other)
  return t.kind == "never"
    or t.kind == "unknown"
    or cx:some(t, function(member)
      local primitive = cx:primitive_of(member)
      if primitive then
        return primitive == "symbol" or OPTION_FOR[primitive] and not cx.options[OPTION_FOR[primitive]]
      elseif cx:is_instance(member, "RegExp") then
        return not cx.options.allowRegExp or has(cx, other, "number")
      end
      return member.kind ~= "unknown" and not (cx:is_any(member) and cx.options.allowAny)
    end)
end

local function mixes(cx, a, b)
  return has(cx, a, "number") and has(cx, b, "bigint")
    or not cx.options.allowNumberAndString and has(cx, a, "string") and (has(cx, b, "number") or has(cx, b, "bigint"))
end

local function check(cx, node)
  if node.operator ~= "+" and (node.operator ~= "+=" or cx.options.skipCompoundAssignments) then
    return
  end
  local left, right, is_reported = cx:type_of(node.left), cx:type_of(node.right), false
  local primitive = cx:primitive_of(left)
  if (primitive == "number" or primitive == "string") and primitive == cx:primitive_of(right) then
    return
  end
  for _, side in ipairs({ { node.left, left, right }, { node.right, right, left } }) do
    if is_unfit(cx, side[2], side[3]) then
      is_reported = true
      cx:report({ node = side[1], message = ("+ is not meant for %s"):format(cx:show(side[2], "brief")) })
    end
  end
  if not is_reported and (mixes(cx, left, right) or mixes(cx, right, left)) then
    cx:report({ node = node, message = ("+ mixes %s with %s"):format(cx:show(left, "brief"), cx:show(right, "brief")) })
  end
end

---@type settle.RuleScript
return {
  description = "A + of values that are not both numbers or both strings",
  reason = "JavaScript turns whatever it is given into text or a number, and the result is rarely the one meant.",
  example = {
    bad = 'declare const ids: number[];\n"ids: " + ids;',
    good = 'declare const ids: number[];\n"ids: " + ids.join(", ");',
  },
  language = "typescript",
  per_file = true,
  options = {
    allowAny = { type = "boolean", default = true, doc = "Allow `any`." },
    allowBoolean = { type = "boolean", default = true, doc = "Allow booleans." },
    allowNullish = { type = "boolean", default = true, doc = "Allow `null` and `undefined`." },
    allowNumberAndString = { type = "boolean", default = true, doc = "Allow a number beside a string." },
    allowRegExp = { type = "boolean", default = true, doc = "Allow a regular expression beside a string." },
    skipCompoundAssignments = { type = "boolean", default = false, doc = "Leave `+=` alone." },
  },
  on = { binary = check, assignment = check },
}
