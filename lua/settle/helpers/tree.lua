-- Internal. Walks the syntax trees of any front end, without recursion.

local tree = {}

---@param value any
---@return boolean
local function is_node(value)
  return type(value) == "table" and type(value.kind) == "string" and type(value.from) == "number"
end

---For a front end that does not list children: the nodes in every public field, and in lists there.
---@param node table
---@return table[]
local function discovered_children(node)
  local found = {}
  for key, value in pairs(node) do
    if type(value) == "table" and key ~= "parent" and not tostring(key):find("^_") then
      for _, child in ipairs(is_node(value) and { value } or value) do
        found[#found + 1] = is_node(child) and child or nil
      end
    end
  end
  table.sort(found, require("settle.helpers.tables").by({ "from", "to", "kind" }))
  return found
end

---A function that pushes a node's children on a stack, last first, and gives the new top.
---@param program settle.Program
---@return fun(node: table, stack: table[], top: integer): integer
local function pusher(program)
  local children = program.front_end.children or program.session.children or discovered_children
  if type(children) == "function" then
    return function(node, stack, top)
      local list = children(node)
      for index = #list, 1, -1 do
        top = top + 1
        stack[top] = list[index]
      end
      return top
    end
  end
  return function(node, stack, top)
    local fields = children[node.kind]
    for field = fields and #fields or 0, 1, -1 do
      local child = node[fields[field]]
      if child and child.kind then
        top = top + 1
        stack[top] = child
      elseif child then
        for index = #child, 1, -1 do
          top = top + 1
          stack[top] = child[index]
        end
      end
    end
    return top
  end
end

---@param program settle.Program
---@param node table
---@return table[] in source order
function tree.children(program, node)
  local stack, children = {}, {}
  for index = pusher(program)(node, stack, 0), 1, -1 do
    children[#children + 1] = stack[index] or nil
  end
  return children
end

---The walk of a front end that lists the fields which hold children. It is `pusher` written out, since lints spend
---much of their time here.
---@param fields_of table<string, string[]>
---@param root table
---@param kinds table<string, any>?
---@return fun(): table?
local function walk_fields(fields_of, root, kinds)
  local stack, size = { root }, 1
  return function()
    local top = size
    while top > 0 do
      local node = stack[top]
      top = top - 1
      if node then
        local kind = node.kind
        local fields = fields_of[kind]
        for field = fields and #fields or 0, 1, -1 do
          local child = node[fields[field]]
          if child then
            if child.kind then
              top = top + 1
              stack[top] = child
            else
              for index = #child, 1, -1 do
                top = top + 1
                stack[top] = child[index]
              end
            end
          end
        end
        if not kinds or kinds[kind] then
          size = top
          return node
        end
      end
    end
    size = 0
  end
end

---Iterates over `root` and the nodes below it, parents first, in source order.
---@param program settle.Program
---@param root table
---@param kinds table<string, any>? only nodes of these kinds
---@return fun(): table?
function tree.walk(program, root, kinds)
  local fields_of = program.front_end.children or program.session.children
  if type(fields_of) == "table" then
    return walk_fields(fields_of, root, kinds)
  end
  local push, stack, size = pusher(program), { root }, 1
  return function()
    local top = size
    while top > 0 do
      local node = stack[top]
      top = node and push(node, stack, top - 1) or top - 1
      if node and (not kinds or kinds[node.kind]) then
        size = top
        return node
      end
    end
    size = 0
  end
end

return tree
