-- Internal. Parses MiniZinc text one item at a time, so that a syntax error costs only its own item.

local peg = require "settle.peg"
local tokens = require "settle.minizinc.syntax.tokens"

---@class settle.mzn.Fault
---@field from integer
---@field to integer
---@field code "syntax"|"limit"
---@field message string

local DESCRIPTIONS = {
  Item = "an item",
  LetItem = "a declaration or a constraint",
  Annotation = "an annotation",
  Argument = "an expression",
  Arm = "a pattern",
  BaseType = "a type",
  Binding = "a name",
  Bound = "an expression",
  Destructuring = "a name",
  Expression = "an expression",
  Field = "a field",
  FieldPattern = "a field",
  FieldType = "a type",
  Generator = "a generator",
  Index = "an index",
  IndexType = "an index set",
  Name = "a name",
  Operand = "an expression",
  Parameter = "a parameter",
  Pattern = "a pattern",
  QualifiedType = "a type",
  SetType = "a type",
  String = "a string",
  Type = "a type",
}

---@param start string
---@param forms table[]
---@return settle.peg.Parser
local function parser(start, forms)
  return peg.parser({
    start = start,
    descriptions = DESCRIPTIONS,
    rules = function(g)
      require "settle.minizinc.syntax.expressions"(g)
      require "settle.minizinc.syntax.items"(g, forms)
    end,
  })
end

---@class settle.mzn.Syntax
---@field private items settle.peg.Parser
---@field private types settle.peg.Parser
local Syntax = {}
Syntax.__index = Syntax

---@param forms table[]
---@return settle.mzn.Syntax
local function new(forms)
  return setmetatable({ items = parser("EndedItem", forms), types = parser("WholeType", forms) }, Syntax)
end

local STANDARD = new({})

---@param forms table[]? The type forms that scripts add.
---@return settle.mzn.Syntax
function Syntax.with(forms)
  return forms and forms[1] and new(forms) or STANDARD
end

---@param text string
---@param position integer
---@param failure "syntax"|"limit"
---@param state settle.peg.State
---@return settle.mzn.Fault
local function fault_of(text, position, failure, state)
  if failure == "limit" then
    return { from = position, to = position, code = "limit", message = "this item is nested too deeply to parse" }
  end
  return require("settle.minizinc.syntax.recovery").describe(text, state)
end

---An item that does not parse becomes a `broken` node, with its `fault` and the `name` that it seems to declare.
---@param text string
---@param position integer Where the item starts.
---@param state settle.peg.State?
---@return settle.mzn.Node item
---@return integer next
function Syntax:item(text, position, state)
  state = state or {}
  local item, after, failure = self.items:match(text, position, state)
  if after then
    return item, after
  end
  local fault = fault_of(text, position, failure, state)
  after = require("settle.minizinc.syntax.recovery").resume(text, position, fault.from)
  local written = text:sub(position, after - 1)
  local outlined, sort, name = pcall(require("settle.minizinc.syntax.outline").item, written, 1)
  name = outlined and sort ~= "other" and sort ~= "include" and name or nil
  return { kind = "broken", from = position, to = after - 1, name = name, fault = fault, _text = written }, after
end

---@param text string
---@return settle.mzn.Node model
function Syntax:model(text)
  local items, state = {}, {}
  local position = tokens.space:match(text, text:match("^#![^\n]*()") or 1)
  while position <= #text do
    position = self.items:match_many(text, position, state, items)
    if position <= #text then
      items[#items + 1], position = self:item(text, position, state)
    end
  end
  return { kind = "model", from = 1, to = #text, items = items }
end

---@param text string
---@return settle.mzn.Node? type
---@return string? message
function Syntax:type(text)
  local state = {}
  local node, after, failure = self.types:match(text, 1, state)
  if after then
    return node
  end
  return nil, fault_of(text, 1, failure, state).message
end

return Syntax
