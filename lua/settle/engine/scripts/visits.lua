-- Internal. Hands the nodes of checked files to the scripts' handlers.
--
-- Thirty lints make several calls for every node, so these calls do without a frame and a protected call each. One
-- protected loop serves a whole file, and is taken up again at the next handler after a failure.

local blame = require "settle.engine.scripts.blame"
local shortcuts = require "settle.engine.scripts.context.shortcuts"
local tree = require "settle.helpers.tree"

local visits = {}

---@class settle.Visitor
---@field script settle.Script
---@field handler fun(cx: settle.Context, node: settle.Node)
---@field advise fun(message: string): string?

---For each kind of node, the visitors whose scripts apply to a source.
---@param program settle.Program
---@param source settle.Source
---@return table<string, settle.Visitor[]>
local function visitors_for(program, source)
  local idle, chosen = program.rules.scope and program.rules.scope(source.path).idle, {}
  if not idle then
    return program.visitors
  end
  for kind, visitors in pairs(program.visitors) do
    for _, visitor in ipairs(visitors) do
      if not idle[visitor.script] then
        chosen[kind] = chosen[kind] or {}
        table.insert(chosen[kind], visitor)
      end
    end
  end
  return chosen
end

---@param program settle.Program
---@param source settle.Source
---@param root settle.Node
local function visit_file(program, source, root)
  local cx, by_kind = program.cx, visitors_for(program, source)
  local next_node, index = tree.walk(program, root, by_kind), 0
  local node = next_node()
  -- Handlers that want only the root need no walk below it.
  local first_kind = next(by_kind)
  if first_kind == program.front_end.root_kind and not next(by_kind, first_kind) then
    next_node = function() end
  end
  local function resume()
    while node do
      local visitors = by_kind[node.kind]
      for position = index + 1, #visitors do
        local visitor = visitors[position]
        index, cx._script = position, visitor.script
        visitor.handler(cx, node)
      end
      node, index = next_node(), 0
    end
  end
  local function on_error(failure)
    local visitor = by_kind[assert(node).kind][index]
    return blame.error(visitor.script, failure, visitor.advise)
  end
  while node do
    local outer_frame, outer_script, outer_source = cx._frame, cx._script, cx.source
    cx._frame, cx.source = { outer = false, depth = 1 }, source
    local finished, failure = xpcall(resume, on_error)
    cx._frame, cx._script, cx.source = outer_frame, outer_script, outer_source
    if not finished then
      program:guard(source, node, blame.raise, by_kind[node.kind][index].script, failure)
    end
  end
end

---@param program settle.Program
---@param sources settle.Source[]
function visits.run(program, sources)
  local restore = shortcuts.install(program.cx)
  for _, source in ipairs(sources) do
    local root = program.session:tree(source)
    if root then
      visit_file(program, source, root)
    end
  end
  restore()
end

return visits
