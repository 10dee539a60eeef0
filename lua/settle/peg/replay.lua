-- Internal. The captures of a careful grammar, and the stack machine that folds them into nodes.
--
-- The captures are one flat list. NODE, STEP and LIST each open a group; a function closes the innermost group and
-- replaces its values by its own result, and END_LIST gathers them into a table. Anything else is a value. A STEP's
-- group starts one value early, so that its function receives the node to its left.

local lpeg = require "lpeg"

local unpack = table.unpack or unpack

local NODE, STEP, LIST, END_LIST, END = {}, {}, {}, {}, {}

local replay = { NODE = NODE, STEP = STEP, LIST = LIST, END_LIST = END_LIST }

---Captures a pattern's events as one table. It ends with a mark, since values may be nil.
---@param pattern userdata
---@return userdata
function replay.record(pattern)
  return lpeg.Ct(pattern * lpeg.Cc(END))
end

---@param events any[]
---@param max_depth integer? With more nodes open than this, it raises "nesting too deep".
---@return any value The first value that remains.
function replay.run(events, max_depth)
  local values, top, starts, open, depth = {}, 0, {}, 0, 0
  local position, event = 1, events[1]
  while event ~= END do
    if event == NODE or event == STEP then
      open, depth = open + 1, depth + 1
      starts[open] = event == NODE and top + 1 or top
      if max_depth and depth > max_depth then
        error("nesting too deep", 0)
      end
    elseif event == LIST then
      open = open + 1
      starts[open] = top + 1
    elseif event == END_LIST then
      local list, start = {}, starts[open]
      for i = start, top do
        list[i - start + 1] = values[i]
      end
      values[start], top, open = list, start, open - 1
    elseif type(event) == "function" then
      local start = starts[open]
      local result = event(unpack(values, start, top))
      values[start], top = result, result == nil and start - 1 or start
      open, depth = open - 1, depth - 1
    else
      top = top + 1
      values[top] = event
    end
    position = position + 1
    event = events[position]
  end
  return values[1]
end

return replay
