-- Internal. Nodes whose meaning shows only once they are parsed, such as a call that turns out to have generators.
-- Parsing such text once and deciding here keeps the grammar linear. What makes no sense becomes a `malformed` node.

local build = {}

---@param from integer
---@param to integer
---@param message string
---@return settle.mzn.Node
local function malformed(from, to, message)
  return { kind = "malformed", from = from, to = to, message = message }
end

---@param from integer
---@param name string
---@return settle.mzn.Node
function build.identifier(from, name)
  -- The nil fields keep room for what the checker adds.
  return {
    kind = "identifier",
    from = from,
    to = from + #name - 1,
    name = name,
    parent = nil,
    _type = nil,
    _symbol = nil,
  }
end

---@param from integer
---@param text string Numbers, each followed by a comma.
---@param after integer
---@return settle.mzn.Node
function build.numbers(from, text, after)
  local count, is_float = select(2, text:gsub(",", "")), text:find(".", 1, true) ~= nil
  return { kind = "numbers", from = from, to = after - 2, count = count, is_float = is_float }
end

local as_pattern

---@param node settle.mzn.Node
---@return settle.mzn.Node?
local function as_compound_pattern(node)
  local parts = {}
  for i, part in ipairs(node.elements or node.fields) do
    local pattern = as_pattern(node.fields and part.value or part)
    if not pattern then
      return nil
    end
    parts[i] = node.fields
        and { kind = "field_pattern", from = part.from, to = part.to, name = part.name, pattern = pattern }
      or pattern
  end
  return {
    kind = node.kind .. "_pattern",
    from = node.from,
    to = node.to,
    [node.fields and "fields" or "elements"] = parts,
  }
end

---The pattern that an expression spells, if any.
---@param node settle.mzn.Node
---@return settle.mzn.Node?
function as_pattern(node)
  if node.kind == "identifier" then
    return { kind = "binding", from = node.from, to = node.to, name = node.name }
  elseif node.kind == "anonymous" then
    return { kind = "wildcard", from = node.from, to = node.to }
  elseif node.kind == "tuple" or node.kind == "record" then
    return as_compound_pattern(node)
  end
end

---Reads arguments such as `i, j in S where i < j` as generators.
---@param arguments settle.mzn.Node[]
---@return settle.mzn.Node[]?
local function as_generators(arguments)
  local generators, patterns = {}, {}
  for _, argument in ipairs(arguments) do
    local value = argument.kind == "filtered" and argument.value or argument
    local operator = value.kind == "binary" and value.operator
    local ends = operator == "in" or operator == "=" and not patterns[1]
    local pattern = as_pattern(ends and value.left or argument)
    if not pattern then
      return nil
    end
    patterns[#patterns + 1] = pattern
    if ends then
      local generator = { kind = "generator", from = patterns[1].from, to = argument.to, patterns = patterns }
      generator[operator == "in" and "collection" or "value"], generator.condition = value.right, argument.condition
      generators[#generators + 1], patterns = generator, {}
    end
  end
  return generators[1] and not patterns[1] and generators or nil
end

---@param callee settle.mzn.Node
---@param arguments settle.mzn.Node[]
---@param closed integer The position after the arguments.
---@param more settle.mzn.Node[]? A second list in parentheses.
---@param after integer
---@return settle.mzn.Node
function build.call(callee, arguments, closed, more, after)
  local generators = more and more[1] and not more[2] and as_generators(arguments)
  if generators then
    arguments = {
      { kind = "comprehension", from = generators[1].from, to = after - 1, value = more[1], generators = generators },
    }
  elseif more then
    callee = { kind = "call", from = callee.from, to = closed - 1, callee = callee, arguments = arguments }
    arguments = more
  end
  return { kind = "call", from = callee.from, to = after - 1, callee = callee, arguments = arguments, parent = nil }
end

---@param from integer
---@param first settle.mzn.Node
---@param rest settle.mzn.Node[]? The other elements, when a comma follows the first.
---@param after integer
---@return settle.mzn.Node
function build.parentheses(from, first, rest, after)
  if rest then
    table.insert(rest, 1, first)
    return { kind = "tuple", from = from, to = after - 1, elements = rest }
  end
  first.from, first.to, first.parenthesized = from, after - 1, true
  return first
end

---@param kind "array"|"set"
---@return function
local function collection(kind)
  return function(from, elements, generators, after)
    if not generators then
      return { kind = kind, from = from, to = after - 1, elements = elements }
    elseif #elements ~= 1 or elements[1].count then
      return malformed(from, after - 1, "a comprehension has one expression before its |")
    end
    local node = { kind = "comprehension", from = from, to = after - 1, value = elements[1], generators = generators }
    if node.value.kind == "indexed" then
      node.index, node.value = node.value.index, node.value.value
    end
    node.is_set = kind == "set" or nil
    return node
  end
end

build.array, build.set = collection("array"), collection("set")

---Each row is a list of expressions, with `true` after one that a colon follows.
---@param from integer
---@param rows any[][]
---@param after integer
---@return settle.mzn.Node
function build.matrix(from, rows, after)
  local node = { kind = "matrix", from = from, to = after - 1, dimensions = 2, elements = {}, rows = {}, columns = {} }
  local width
  for number, row in ipairs(rows) do
    local is_header, count = number == 1 and row[#row] == true, 0
    for i, cell in ipairs(row) do
      if cell ~= true then
        local list = is_header and node.columns or i == 1 and row[2] == true and node.rows or node.elements
        list[#list + 1], count = cell, count + (list == node.rows and 0 or cell.count or 1)
      end
    end
    if row[1] and count ~= (width or count) then
      return malformed(
        row[1].from,
        row[1].to,
        ("this row has %d elements, and those above have %d"):format(count, width)
      )
    end
    width = width or row[1] and count
  end
  return node
end

---@param from integer
---@param elements settle.mzn.Node[]
---@param after integer
---@return settle.mzn.Node
function build.cube(from, elements, after)
  return { kind = "matrix", from = from, to = after - 1, dimensions = 3, elements = elements, rows = {}, columns = {} }
end

---`x⁻¹`, which is `x ^ -1`.
---@param base settle.mzn.Node
---@param at integer
---@param after integer
---@return settle.mzn.Node
function build.reciprocal(base, at, after)
  local exponent = { kind = "integer", from = at, to = after - 1 }
  return { kind = "binary", from = base.from, to = after - 1, operator = "^", left = base, right = exponent }
end

---A type form that a script added.
---@param form table
---@return function
function build.form(form)
  return function(from, captures, after)
    local types = {}
    for _, capture in ipairs(captures) do
      types[#types + 1] = type(capture) == "table" and capture.kind and capture or nil
    end
    return { kind = "custom_type", from = from, to = after - 1, types = types, _form = form, _captures = captures }
  end
end

return build
