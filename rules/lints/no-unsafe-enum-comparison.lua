local COMPARISONS = { ["<"] = true, ["<="] = true, [">"] = true, [">="] = true }
COMPARISONS["=="], COMPARISONS["!="], COMPARISONS["==="], COMPARISONS["!=="] = true, true, true, true

local function shares_enum(cx, t, enum)
  return cx:some(t, function(member)
    return cx:enum_of(member) == enum
  end)
end

---Whether `t` has a member of an enum whose values are of the primitive that `other` is, and nothing in common with it.
local function is_mismatch(cx, t, other)
  local primitive, found = cx:primitive_of(other), false
  if primitive ~= "string" and primitive ~= "number" or cx:enum_of(other) and cx:enum_of(other) == cx:enum_of(t) then
    return false
  end
  for _, member in ipairs(t:regular():literals():members()) do
    local enum = cx:enum_of(member)
    if other:regular():contains(member) or enum and shares_enum(cx, other, enum) then
      return false
    end
    found = found or enum and cx:may_be(enum, primitive)
  end
  return found
end

---Offers the member of the enum in place of its value.
local function suggestions(cx, t, literal)
  local value, enum = cx:constant(cx:type_of(literal)), cx:symbol_of(cx:enum_of(t) or t)
  for _, member in ipairs(value and enum and cx:lookup(literal, enum.name) == enum and cx:enum_members(t) or {}) do
    if member.value == value and member.name:find("^[%a_$][%w_$]*$") then
      local text = enum.name .. "." .. member.name
      return { { message = "Use " .. text, fix = { node = literal, text = text } } }
    end
  end
end

local function check(cx, node, left, right)
  for _ = 1, 2 do
    local t, other = cx:type_of(left), cx:type_of(right)
    if (t.kind == "unique" or t.kind == "union") and is_mismatch(cx, t, other) then
      local message = ("%s is compared with %s, which is not of that enum"):format(
        cx:show(t, "brief"),
        cx:show(other, "brief")
      )
      return cx:report({ node = node, message = message, suggestions = suggestions(cx, t, right) })
    end
    left, right = right, left
  end
end

---@type settle.RuleScript
return {
  description = "A comparison of an enum with a value that is not of that enum",
  reason = "It relies on the value behind a member, and goes wrong without a word when that value changes.",
  example = {
    bad = "enum Level { Low, High }\ndeclare const level: Level;\nlevel === 1;",
    good = "enum Level { Low, High }\ndeclare const level: Level;\nlevel === Level.High;",
  },
  language = "typescript",
  per_file = true,
  on = {
    binary = function(cx, node)
      if COMPARISONS[node.operator] then
        check(cx, node, node.left, node.right)
      end
    end,
    case_clause = function(cx, case)
      if case.test then
        check(cx, case.test, case.parent.expression, case.test)
      end
    end,
  },
}
