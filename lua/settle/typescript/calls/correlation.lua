-- Internal. A call such as `dial.label(dial.reading)` reads one value twice. When that value is a union and cannot
-- change, both reads see the same member, so the call is checked once for each. A constant that was taken from the
-- value, by name or by a pattern, counts as a read of it, and so does each element of a spread union of tuples.

local children = require("settle.typescript.syntax.nodes").children

---@class settle.ts.Read
---@field node ts.Node
---@field path string[] The properties that lead from the shared value to what the node gives.

---@class settle.ts.SharedValue
---@field type settle.ts.Type A union.
---@field reads settle.ts.Read[]

local correlation = {}

local MOST_CASES = 1024 -- for several shared values together; one alone may have any number of members
local READS = { identifier = true, member = true, this = true }

---The place that a constant was taken from, and the name under which it was there.
---@param self settle.ts.Checker
---@param place ts.Node an expression, or a declaration that holds a pattern
---@return ts.Node?
---@return string?
local function taken_from(self, place)
  local symbol = place.kind == "identifier" and self:resolve_value(place)
  local node = symbol and symbol.mutability and self:is_unchanging(symbol) and symbol.declaration or place
  if node.kind == "binding_element" and not (node.initializer or node.rest) then
    local pattern, owner = node.parent, node.parent.parent
    local name = pattern.kind == "object_pattern" and self:property_name(node.property or node.name)
    for position, element in ipairs(pattern.kind == "array_pattern" and pattern.elements or {}) do
      name = element == node and tostring(position - 1) or name
    end
    local value = owner.kind == "declarator" and not owner.type and owner.initializer
    return value and READS[value.kind] and self:is_constant_reference(value) and value or owner, name or nil
  end
  local value = node.kind == "declarator" and not node.type and node.initializer
  if value and value.kind == "member" and self:is_constant_reference(value.object) then
    return value.object, value.name.name
  end
end

---Notes `node` as a read of each unchanging union that it is, or was taken from.
---@param self settle.ts.Checker
---@param node ts.Node
---@param values table<any, settle.ts.SharedValue>
---@param shared settle.ts.SharedValue[] those with several reads
local function add_read(self, node, values, shared)
  local place, path = node, {}
  for _ = 1, 8 do
    local is_expression = READS[place.kind]
    local t = is_expression and self:type_of_expression(place) or self:type_of_binding(place)
    if t:objects().kind == "union" and (not is_expression or self:is_constant_reference(place)) then
      local key = is_expression and self:reference_of(place) or place
      values[key] = values[key] or { type = t, reads = {} }
      table.insert(values[key].reads, { node = node, path = path })
      shared[#shared + 1] = #values[key].reads == 2 and values[key] or nil
    end
    local origin, name = taken_from(self, place)
    if not name then
      return
    end
    local longer = { name }
    for index, step in ipairs(path) do
      longer[index + 1] = step
    end
    place, path = origin, longer
  end
end

---@param self settle.ts.Checker
---@param call ts.Node
---@return settle.ts.SharedValue[]
local function shared_values(self, call)
  local values, shared, stack = {}, {}, { call }
  while stack[1] do
    local node = table.remove(stack)
    if READS[node.kind] and node._type then
      add_read(self, node, values, shared)
    elseif node.kind == "spread" and node.parent == call and call.callee and node.expression._type.kind == "union" then
      shared[#shared + 1] = { type = node.expression._type, reads = { { node = node.expression, path = {} } } }
    end
    for _, field in ipairs(not node.parameters and children[node.kind] or {}) do
      local child = node[field]
      for _, item in ipairs(child and child.kind and { child } or child or {}) do
        stack[#stack + 1] = item
      end
    end
  end
  return shared
end

---What each read gives when the shared value is `member`; nil if narrowing has ruled that member out.
---@param self settle.ts.Checker
---@param value settle.ts.SharedValue
---@param member settle.ts.Type
---@return settle.ts.Type[]?
local function types_in_case(self, value, member)
  local found = {}
  for place, read in ipairs(value.reads) do
    local t, known = member, read.node._type
    for _, name in ipairs(read.path) do
      t = t and self:member(t, name)
    end
    found[place] = t and (t:assignable(known) and t or known:overlapping(t)) or known
    if found[place].kind == "never" then
      return nil
    end
  end
  return found
end

---Resolves the call for every choice of members for the shared values from `first` on.
---@param self settle.ts.Checker
---@param shared settle.ts.SharedValue[]
---@param first integer
---@param assumed table<settle.ts.SharedValue, settle.ts.Type[]>
---@param resolve fun(): boolean
---@return boolean whether every case succeeds
local function try_cases(self, shared, first, assumed, resolve)
  local value = shared[first]
  if not value then
    return self:speculate(function()
      for _, chosen in ipairs(shared) do
        for place, read in ipairs(chosen.reads) do
          self:settle_expression(read.node, assumed[chosen][place])
          self:remember(read.node, "_contextual", false)
        end
      end
      return resolve()
    end, true)
  end
  for _, member in ipairs(value.type:members()) do
    assumed[value] = types_in_case(self, value, member)
    if assumed[value] and not try_cases(self, shared, first + 1, assumed, resolve) then
      return false
    end
  end
  return true
end

---Whether `test` holds for every member of the values that an expression reads more than once; false without any.
---@param self settle.ts.Checker
---@param expression ts.Node already checked
---@param test fun(): boolean checks the expression again
---@return boolean
function correlation.holds(self, expression, test)
  local shared, cases = {}, 1
  for _, value in ipairs(shared_values(self, expression)) do
    if not shared[1] or cases * value.type.count <= MOST_CASES then
      shared[#shared + 1], cases = value, cases * value.type.count
    end
  end
  return shared[1] ~= nil and try_cases(self, shared, 1, {}, test)
end

---@param self settle.ts.Checker
---@param call ts.Node
---@param resolve fun(): settle.ts.Outcome? resolves the call from the start
---@return settle.ts.Outcome? nil unless the call succeeds for every member
function correlation.resolve(self, call, resolve)
  local matches, results = {}, {}
  local succeeds = correlation.holds(self, call, function()
    local outcome = resolve()
    if not outcome or outcome.failure then
      return false
    end
    results[#results + 1] = outcome.type
    for _, match in ipairs(outcome.matches) do
      matches[#matches + 1] = match
    end
    return true
  end)
  return succeeds and results[1] and { type = self:best_union(results), matches = matches } or nil
end

return correlation
