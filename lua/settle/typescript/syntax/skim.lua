-- Internal. Reads the statements of a declaration file as stubs wherever it can. A declaration that names a module is
-- parsed at once, since the loader needs that name; a block that does is entered.

local lpeg = require "lpeg"
local opaque = require "settle.typescript.syntax.opaque"
local stubs = require "settle.typescript.syntax.stubs"

local P, S, C, Cc, Cp = lpeg.P, lpeg.S, lpeg.C, lpeg.Cc, lpeg.Cp

local function block(from, exported, declare, global, kind, name_from, text, name_to, inside)
  local name = { kind = kind, from = name_from, to = name_to or name_from + #text - 1 }
  name[kind == "string" and "value" or "name"] = text
  local node = { kind = "namespace", from = from, name = name, body = {} }
  node.exported, node.declare, node.global = exported, declare, global
  return node, inside
end

local gap, word = S " \t" ^ 1, opaque.letter * (opaque.letter + lpeg.R "09") ^ 0
local modifiers = ("export" * gap * Cc(true) + Cc(nil)) * ("declare" * gap * Cc(true) + Cc(nil))
local heading = "module" * gap * Cc(nil, "string") * opaque.plain_string
  + (P "namespace" + "module") * gap * Cc(nil, "identifier") * Cp() * C(word) * Cc(nil)
  + Cc(true, "identifier") * Cp() * C "global" * Cc(nil)

local OPENING = opaque.space * (Cp() * modifiers * heading * opaque.blank * "{" * Cp() / block)
local CLOSING = opaque.space * (C "}" + -1 * Cc "") * Cp()

---Deeper blocks are left to the grammar, which has a limit.
local MOST_BLOCKS = 20

---@class ts.Skim
---@field text string
---@field lazy table What a stub needs to be expanded.
---@field state table The grammar's.
---@field parse fun(position: integer): ts.Node?, integer Parses one statement.
---@field private next_import number
local Skim = {}
Skim.__index = Skim

---@param lazy {text: string}
---@param state table
---@param parse fun(position: integer): ts.Node?, integer
---@return ts.Skim
function Skim.new(lazy, state, parse)
  return setmetatable({ text = lazy.text, lazy = lazy, state = state, parse = parse, next_import = 0 }, Skim)
end

---Whether a stub may hold an import type that is spaced out. Its own pattern refuses the usual spelling.
---@private
---@param stub ts.Node
---@return boolean
function Skim:may_import(stub)
  local text = self.text
  if self.next_import < stub.from then
    local at = text:find("import", stub.from, true)
    while at and not (text:find("^%s*[(/]", at + 6) and not text:find("^%([\"']", at + 6)) do
      at = text:find("import", at + 6, true)
    end
    self.next_import = at or math.huge
  end
  return self.next_import <= stub.to
end

---Reads a namespace, `declare module` or `declare global`, with its own statements as stubs.
---@param position integer
---@param depth integer
---@return ts.Node? node Nil when no such block stands there whole.
---@return integer? after
function Skim:block(position, depth)
  local node, inside = OPENING:match(self.text, position)
  if not node or depth > MOST_BLOCKS then
    return nil, nil
  end
  local errors, imports = self.state.errors, self.state.imports
  local error_count, import_count = #errors, #imports
  local after = self:statements(inside, node.body, depth + 1)
  if after and #errors == error_count then
    node.to = after - 1
    return node, after
  end
  -- The grammar reads it again, and knows how to recover.
  for index = math.max(#errors, #imports), 1, -1 do
    errors[index] = index <= error_count and errors[index] or nil
    imports[index] = index <= import_count and imports[index] or nil
  end
  self.next_import = 0
  return nil, nil
end

---Reads statements up to the end of the file or, at a depth above 0, of the block.
---@param position integer
---@param body ts.Node[]
---@param depth integer
---@return integer? after Nil when a block is not closed.
function Skim:statements(position, body, depth)
  local text = self.text
  while true do
    local matched, node, after = pcall(lpeg.match, stubs, text, position)
    -- Whether a namespace holds values depends on those within it, so an inner one is entered too.
    if matched and node and not (depth > 0 and node.kind == "namespace" or self:may_import(node)) then
      node.lazy = self.lazy
    else
      local closer, closed = CLOSING:match(text, position)
      if closer == "" or closer and depth > 0 then
        return (depth == 0 or closer == "}") and closed or nil
      end
      node, after = self:block(position, depth)
      if not node then
        node, after = self.parse(position)
      end
    end
    if after <= position then
      return nil
    end
    body[#body + 1], position = node, after --[[@as integer]]
  end
end

return Skim
