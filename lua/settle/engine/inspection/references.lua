-- Internal. The uses of a symbol. A file is indexed once. Names of members are kept by their text, and resolved only
-- when a symbol of that name is asked about, since finding a member's declaration costs more than finding a variable's.

local Symbol = require "settle.engine.inspection.symbol"
local inspection = require "settle.engine.inspection"
local tables = require "settle.helpers.tables"
local tree = require "settle.helpers.tree"

local references = {}

local NONE = {}

---@param index table<any, settle.Node[]>
---@param key any
---@param node settle.Node
local function add(index, key, node)
  local list = index[key] or {}
  index[key], list[#list + 1] = list, list[#list] ~= node and node or nil
end

---@param cx settle.Context
---@param root settle.Node
---@return {uses: table<settle.Symbol, settle.Node[]>, waiting: table<string, settle.Node[]>}
local function index_of(cx, root)
  local known, inspector = inspection.memo(cx, "references"), inspection.inspector(cx, "use_of")
  if not known[root] then
    local uses, waiting = {}, {}
    for node in tree.walk(cx._program, root, inspector.NAMES) do
      local binding, symbol, member = inspector:use_of(node)
      if binding then
        add(uses, binding, node)
        add(uses, symbol or binding, node)
      end
      if member then
        add(waiting, member, node)
      end
    end
    known[root] = { uses = uses, waiting = waiting }
  end
  return known[root]
end

---@param cx settle.Context
---@param root settle.Node
---@param symbol settle.Symbol
---@return settle.Node[] in source order
local function in_file(cx, root, symbol)
  local index, found = index_of(cx, root), {}
  for _, node in ipairs(index.waiting[symbol.name] or NONE) do
    local member = inspection.inspector(cx, "member_used"):member_used(node)
    for _, part in ipairs(member and Symbol.parts(member) or NONE) do
      add(index.uses, part, node)
    end
  end
  index.waiting[symbol.name] = nil
  for _, part in ipairs(Symbol.parts(symbol)) do
    tables.append(found, index.uses[part])
  end
  found = tables.distinct(found)
  table.sort(found, tables.by({ "from", "to" }))
  return found
end

---@param cx settle.Context
---@param symbol settle.Symbol
---@param within settle.Node? by default every checked file
---@return settle.Node[]
function references.find(cx, symbol, within)
  local found, program = {}, cx._program
  for _, source in ipairs(within and { cx:source_of(within) } or program.checked) do
    local root = program.session:tree(source)
    for _, node in ipairs(root and in_file(cx, root, symbol) or NONE) do
      found[#found + 1] = (not within or node.from >= within.from and node.to <= within.to) and node or nil
    end
  end
  return found
end

---Whether a use lies within a declaration of its own symbol, as a recursive call does. A variable's value may use it.
---@param symbol settle.Symbol
---@param use settle.Node
---@return boolean
local function is_recursive(symbol, use)
  local is_value = symbol.kind == "variable" or symbol.kind == "property" or symbol.kind == "type_parameter"
  for _, declaration in ipairs(is_value and NONE or symbol.declarations) do
    local holder = declaration.from <= use.from and use.to <= declaration.to and use
    while holder and holder ~= declaration do
      holder = holder.parent
    end
    if holder then
      return true
    end
  end
  return false
end

---@param cx settle.Context
---@param symbol settle.Symbol
---@param within settle.Node?
---@return boolean
function references.is_read(cx, symbol, within)
  local inspector = inspection.inspector(cx, "access_of")
  if inspector.may_hide_uses and symbol.declarations[1] and inspector:may_hide_uses(symbol.declarations[1]) then
    return true
  end
  for _, use in ipairs(references.find(cx, symbol, within)) do
    local is_read = inspector:access_of(use) ~= "write"
      or inspector.reads_member and inspector:reads_member(use, symbol)
    if is_read and not is_recursive(symbol, use) then
      return true
    end
  end
  return false
end

return references
