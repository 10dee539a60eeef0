-- The control-flow graph of one function, namespace or file. Internal.
--
-- Edges point backwards, from a step to what ran before it. Steps are numbered as they are made, and only the back
-- edges of loops lead to a higher number. So all that can run between a step and one of its dominators is numbered
-- between the two, and a walk may jump straight over every stretch that never names the reference it follows.

---@class settle.ts.Step
---@field kind "start"|"unreachable"|"join"|"loop"|"condition"|"present"|"clause"|"assignment"|"mutation"|"call"
---@field graph settle.ts.Graph
---@field id integer
---@field before settle.ts.Step? The only predecessor; for a loop, its entry.
---@field node settle.ts.Node?
---@field calls settle.ts.Node[]? The calls whose results a test may look at, at once or through a constant.
---@field holds boolean? Which way a condition went.
---@field dominator settle.ts.Step?
---@field leap settle.ts.Step? A farther dominator, placed so that any is reached in logarithmic time.
---@field depth integer
---@field hazard settle.ts.Step? The nearest of this step and its dominators that types may show control cannot pass.
---@field [integer] settle.ts.Step The predecessors of a join, or the back edges of a loop.

---@class settle.ts.Graph
---@field owner settle.ts.Node
---@field start settle.ts.Step
---@field unreachable settle.ts.Step
---@field tested table<string, integer[]> By variable or property name, the steps that may narrow it, ascending.
---@field written table<string, integer[]> The same for steps that may change it, and the loops around them.
---@field count integer
---@field walks table The walks made over this graph; see walk.lua.
local Graph = {}
Graph.__index = Graph

local floor = math.floor

---@param owner settle.ts.Node
---@return settle.ts.Graph
function Graph.new(owner)
  local graph = setmetatable({ owner = owner, tested = {}, written = {}, walks = {}, count = 1 }, Graph)
  graph.start = { kind = "start", graph = graph, id = 1, depth = 0 }
  graph.start.leap = graph.start
  graph.unreachable = { kind = "unreachable", graph = graph, id = 0, depth = 0 }
  return graph
end

---Numbers a step and hangs it in the dominator tree, with the jump pointers of a skew-binary list.
---@param step table
---@param dominator settle.ts.Step
---@return settle.ts.Step
function Graph:place(step, dominator)
  self.count = self.count + 1
  local leap = dominator.leap
  step.graph, step.id, step.dominator, step.depth = self, self.count, dominator, dominator.depth + 1
  step.leap = dominator.depth - leap.depth == leap.depth - leap.leap.depth and leap.leap or dominator
  step.hazard = (step.kind == "call" or step.first == 0) and step or dominator.hazard
  return step
end

---@param a settle.ts.Step
---@param b settle.ts.Step
---@return settle.ts.Step
local function common_dominator(a, b)
  while a ~= b do
    if a.id < b.id then
      a, b = b, a
    end
    a = a.leap.id >= b.id and a.leap or a.dominator
  end
  return a
end

---Adds a way into a join that is still being collected, or a back edge to a loop.
---@param join table
---@param step settle.ts.Step
function Graph.connect(join, step)
  local count = #join
  if step.kind ~= "unreachable" and join[count] ~= step then
    join[count + 1] = step
  end
end

---The step at which the collected ways meet.
---@param ways settle.ts.Step[]
---@return settle.ts.Step
function Graph:join(ways)
  if not ways[2] then
    return ways[1] or self.unreachable
  end
  local dominator = ways[1]
  for i = 2, #ways do
    dominator = common_dominator(dominator, ways[i])
  end
  ways.kind = "join"
  self:place(ways, dominator)
  for _, way in ipairs(ways) do
    if way.hazard == dominator.hazard then
      return ways
    end
  end
  ways.hazard = ways
  return ways
end

---@param index table<string, integer[]> `tested` or `written`
---@param name string
---@param step settle.ts.Step
function Graph.mark(index, name, step)
  local ids = index[name]
  if not ids then
    index[name] = { step.id }
  elseif ids[#ids] < step.id then
    ids[#ids + 1] = step.id
  end
end

---A walk asks about neighbouring steps, so the search starts where the last one ended.
---@param ids integer[] ascending
---@param limit integer
---@return integer id the greatest that is at most `limit`, or 0
local function latest_of(ids, limit)
  local high = #ids
  if ids[high] <= limit then
    return ids[high]
  elseif ids[1] > limit then
    return 0
  end
  local low, near = 1, ids.cursor or 1
  low = near > 3 and ids[near - 3] <= limit and near - 3 or low
  high = near + 3 < high and ids[near + 3] > limit and near + 3 or high
  while high - low > 1 do
    local middle = floor((low + high) / 2)
    if ids[middle] <= limit then
      low = middle
    else
      high = middle
    end
  end
  ids.cursor = low
  return ids[low]
end

---@param marks integer[][]
---@param step settle.ts.Step
---@return integer id of the last marked step that is numbered no higher than `step`, or 0
function Graph.latest(marks, step)
  local latest = 0
  for i = 1, #marks do
    local id = latest_of(marks[i], step.id)
    latest = id > latest and id or latest
  end
  return latest
end

---The earliest dominator of `step` from which no marked step can run on the way to it.
---@param step settle.ts.Step
---@param marks integer[][]
---@return settle.ts.Step
function Graph.skip(step, marks)
  local bound = Graph.latest(marks, step)
  if bound == 0 and step.dominator then
    return step.graph.start
  end
  while step.dominator and step.dominator.id >= bound do
    step = step.leap.id >= bound and step.leap or step.dominator
  end
  return step
end

return Graph
