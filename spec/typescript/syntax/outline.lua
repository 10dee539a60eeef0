-- Prints syntax trees compactly, so that a spec can hold a whole tree on one line.

local children = require("settle.typescript.syntax.nodes").children
local syntax = require "settle.typescript.syntax"

local outline = {}

local UNSHOWN = { kind = true, from = true, to = true, captures = true, form = true }

local function attributes(node)
  local shown = {}
  for key, value in pairs(node) do
    if value == true and not UNSHOWN[key] then
      shown[#shown + 1] = key
    elseif type(value) ~= "table" and not UNSHOWN[key] then
      shown[#shown + 1] = key .. "=" .. tostring(value)
    end
  end
  table.sort(shown)
  return shown
end

---`(kind attributes children)`, with lists in square brackets, and names and numbers bare.
function outline.of(node)
  if node.kind == "identifier" or node.kind == "keyword_type" or node.kind == "number" then
    return tostring(node.name or node.value)
  elseif node.kind == "type_reference" and not node.type_arguments then
    return outline.of(node.name)
  elseif node.kind == "binary" then
    return ("(%s %s %s)"):format(outline.of(node.left), node.operator, outline.of(node.right))
  end
  local parts = node.kind and { node.kind, (table.unpack or unpack)(attributes(node)) } or {}
  for _, field in ipairs(children[node.kind] or {}) do
    parts[#parts + 1] = node[field] and outline.of(node[field])
  end
  for _, item in ipairs(node) do
    parts[#parts + 1] = outline.of(item)
  end
  return (node.kind and "(%s)" or "[%s]"):format(table.concat(parts, " "))
end

function outline.parse(text, path, options)
  return syntax.parse({ path = path or "a.ts", text = text }, options)
end

---The statements of a text that must have no error. An expression statement shows as its expression.
function outline.statements(text, path)
  local file, errors = outline.parse(text, path)
  assert(not errors[1], errors[1] and errors[1].message)
  local parts = {}
  for index, statement in ipairs(file.body) do
    parts[index] = outline.of(statement.kind == "expression_statement" and statement.expression or statement)
  end
  return table.concat(parts, "; ")
end

return outline
