-- Internal. Small helpers for tables.

local tables = {}

---The keys in a stable order, since the order of `pairs` must never reach output.
---@param map table
---@return any[]
function tables.keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys, function(a, b)
    return tostring(a) < tostring(b)
  end)
  return keys
end

---A new table with the fields of each argument; later ones win, and nil arguments are skipped.
---@param ... table?
---@return table
function tables.merge(...)
  local merged = {}
  for index = 1, select("#", ...) do
    for key, value in pairs(select(index, ...) or {}) do
      merged[key] = value
    end
  end
  return merged
end

---@generic T
---@param list T[]
---@param more T[]?
---@return T[] list
function tables.append(list, more)
  for _, item in ipairs(more or {}) do
    list[#list + 1] = item
  end
  return list
end

---A new list with the items of each argument; nil arguments are skipped.
---@generic T
---@param ... T[]?
---@return T[]
function tables.concat(...)
  local all = {}
  for index = 1, select("#", ...) do
    tables.append(all, (select(index, ...)))
  end
  return all
end

---The first item for each key.
---@generic T
---@param list T[]
---@param key_of (fun(item: T): any)? by default the item itself
---@return T[]
function tables.distinct(list, key_of)
  local kept, seen = {}, {}
  for _, item in ipairs(list) do
    local key = key_of and key_of(item) or item
    kept[#kept + 1], seen[key] = not seen[key] and item or nil, true
  end
  return kept
end

---@generic T, U
---@param list T[]
---@param fn fun(item: T): U
---@return U[]
function tables.map(list, fn)
  local mapped = {}
  for index, item in ipairs(list) do
    mapped[index] = fn(item)
  end
  return mapped
end

---A list as it is, or the trimmed items of a comma-separated string.
---@param value string|any[]|nil
---@return any[]?
function tables.list(value)
  if type(value) ~= "string" then
    return value
  end
  local items = {}
  for item in value:gmatch("[^,]+") do
    items[#items + 1] = item:match("^%s*(.*%S)")
  end
  return items
end

---The items of `list` that `other` lacks. A key that stands twice in `other` takes away two items.
---@generic T
---@param list T[]
---@param other T[]
---@param key_of fun(item: T): any
---@return T[]
function tables.without(list, other, key_of)
  local counts, rest = {}, {}
  for _, key in ipairs(tables.map(other, key_of)) do
    counts[key] = (counts[key] or 0) + 1
  end
  for _, item in ipairs(list) do
    local key = key_of(item)
    counts[key] = (counts[key] or 0) - 1
    rest[#rest + 1] = counts[key] < 0 and item or nil
  end
  return rest
end

---An order on records by the named fields, the first deciding first.
---@param fields string[]
---@return fun(a: table, b: table): boolean
function tables.by(fields)
  return function(a, b)
    for _, field in ipairs(fields) do
      if a[field] ~= b[field] then
        return a[field] < b[field]
      end
    end
    return false
  end
end

return tables
