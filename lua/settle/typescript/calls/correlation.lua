-- Internal. A call such as `dial.label(dial.reading)` reads one value twice. When that value is a union and cannot
-- change, both reads see the same member, so the call is checked once for each.

local children = require("settle.typescript.syntax.nodes").children

local MOST_CASES = 1024

---Gathers, in source order, the reads of each unchanging reference whose type is a union of objects.
---@param self settle.ts.Checker
---@param call ts.Node
---@return ts.Node[][]
local function repeated_reads(self, call)
  local groups, by_reference, stack = {}, {}, { call }
  while stack[1] do
    local node = table.remove(stack)
    local t = (node.kind == "identifier" or node.kind == "member" or node.kind == "this") and node._type
    local reference = t and t:objects().kind == "union" and self:is_constant_reference(node) and self:reference_of(node)
    if reference then
      by_reference[reference] = by_reference[reference] or {}
      local reads = by_reference[reference]
      reads[#reads + 1] = node
      groups[#groups + 1] = #reads == 2 and reads or nil
    end
    for _, field in ipairs(not node.parameters and children[node.kind] or {}) do
      local child = node[field]
      for _, item in ipairs(child and child.kind and { child } or child or {}) do
        stack[#stack + 1] = item
      end
    end
  end
  return groups
end

---@param self settle.ts.Checker
---@param groups ts.Node[][]
---@param chosen settle.ts.Type[] a member for each of the first groups
---@param resolve fun(): settle.ts.Outcome?
---@param outcomes settle.ts.Outcome[]
---@return boolean whether every case succeeds
local function try_cases(self, groups, chosen, resolve, outcomes)
  local reads = groups[#chosen + 1]
  if not reads then
    local outcome = self:speculate(function()
      for place, member in ipairs(chosen) do
        for _, node in ipairs(groups[place]) do
          self:settle_expression(node, member)
          self:remember(node, "_contextual", false)
        end
      end
      return resolve()
    end, true)
    outcomes[#outcomes + 1] = outcome
    return outcome ~= nil and not outcome.failure
  end
  for _, member in ipairs(reads[1]._type:members()) do
    chosen[#chosen + 1] = member
    local succeeds = try_cases(self, groups, chosen, resolve, outcomes)
    chosen[#chosen] = nil
    if not succeeds then
      return false
    end
  end
  return true
end

---@param self settle.ts.Checker
---@param call ts.Node
---@param resolve fun(): settle.ts.Outcome? resolves the call from the start
---@return settle.ts.Outcome? nil unless the call succeeds for every member
return function(self, call, resolve)
  local groups, cases = {}, 1
  for _, reads in ipairs(repeated_reads(self, call)) do
    if not groups[1] or cases * reads[1]._type.count <= MOST_CASES then
      groups[#groups + 1], cases = reads, cases * reads[1]._type.count
    end
  end
  local outcomes = {}
  if not (groups[1] and try_cases(self, groups, {}, resolve, outcomes)) then
    return nil
  end
  local matches, results = {}, {}
  for place, outcome in ipairs(outcomes) do
    results[place] = outcome.type
    for _, match in ipairs(outcome.matches) do
      matches[#matches + 1] = match
    end
  end
  return { type = self:best_union(results), matches = matches }
end
