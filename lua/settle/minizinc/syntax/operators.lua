-- Internal. Operators and their precedence. The grammar captures a flat run of operands and operators, and this
-- makes the tree without recursion, so a sum can have any number of terms.

local operators = {}

local RANGE, POWER = 9, 12

---From the loosest to the tightest. `++` leans left here, as the others do: its types are the same either way.
local LEVELS = {
  "<->",
  "-> <-",
  "\\/ xor",
  "/\\",
  "< > <= >= = != ~= ~!=",
  "in subset superset",
  "union diff symdiff",
  "intersect",
  ".. <.. ..< <..<",
  "+ - ~+ ~-",
  "* / div mod ~* ~/ ~div",
  "^",
  "++",
  "default",
}
local UNCHAINED = { [5] = true, [6] = true, [RANGE] = true }

---Other ways to write an operator.
local SPELLINGS = {
  ["=="] = "=",
  ["↔"] = "<->",
  ["⟷"] = "<->",
  ["⇔"] = "<->",
  ["→"] = "->",
  ["⇒"] = "->",
  ["←"] = "<-",
  ["⇐"] = "<-",
  ["∨"] = "\\/",
  ["∧"] = "/\\",
  ["⊻"] = "xor",
  ["≠"] = "!=",
  ["≤"] = "<=",
  ["≥"] = ">=",
  ["∈"] = "in",
  ["⊆"] = "subset",
  ["⊇"] = "superset",
  ["∪"] = "union",
  ["∩"] = "intersect",
  ["∖"] = "diff",
}

local LEVEL = {}
for level, names in ipairs(LEVELS) do
  for name in names:gmatch("%S+") do
    LEVEL[name] = level
  end
end
for spelling, name in pairs(SPELLINGS) do
  LEVEL[spelling] = LEVEL[name]
end

---A function between backticks binds tighter than any operator.
local BACKTICKS = #LEVELS + 1

---The spellings of the operators from `loosest` to `tightest`, longest first, without the ranges.
---@param loosest string
---@param tightest string
---@return string[]
function operators.between(loosest, tightest)
  local found = {}
  for spelling, level in pairs(LEVEL) do
    if level >= LEVEL[loosest] and level <= LEVEL[tightest] and level ~= RANGE then
      found[#found + 1] = spelling
    end
  end
  table.sort(found, function(a, b)
    return #a > #b or #a == #b and a < b
  end)
  return found
end

---@param left settle.mzn.Node
---@param operator string|settle.mzn.Node A name between backticks is an identifier.
---@param right settle.mzn.Node|integer A range that is open to the right has its end position here.
---@return settle.mzn.Node
local function combine(left, operator, right)
  local level = LEVEL[operator]
  if type(right) == "number" then
    return { kind = "unary", from = left.from, to = right - 1, operator = operator .. "o", operand = left }
  elseif not level then
    return { kind = "call", from = left.from, to = right.to, callee = operator, arguments = { left, right } }
  elseif level >= POWER and left.kind == "unary" and not left.parenthesized then
    left.operand, left.to = combine(left.operand, operator, right), right.to
    return left
  elseif UNCHAINED[level] and left.kind == "binary" and LEVEL[left.operator] == level and not left.parenthesized then
    local message = ("%s cannot follow %s without parentheses"):format(operator, left.operator)
    return { kind = "malformed", from = left.from, to = right.to, message = message }
  end
  return {
    kind = "binary",
    from = left.from,
    to = right.to,
    operator = SPELLINGS[operator] or operator,
    left = left,
    right = right,
    parent = nil,
    _type = nil,
  }
end

---@param first settle.mzn.Node
---@param rest any[]? Operators and operands in turn. It is used up as the stack.
---@return settle.mzn.Node
function operators.climb(first, rest)
  if not rest then
    return first
  end
  local top, value = 0, first
  for i = 1, #rest, 2 do
    local operator, operand = rest[i], rest[i + 1]
    local level = LEVEL[operator] or BACKTICKS
    while top > 0 and (type(value) == "number" or (LEVEL[rest[top]] or BACKTICKS) >= level) do
      value, top = combine(rest[top - 1], rest[top], value), top - 2
    end
    rest[top + 1], rest[top + 2], top, value = value, operator, top + 2, operand
  end
  for i = top, 2, -2 do
    value = combine(rest[i - 1], rest[i], value)
  end
  return value
end

return operators
