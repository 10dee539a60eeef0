-- Internal. What tells two declarations apart when the store puts the members of a union in order: first their text,
-- and only then their place, so that moving a statement changes no message and no inference.

---So much of a declaration's text is compared.
local LONGEST_LABEL = 200

---The node behind the `data` of a type: a symbol, a declared type, a promise, an operator or a signature.
---@param data table
---@return settle.ts.Node?
local function node_of(data)
  local symbol = data.kind == "enum_member" and data.parent or data.symbol or data
  return data.node or symbol.declarations and symbol.declarations[1]
end

---The answer to the store's `label` hook.
---@param self settle.ts.Checker
---@param data any
---@param aspect "text"|"place"
---@return string?
return function(self, data, aspect)
  if type(data) ~= "table" then
    return tostring(data)
  elseif data.key_name then
    return aspect == "place" and data.key_name or nil
  end
  local node = node_of(data)
  local source = node and self:source_of(node)
  if not (node and source) then
    return nil
  elseif aspect == "place" then
    return ("%s %010d"):format(source.path, node.from)
  elseif data.kind == "enum_member" then
    return data.parent.name
  end
  return source.text:sub(node.from, math.min(node.to, node.from + LONGEST_LABEL))
end
