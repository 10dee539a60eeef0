-- Internal. The methods of `cx` about what the tree leaves out: tokens, comments and documentation.
-- definitions/inspection.lua describes each.

local Symbol = require "settle.engine.inspection.symbol"
local checks = require "settle.engine.scripts.context.checks"
local core = require "settle.core"
local inspection = require "settle.engine.inspection"

local expect_node = checks.node

local Context = {}

local function tokens()
  return require "settle.engine.inspection.tokens"
end

for method, are_comments in pairs({ tokens = false, comments = true }) do
  Context[method] = function(self, node)
    local kept = {}
    for _, token in ipairs(tokens().within(self, expect_node(method, node))) do
      kept[#kept + 1] = (token.kind == "comment") == are_comments and token or nil
    end
    return kept
  end
end

function Context:token_after(node)
  return tokens().beside(self, expect_node("token_after", node), 1)
end

function Context:token_before(node)
  return tokens().beside(self, expect_node("token_before", node), -1)
end

function Context:comments_before(node)
  return tokens().comments_before(self, expect_node("comments_before", node))
end

---The declarations whose comments speak for a thing.
---@param self settle.Context
---@param method string
---@param thing any
---@return settle.Node[]
local function declarations_of(self, method, thing)
  if core.is_type(thing) and thing.kind == "signature" then
    return { self:definition_of(thing) }
  elseif core.is_type(thing) or Symbol.is(thing) then
    local symbol = self:symbol_of(thing)
    return symbol and symbol.declarations or {}
  elseif inspection.inspector(self, "is_declaration"):is_declaration(expect_node(method, thing)) then
    return { thing }
  end
  local symbol = self:symbol_of(thing)
  return symbol and symbol.declarations or {}
end

function Context:doc_of(thing)
  for _, declaration in ipairs(declarations_of(self, "doc_of", thing)) do
    local doc = require("settle.engine.inspection.docs").of(self, declaration)
    if doc then
      return doc
    end
  end
  return nil
end

function Context:tag_of(thing, name)
  if type(name) ~= "string" or name:find("^@") then
    checks.misuse('cx:tag_of needs the name of a tag without its @, such as "deprecated"')
  end
  local docs = require "settle.engine.inspection.docs"
  for _, declaration in ipairs(declarations_of(self, "tag_of", thing)) do
    local text = docs.tags(self, declaration)[name]
    if text then
      return text
    end
  end
  return nil
end

function Context:names_with_tag(name)
  if type(name) ~= "string" or name:find("^@") then
    checks.misuse('cx:names_with_tag needs the name of a tag without its @, such as "deprecated"')
  end
  return require("settle.engine.inspection.docs").names(self, name)
end

function Context:node_at(source, byte)
  if type(source) ~= "table" or not source.span or type(byte) ~= "number" then
    checks.misuse("cx:node_at needs a source, such as cx.source, and then a byte")
  end
  local node, inner = nil, self._program.session:tree(source)
  while inner do
    node, inner = inner, nil
    for _, child in ipairs(self:children(node)) do
      inner = child.from <= byte and byte <= child.to and child or inner
    end
  end
  return node
end

---For each kind of parentheses, the field that holds what is inside.
local PARENTHESES = { parenthesized = "expression", parenthesized_type = "type" }

function Context:inner(node) -- luacheck: no self
  expect_node("inner", node)
  while PARENTHESES[node.kind] do
    node = node[PARENTHESES[node.kind]]
  end
  return node
end

function Context:outer(node) -- luacheck: no self
  expect_node("outer", node)
  while node.parent and PARENTHESES[node.parent.kind] do
    node = node.parent
  end
  return node
end

return Context
