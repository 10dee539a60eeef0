local COMPARISONS =
  { ["="] = true, ["=="] = true, ["!="] = true, ["<"] = true, ["<="] = true, [">"] = true, [">="] = true }

local function check(cx, value, number)
  local t = number.kind == "integer" and cx:type_of(value)
  local enum = t and cx:enum_of(t)
  local member = enum and cx:enum_members(enum)[tonumber(cx:text(number))]
  if enum then
    cx:report({
      node = number,
      message = ("a value of the enum %s is compared with a number"):format(cx:show(enum)),
      suggestions = member and { { message = "Use " .. member.name, fix = { node = number, text = member.name } } },
    })
  end
end

---@type settle.RuleScript
return {
  description = "A comparison of an enum with the number of a member",
  reason = "It means another member as soon as the enum, or the data that defines it, is put in another order.",
  example = {
    bad = "enum Day = {Mon, Tue};\nvar Day: day;\nconstraint day != 2;",
    good = "enum Day = {Mon, Tue};\nvar Day: day;\nconstraint day != Tue;",
  },
  language = "minizinc",
  per_file = true,
  codes = { ["enum-as-integer"] = { severity = "warning", doc = "An enum is compared with a number." } },
  on = {
    binary = function(cx, node)
      if COMPARISONS[node.operator] then
        check(cx, node.left, node.right)
        check(cx, node.right, node.left)
      end
    end,
  },
}
