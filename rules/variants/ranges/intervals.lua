-- Interval arithmetic for ../ranges.lua. What it computes is fresh, so `let sum = 1 + 2` is still a number.

local intervals = {}

local IS_LESS = { ["<"] = true, ["<="] = true, [">"] = false, [">="] = false }
local OPERATORS = { ["+"] = true, ["-"] = true, ["*"] = true, ["/"] = true }

function intervals.negative(number)
  return 0 - number
end

---The least and the greatest number of a literal or a range; nothing for any other type.
function intervals.ends(t)
  if t.kind == "deferred" and t.name == "Range" then
    return t:arguments()[1].value + 0.0, t:arguments()[2].value + 0.0
  elseif t.kind == "literal" and type(t.value) == "number" then
    return t.value + 0.0, t.value + 0.0
  end
end

function intervals.range(cx, low, high)
  return low > high and cx.store.never or low == high and cx:literal(low) or cx:apply("Range", low, high)
end

function intervals.meet(cx, a, b)
  local low, high = intervals.ends(a)
  local other_low, other_high = intervals.ends(b)
  local common = intervals.range(cx, math.max(low, other_low), math.min(high, other_high))
  return cx:is_fresh(a) and cx:is_fresh(b) and cx:fresh(common) or common
end

---The ends of the smallest range that holds every member of a type.
local function hull(t)
  local least, most = math.huge, -math.huge
  for _, member in ipairs(t:members()) do
    local low, high = intervals.ends(member)
    if not low then
      return nil
    end
    least, most = math.min(least, low), math.max(most, high)
  end
  return least <= most and least or nil, most
end

local function operate(sign, a, b)
  return sign == "+" and a + b or sign == "-" and a - b or sign == "*" and a * b or a / b
end

---The range of an operation's results. It has none if zero could divide, or if an infinite end could give NaN.
function intervals.combine(cx, sign, left, right)
  local a, b = hull(left)
  local c, d = hull(right)
  if not (OPERATORS[sign] and a and c) or sign == "/" and c <= 0 and d >= 0 then
    return nil
  end
  local w, x, y, z = operate(sign, a, c), operate(sign, a, d), operate(sign, b, c), operate(sign, b, d)
  local is_number = w == w and x == x and y == y and z == z
  return is_number and cx:fresh(intervals.range(cx, math.min(w, x, y, z), math.max(w, x, y, z))) or nil
end

---The rule for unary operators. A negative literal keeps its usual type.
function intervals.negate(cx, node, base)
  local is_number = node.operator == "-" and base().name == "number"
  return is_number and intervals.combine(cx, "-", cx:literal(0), cx:type_of(node.operand)) or nil
end

---Whether a comparison that went this way puts its left side below its right; nil for any other test.
function intervals.is_below(sign, holds)
  if IS_LESS[sign] ~= nil then
    return IS_LESS[sign] == holds
  end
end

---The part of `t` that is below, or above, a value of the type `limit`. As elsewhere in TypeScript, NaN is ignored.
function intervals.cut(cx, t, limit, is_below)
  local low, high = hull(limit)
  local allowed = low and cx:fresh(cx:apply("Range", is_below and -math.huge or low, is_below and high or math.huge))
  local kept = {}
  for position, member in ipairs(t:members()) do
    local is_cut = allowed and (intervals.ends(member) or member == cx:type("number"))
    kept[position] = is_cut and cx:intersection(member, allowed) or member
  end
  return cx:union(kept)
end

return intervals
