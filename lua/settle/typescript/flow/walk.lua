-- Follows one reference through a graph, to find its type at any step. Internal.
--
-- A walk remembers the type at each step that it has passed, so all the reads of a reference together visit each step
-- once. It keeps its own stack, and recurses only into nested loops.
--
-- The top of a loop has the type on entry, joined with what one round of the loop makes of that. The round is a
-- speculation: whatever it learns about expressions rests on a provisional type, and is forgotten.

local Graph = require "settle.typescript.flow.graph"
local evolving = require "settle.typescript.flow.evolving"
local mentions = require "settle.typescript.flow.graph.mentions"
local narrowing = require "settle.typescript.flow.narrowing"
local writes = require "settle.typescript.flow.writes"

---@class settle.ts.Walk
---@field checker settle.ts.Checker
---@field reference settle.ts.Reference
---@field node settle.ts.Node Some read of the reference.
---@field declared settle.ts.Type What assignments are cut down from.
---@field initial settle.ts.Type The type where the graph starts.
---@field widest settle.ts.Type No step has a wider type than this.
---@field evolves ("value"|"array")? The variable has no type of its own, only those of its values.
---@field marks integer[][] The steps that may narrow or change the reference.
---@field changes integer[][] Those that may change it.
---@field types table<settle.ts.Step, settle.ts.Type>
---@field aliases integer How many constants the present condition has been followed through.
---@field answers table? What the parts of the present condition gave.
local Walk = {}
Walk.__index = Walk

local skip, NONE = Graph.skip, {}

---@param changes integer[][]
---@param graph settle.ts.Graph
---@param reference settle.ts.Reference?
local function add_writes(changes, graph, reference)
  while reference do
    changes[#changes + 1] = graph.written[reference.name]
    reference = reference.object
  end
end

---@param graph settle.ts.Graph
---@param reference settle.ts.Reference
---@return integer[][] marks
---@return integer[][] changes
local function marks_of(graph, reference)
  local marks, changes = {}, {}
  marks[1] = graph.tested[reference.name]
  for _, name in ipairs(reference.names or {}) do
    marks[#marks + 1] = graph.tested[name]
  end
  if reference.object then
    marks[#marks + 1], changes[1] = graph.tested[mentions.COMPUTED], graph.written[mentions.COMPUTED]
  end
  changes[#changes + 1] = graph.written[mentions.ANY]
  add_writes(changes, graph, reference)
  for _, part in ipairs(reference.parts or NONE) do
    add_writes(changes, graph, not part.kind and part or nil)
  end
  for _, ids in ipairs(changes) do
    marks[#marks + 1] = ids
  end
  return marks, changes
end

---A walk that belongs to no graph, to narrow a type by one expression.
---@param checker settle.ts.Checker
---@param reference settle.ts.Reference
---@param node settle.ts.Node
---@param declared settle.ts.Type
---@return settle.ts.Walk
function Walk.detached(checker, reference, node, declared)
  return setmetatable({ checker = checker, reference = reference, node = node, declared = declared, aliases = 0 }, Walk)
end

---@param holder table
---@param key any
---@return table
local function table_at(holder, key)
  holder[key] = holder[key] or {}
  return holder[key]
end

---The walk of a reference over a graph, made on first use.
---@param checker settle.ts.Checker
---@param graph settle.ts.Graph
---@param reference settle.ts.Reference
---@param node settle.ts.Node
---@param declared settle.ts.Type
---@param initial settle.ts.Type
---@return settle.ts.Walk
function Walk.over(checker, graph, reference, node, declared, initial)
  local known = table_at(checker.epoch == 0 and graph.walks or table_at(graph.walks, checker.epoch), reference)
  local walk = known[declared]
  while walk and walk.initial ~= initial do
    walk = walk.sibling
  end
  if not walk then
    walk = Walk.detached(checker, reference, node, declared)
    walk.initial, walk.types = initial, {}
    walk.widest = initial == declared and declared or checker.store:union(declared, initial)
    walk.marks, walk.changes = marks_of(graph, reference)
    walk.evolves = reference.symbol and reference.symbol.declaration._evolves
    walk.sibling, known[declared] = known[declared], walk
  end
  return walk
end

---What a script's rule has learnt on only some of the ways is forgotten where they meet.
---@param walk settle.ts.Walk
---@param union settle.ts.Type
---@param found settle.ts.Type[]
---@return settle.ts.Type
local function without_fresh_operators(walk, union, found)
  local widened = walk.checker.program.operators:widen(union)
  for _, way in ipairs(widened ~= union and found or NONE) do
    if union:subtype(way) then
      return way
    end
  end
  return widened ~= union and widened:simplify() or union
end

---The type where ways with these types meet.
---@param found settle.ts.Type[]
---@return settle.ts.Type
function Walk:merge(found)
  local checker = self.checker
  local store = checker.store
  if self.evolves then
    local array = evolving.merge(checker, found)
    if array then
      return array
    end
  end
  local union = store:union(found)
  if checker.program.operators and found[2] then
    union = without_fresh_operators(self, union, found)
  end
  if union == checker.split_unknown and self.declared.kind == "unknown" then
    return self.declared
  elseif union.kind ~= "union" or union == self.widest then
    return union
  end
  local objects = store:objects(union)
  if
    objects.kind == "never"
    or (
      self.widest.kind ~= "unknown"
      and store:union(objects, self.widest) == self.widest
      and self.widest.kind ~= "any"
    )
  then
    return union
  end
  return require("settle.typescript.flow.narrowing.classes").without_refinements(checker, union, self.widest)
end

---@param walk settle.ts.Walk
---@param loop settle.ts.Step
---@return integer rounds of this loop that are under way for the walk's reference
---@return boolean whether any loop is under way in this walk
local function open_rounds(walk, loop)
  local rounds, own = 0, false
  for _, open in ipairs(walk.checker.open_loops) do
    rounds = rounds + (open.loop == loop and open.walk.reference == walk.reference and 1 or 0)
    own = own or open.walk == walk
  end
  return rounds, own
end

---Whether no other way can add to a type. An `effect` rule may give a reference a type beyond the declared one.
---@param walk settle.ts.Walk
---@param t settle.ts.Type
---@return boolean
local function is_widest(walk, t)
  return t == walk.widest and (t.kind == "unknown" or not walk.checker.typing.effect)
end

---@param walk settle.ts.Walk
---@param loop settle.ts.Step
---@param entry settle.ts.Type
---@return settle.ts.Type
local function around_loop(walk, loop, entry)
  if is_widest(walk, entry) or Graph.latest(walk.changes, loop) ~= loop.id or open_rounds(walk, loop) > 1 then
    return entry
  end
  local checker, round = walk.checker, { walk = walk, loop = loop }
  local function go_round(assumed)
    local found = { entry }
    checker:remember(walk.types, loop, assumed)
    for _, way in ipairs(loop) do
      found[#found + 1] = checker:reaches(loop, way) and walk:type_at(way) or nil
    end
    return walk:merge(found)
  end
  local top = entry
  table.insert(checker.open_loops, round)
  for _ = 1, 2 do
    top = checker:speculate(function()
      return go_round(top)
    end)
    if not round.failed then
      break
    end
  end
  table.remove(checker.open_loops)
  return top
end

---A value that is assigned during a round. An error in it may come from a branch that the provisional type does not
---reach yet, so the loop goes round once more, from a wider type. If the error stays, an evolving variable keeps the
---type that caused it, so that it is reported.
---@param value settle.ts.Type
---@return settle.ts.Type
function Walk:trusted(value)
  local rounds = self.checker.open_loops
  if value.kind ~= "error" or not rounds[1] then
    return value
  end
  local is_own = false
  for _, round in ipairs(rounds) do
    if round.walk == self then
      round.failed, is_own = true, true
    end
  end
  return is_own and self.evolves and self.checker.types.never or value
end

---Works on a step with one predecessor.
---@param walk settle.ts.Walk
---@param step settle.ts.Step
---@return settle.ts.Type? its type
---@return settle.ts.Step? or else the step whose type is needed first
local function advance(walk, step)
  local kind = step.kind
  if kind == "start" then
    return walk.initial
  elseif kind == "unreachable" then
    return walk.declared
  end
  local replaced = kind == "assignment" and writes.replacement(walk, step.node)
  if replaced then
    return replaced
  end
  local earlier = skip(step.before, walk.marks)
  local t = walk.types[earlier]
  if not t then
    return nil, earlier
  elseif kind == "loop" then
    return around_loop(walk, step, t)
  elseif kind == "assignment" then
    return writes.update(walk, step.node, t)
  elseif kind == "effect" then
    return require("settle.typescript.flow.scripted").after_call(walk, t, step.node)
  elseif kind == "mutation" then
    return walk.evolves and evolving.mutate(walk, step.node, t) or t
  end
  local settled = walk.evolves and evolving.settle(walk.checker, t) or t
  local narrowed = narrowing.by_step(walk, settled, step)
  return narrowed == settled and t or narrowed
end

---Works on a join, one way at a time: a way that has the widest type ends the search.
---@param walk settle.ts.Walk
---@param join settle.ts.Step
---@param found table the types of the ways so far, and the `next` way
---@return settle.ts.Type?
---@return settle.ts.Step?
local function gather(walk, join, found)
  for index = found.next, #join do
    if walk.checker:reaches(join.dominator, join[index]) then
      local way = skip(join[index], walk.marks)
      local t = walk.types[way]
      if not t then
        found.next = index
        return nil, way
      elseif is_widest(walk, t) and not walk.evolves then
        return t
      end
      found[#found + 1] = t
    end
  end
  local merged = found[1] and walk:merge(found) or walk.declared
  local has_widest = merged ~= walk.widest and walk.checker.typing.effect and merged:contains(walk.widest)
  return has_widest and merged:subtype(walk.widest) and not walk.evolves and walk.widest or merged
end

---@param target settle.ts.Step
---@return settle.ts.Type
function Walk:type_at(target)
  target = skip(target, self.marks)
  local types, checker = self.types, self.checker
  if types[target] then
    return types[target]
  end
  local stack, top, partial = { target }, 1, nil
  while top > 0 do
    local step = stack[top]
    local t, needed
    if step.kind == "join" then
      partial = partial or {}
      partial[step] = partial[step] or { next = 1 }
      t, needed = gather(self, step, partial[step])
    else
      t, needed = advance(self, step)
    end
    if needed then
      top = top + 1
      stack[top] = needed
    else
      -- A loop's type is kept even while other references are provisional, or n of them would take n! rounds.
      if checker.open_loops[1] and (step.kind ~= "loop" or select(2, open_rounds(self, step))) then
        checker:remember(types, step, t)
      else
        types[step] = t
      end
      top = top - 1
    end
  end
  return types[target]
end

return Walk
