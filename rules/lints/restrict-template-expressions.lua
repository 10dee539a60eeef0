local OPTION_FOR = { number = "allowNumber", bigint = "allowNumber", boolean = "allowBoolean" }
OPTION_FOR.null, OPTION_FOR.undefined = "allowNullish", "allowNullish"

local function is_allowed(cx, t, seen)
  local options = cx.options
  return t.kind == "never" and options.allowNever
    or cx:every(t, function(member)
      local primitive = cx:primitive_of(member)
      if primitive then
        return primitive == "string" or OPTION_FOR[primitive] and options[OPTION_FOR[primitive]]
      elseif options.allowArray and (member.kind == "array" or member.kind == "tuple") then
        local is_met = seen[member]
        seen[member] = true
        return is_met or is_allowed(cx, member:element(), seen)
      end
      return cx:is_any(member) and options.allowAny
        or cx:is_instance(member, "RegExp") and options.allowRegExp
        or cx:is_listed(member, options.allow)
    end)
end

---@type settle.RuleScript
return {
  description = "A value in a template that is not meant to be text",
  reason = 'Objects, arrays and promises turn into text such as "[object Promise]".',
  example = {
    bad = "declare const tags: string[];\n`Tags: ${tags}`;",
    good = 'declare const tags: string[];\n`Tags: ${tags.join(", ")}`;',
  },
  language = "typescript",
  per_file = true,
  options = {
    allow = {
      type = "list",
      default = { { name = { "Error", "URL", "URLSearchParams" }, from = "library" } },
      doc = "Other types that are allowed.",
    },
    allowAny = { type = "boolean", default = true, doc = "Allow `any`." },
    allowArray = { type = "boolean", default = false, doc = "Allow arrays of what is allowed." },
    allowBoolean = { type = "boolean", default = true, doc = "Allow booleans." },
    allowNever = { type = "boolean", default = false, doc = "Allow `never`." },
    allowNullish = { type = "boolean", default = true, doc = "Allow `null` and `undefined`." },
    allowNumber = { type = "boolean", default = true, doc = "Allow numbers and bigints." },
    allowRegExp = { type = "boolean", default = true, doc = "Allow regular expressions." },
  },
  on = {
    template = function(cx, template)
      for _, part in ipairs(template.parent.template ~= template and template.expressions or {}) do
        local t = cx:type_of(part)
        if cx:primitive_of(t) ~= "string" and not is_allowed(cx, t, {}) then
          cx:report({ node = part, message = ("%s does not belong in a template"):format(cx:show(t, "brief")) })
        end
      end
    end,
  },
}
