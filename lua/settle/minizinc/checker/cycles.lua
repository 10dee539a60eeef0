-- Internal. Finds the cycles among items once all are typed, by a depth-first search with its own stack. Each item
-- is reported at most once, at the name that closes a cycle through it.

local cycles = {}

-- A longer cycle is listed by its two ends.
local MAX_LISTED = 6

---@param checker settle.mzn.Checker
---@param stack table[] The frames of the search; the need of each leads to the next.
---@param first integer The frame of the item that is met again.
local function report(checker, stack, first)
  local closing = stack[#stack].need
  local names = { closing.name }
  for i = first, math.min(#stack - 1, first + MAX_LISTED) do
    names[#names + 1] = i == first + MAX_LISTED and "..." or stack[i].need.name
  end
  names[#names + 1] = closing.name
  local message = ("%s is defined in terms of itself"):format(closing.name)
  checker:within(closing.within, function()
    checker:report(
      closing.node,
      "cyclic-definition",
      #names > 2 and message .. ": " .. table.concat(names, " -> ") or message
    )
  end)
end

---@param checker settle.mzn.Checker
---@param root settle.mzn.Node
---@param state table<settle.mzn.Node, integer|true> An item's place on the stack, or true once it is left.
local function search(checker, root, state)
  local stack = { { item = root, next = 1 } }
  state[root] = 1
  while stack[1] do
    local frame = stack[#stack]
    local need = frame.item._needs[frame.next]
    local place = need and state[need.item]
    frame.need, frame.next = need, frame.next + 1
    if not need then
      state[frame.item], stack[#stack] = true, nil
    elseif not place and need.item._needs then
      stack[#stack + 1] = { item = need.item, next = 1 }
      state[need.item] = #stack
    elseif type(place) == "number" and not stack[place].reported then
      stack[place].reported = true
      report(checker, stack, place)
    end
  end
end

---@param checker settle.mzn.Checker
function cycles.report(checker)
  local state = {}
  for _, unit in ipairs(checker.files.units) do
    for _, item in ipairs(unit.tree.items) do
      if item._needs and not state[item] then
        search(checker, item, state)
      end
    end
  end
end

return cycles
