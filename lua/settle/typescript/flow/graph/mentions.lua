-- Finds the names that a condition can say something about. Internal.
-- It may name too many, which costs only time, but never too few: a walk skips the steps that do not name its subject.

local syntax = require "settle.typescript.flow.syntax"

local mentions = {}

local NONE = {}

---Stands for a key that is a constant, as in `row[KEY]`, which may be the name of any property.
mentions.COMPUTED = "[constant]"

---Stands for any other key that is not written out. It is never taken for a named property.
mentions.VARYING = "[]"

---Stands for every name. The steps for calls have it, while a script has an `effect` rule.
mentions.ANY = "[any]"

---How many constants a condition is followed through, as in `const ok = typeof x === "string"`.
mentions.ALIAS_DEPTH = 5

local NARROWING_OPERATORS = {}
for operator in ("=== !== == != instanceof in && || ?? ,"):gmatch("%S+") do
  NARROWING_OPERATORS[operator] = true
end

---@param checker settle.ts.Checker
---@param index settle.ts.Node
---@return string
local function key_name(checker, index)
  index = syntax.unparenthesized(index)
  if index.kind == "string" or index.kind == "number" then
    return checker:property_name(index)
  end
  local symbol = index.kind == "identifier" and checker:resolve_value(index)
  return (index.kind == "member" or (symbol and symbol.mutability == "const")) and mentions.COMPUTED or mentions.VARYING
end

---The name under which steps that concern an identifier, `this` or a property access are indexed.
---@param checker settle.ts.Checker
---@param node settle.ts.Node
---@return string?
function mentions.name_of(checker, node)
  local kind = node.kind
  if kind == "identifier" then
    return node.name
  elseif kind == "member" then
    return node.name.name
  elseif kind == "index" then
    return key_name(checker, node.index)
  elseif kind == "this" or kind == "super" then
    return kind
  end
end

---The expression that a constant stands for, or is destructured from. A call also counts for a `let` that keeps it.
---@param checker settle.ts.Checker
---@param identifier settle.ts.Node
---@return settle.ts.Node?
local function aliased(checker, identifier)
  local symbol = checker:resolve_value(identifier)
  if symbol and symbol.mutability == "const" then
    return syntax.root_declaration(symbol.declaration).initializer
  elseif symbol and symbol.mutability == "let" and checker.typing.correlate then
    local value = symbol.declaration.kind == "declarator" and symbol.declaration.initializer
    return value and value.kind == "call" and checker:is_unchanging(symbol) and value or nil
  end
end

local collect

---@param search {checker: settle.ts.Checker, names: string[], seen: table<settle.ts.Node, integer>?}
---@param identifier settle.ts.Node
---@param depth integer
local function follow_alias(search, identifier, depth)
  local value = depth < mentions.ALIAS_DEPTH and aliased(search.checker, identifier)
  if value then
    search.seen = search.seen or {}
    if depth < (search.seen[value] or mentions.ALIAS_DEPTH) then
      search.seen[value] = depth
      collect(search, value, depth + 1)
    end
  end
end

---A script's `narrow` rule may give a meaning to any part of a test, and to a string as the name of a property.
---@param search table
---@param node settle.ts.Node
---@param depth integer
---@return settle.ts.Node? the part that is left to the caller, so that a long chain does not recurse
local function collect_other(search, node, depth)
  if node.kind == "string" then
    table.insert(search.names, node.value)
  elseif node.kind == "binary" then
    collect(search, node.right, depth)
    return node.left
  end
  for _, part in ipairs(node.elements or node.expressions or node.arguments or node.properties or NONE) do
    collect(search, part.kind == "property_assignment" and part.value or part, depth)
  end
  return node.expression or node.operand or node.kind == "shorthand_property" and node.name or nil
end

---@param search table
---@param node settle.ts.Node?
---@param depth integer
function collect(search, node, depth)
  local names, is_open = search.names, search.checker.typing.narrow
  while node do
    local kind, rest = node.kind, nil
    names[#names + 1] = mentions.name_of(search.checker, node)
    if kind == "identifier" then
      follow_alias(search, node, depth)
    elseif kind == "member" or kind == "index" then
      rest = node.object
      collect(search, is_open and node.index or nil, depth)
    elseif kind == "parenthesized" or kind == "non_null" or kind == "satisfies" or kind == "await" then
      rest = node.expression
    elseif kind == "unary" then
      rest = (is_open or node.operator == "!" or node.operator == "typeof") and node.operand or nil
    elseif kind == "assignment" or (kind == "binary" and NARROWING_OPERATORS[node.operator]) then
      collect(search, node.right, depth)
      rest = node.left
    elseif kind == "conditional" then
      collect(search, node.condition, depth)
      collect(search, node.when_true, depth)
      rest = node.when_false
    elseif kind == "call" then
      if node.arguments[1] then
        names.calls = names.calls or {}
        table.insert(names.calls, node)
      end
      for _, argument in ipairs(node.arguments) do
        collect(search, argument, depth)
      end
      rest = (node.in_chain or node.callee.kind ~= "identifier") and node.callee or nil
    elseif is_open then
      rest = collect_other(search, node, depth)
    end
    node = rest
  end
end

---@param checker settle.ts.Checker
---@param condition settle.ts.Node
---@param names string[]? a list to add to
---@return string[] names with, as `calls`, the calls whose results are involved
function mentions.of(checker, condition, names)
  names = names or {}
  collect({ checker = checker, names = names }, condition, 0)
  return names
end

return mentions
