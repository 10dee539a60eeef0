-- Internal. Tokens and comments. No list of them is kept: the tree says where strings, regular expressions and the
-- like stand, so what lies between two nodes can be split by a simple pattern when someone asks.

local inspection = require "settle.engine.inspection"
local lpeg = require "lpeg"
local tree = require "settle.helpers.tree"

---How a front end's text splits.
---@class settle.Lexis
---@field space userdata
---@field comment userdata
---@field token userdata matches one token, and captures its kind
---@field whole table<string, string> for a kind of node that is one token, the kind of that token
---@field pieces table<string, userdata> for a kind of node that is text with parts in it, a pattern for a piece of text

local tokens = {}

---@param lexis settle.Lexis
---@param text string
---@param gap {from: integer, to: integer, holder: settle.Node}
---@param found settle.Token[]
local function split(lexis, text, gap, found)
  local at, piece = gap.from, lexis.pieces[gap.holder.kind]
  while true do
    at = lpeg.match(lexis.space, text, at)
    if at > gap.to then
      return
    end
    local kind, after = "comment", lpeg.match(lexis.comment, text, at)
    if not after and piece then
      kind, after = "string", lpeg.match(piece, text, at)
    end
    if not after then
      kind, after = lpeg.match(lexis.token, text, at)
    end
    after = math.min(after, gap.to + 1)
    found[#found + 1] = { kind = kind, from = at, to = after - 1, text = text:sub(at, after - 1) }
    at = after
  end
end

---The children of a node, and the place of each among them.
---@param cx settle.Context
---@param node settle.Node
---@return table
local function children_of(cx, node)
  local known = inspection.memo(cx, "children")
  if not known[node] then
    local children = tree.children(cx._program, node) --[[@as table]]
    table.sort(children, function(a, b)
      return a.from < b.from or a.from == b.from and a.to < b.to
    end)
    for index = 1, #children do
      children[children[index]] = index
    end
    known[node] = children
  end
  return known[node]
end

---The text of `holder` after its child number `index`, up to the next one.
---@param cx settle.Context
---@param text string
---@param holder settle.Node
---@param index integer 0 for the text before the first child
---@return {from: integer, to: integer, holder: settle.Node}
local function gap_after(cx, text, holder, index)
  local children, is_root = children_of(cx, holder), not holder.parent
  local from = children[index] and children[index].to + 1 or is_root and 1 or holder.from
  local to = children[index + 1] and children[index + 1].from - 1 or is_root and #text or holder.to
  return { from = from, to = to, holder = holder }
end

---Adds what lies directly in one gap of a node.
---@param cx settle.Context
---@param text string
---@param holder settle.Node
---@param index integer
---@param found settle.Token[]
---@return settle.Token[] found
local function add_gap(cx, text, holder, index, found)
  local lexis, gap = inspection.inspector(cx, "lexis").lexis, gap_after(cx, text, holder, index)
  local whole = not children_of(cx, holder)[1] and lexis.whole[holder.kind]
  if whole then
    found[#found + 1] = { kind = whole, from = gap.from, to = gap.to, text = text:sub(gap.from, gap.to) }
  else
    split(lexis, text, gap, found)
  end
  return found
end

---The tokens and comments of a node, in order.
---@param cx settle.Context
---@param root settle.Node
---@return settle.Token[]
function tokens.within(cx, root)
  local text, found, node, index = cx:source_of(root).text, {}, root, 0
  while true do
    add_gap(cx, text, node, index, found)
    local child = children_of(cx, node)[index + 1]
    if child then
      node, index = child, 0
    elseif node == root then
      return found
    else
      node, index = node.parent, children_of(cx, node.parent)[node]
    end
  end
end

---The nearest token, not a comment, after a node (`step` 1) or before it (-1).
---@param cx settle.Context
---@param node settle.Node
---@param step integer
---@return settle.Token?
function tokens.beside(cx, node, step)
  local text, behind = cx:source_of(node).text, step < 0 and 1 or 0
  local holder = node.parent
  local index = holder and children_of(cx, holder)[node] - behind
  while holder do
    local found = add_gap(cx, text, holder, index, {})
    for position = step > 0 and 1 or #found, step > 0 and #found or 1, step do
      if found[position].kind ~= "comment" then
        return found[position]
      end
    end
    local child = children_of(cx, holder)[index + 1 - behind]
    if child then
      holder, index = child, behind * #children_of(cx, child)
    else
      holder, index = holder.parent, holder.parent and children_of(cx, holder.parent)[holder] - behind
    end
  end
  return nil
end

---The comments between a node and the token before it.
---@param cx settle.Context
---@param node settle.Node
---@return settle.Token[]
function tokens.comments_before(cx, node)
  local text, found = cx:source_of(node).text, {}
  while node.parent and node.parent.parent and node.parent.from == node.from do
    node = node.parent
  end
  if node.parent then
    add_gap(cx, text, node.parent, children_of(cx, node.parent)[node] - 1, found)
  elseif text:find("%S") < node.from then
    -- An item that was read on its own, as those of a library are, follows the comment that ends before it.
    local from = text:sub(1, node.from - 1):match(".*()/%*%*")
    split(
      inspection.inspector(cx, "lexis").lexis,
      text,
      { from = from or node.from, to = node.from - 1, holder = node },
      found
    )
  end
  local comments = {}
  for _, token in ipairs(found) do
    comments = token.kind == "comment" and comments or {}
    comments[#comments + 1] = token.kind == "comment" and token or nil
  end
  return comments
end

return tokens
