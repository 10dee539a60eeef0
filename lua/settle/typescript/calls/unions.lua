-- Internal. Calling a value that is one of several functions.

local combining = require("settle.typescript.calls.combining")
local overload_sets = require("settle.typescript.calls.overload_sets")
local shapes = require("settle.typescript.calls.shapes")

local unions = {}

---Whether `other` can be called wherever `signature` can, with no need to narrow a parameter.
---@param self settle.ts.Checker
---@param other settle.ts.Type
---@param signature settle.ts.Type
---@return boolean
local function stands_in(self, other, signature)
  local own, theirs = shapes.of(self, signature), shapes.of(self, other)
  if own.type_parameters or theirs.type_parameters then
    return combining.agree(self, { signature, other })
  elseif theirs.minimum > own.minimum then
    return false
  end
  for position = 1, #own.fixed + (own.rest and 1 or 0) do
    local taken = shapes.input(self, theirs, position)
    if taken and not shapes.input(self, own, position):subtype(taken) then
      return false
    end
  end
  return true
end

---The signatures that every member has in some form.
---@param self settle.ts.Checker
---@param lists settle.ts.Type[][]
---@return settle.ts.Type[]
local function shared_signatures(self, lists)
  local shared, seen = {}, {}
  for _, list in ipairs(lists) do
    for _, signature in ipairs(list) do
      local partners, results = {}, {}
      for place, others in ipairs(lists) do
        for _, other in ipairs(others) do
          local is_better = not partners[place] and stands_in(self, other, signature)
            or other:inputs() == signature:inputs()
          partners[place] = is_better and other or partners[place]
        end
        if not partners[place] then
          break
        end
        results[place] = partners[place]:result()
      end
      if #results == #lists and not seen[signature:inputs()] then
        seen[signature:inputs()] = true
        local joint = combining.accepted_by_all(self, partners)
        local changes = joint
          and {
            result = joint:result(),
            predicate = joint:describe().predicate or false,
            receiver = joint:describe().receiver,
          }
        local generic = shapes.of(self, signature).type_parameters
        shared[#shared + 1] = generic and joint or changes and self:vary_signature(signature, changes) or nil
      end
    end
  end
  return shared
end

---TypeScript's signatures for a union: the shared ones, or else combined ones if at most one member is overloaded.
---@param self settle.ts.Checker
---@param lists settle.ts.Type[][]
---@return settle.ts.Type[]
local function combined_signatures(self, lists)
  local combined = shared_signatures(self, lists)
  local overloaded, singles = nil, {}
  for _, list in ipairs(lists) do
    if combined[1] or overloaded and list[2] then
      return combined
    end
    overloaded, singles[#singles + 1] = list[2] and list or overloaded, not list[2] and list[1] or nil
  end
  for _, signature in ipairs(overloaded or { table.remove(singles, 1) }) do
    table.insert(singles, 1, signature)
    combined[#combined + 1] = combining.accepted_by_all(self, singles)
    table.remove(singles, 1)
  end
  return combined
end

---A method of a union of arrays whose members' signatures do not combine is that of an array of the union.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@return settle.ts.Type[]
local function array_method(self, site)
  local callee, elements, readonly = self:unparenthesized(site.node.callee), {}, false
  for place, member in
    ipairs(callee.kind == "member" and site.receiver and self:constraint_of(site.receiver):members() or {})
  do
    if member.kind ~= "array" and member.kind ~= "tuple" then
      return {}
    end
    elements[place], readonly = member:element(), readonly or member.readonly
  end
  local method = elements[1] and self.store:array(self.store:union(elements), readonly):property_type(callee.name.name)
  return method and method:signatures() or {}
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@param lists settle.ts.Type[][]
---@return settle.ts.OverloadSet? nil when the members have no signature in common
local function combined_set(self, site, callee, lists)
  local field = site.construct and "_combined_constructs" or "_combined_calls"
  if not callee[field] then
    local signatures = combined_signatures(self, lists)
    callee[field] = overload_sets.new(self, signatures[1] and signatures or array_method(self, site))
  end
  return callee[field].signatures[1] and callee[field] or nil
end

---@param self settle.ts.Checker
---@param lists settle.ts.Type[][]
---@return settle.ts.OverloadSet
local function pooled_set(self, lists)
  local pooled = {}
  for _, list in ipairs(lists) do
    for _, signature in ipairs(list) do
      pooled[#pooled + 1] = signature
    end
  end
  return overload_sets.new(self, pooled)
end

---The call as one member sees it. It ignores the arguments past its last parameter, if another member needs them.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param own settle.ts.Type[]
---@param lists settle.ts.Type[][]
---@return settle.ts.Site
local function without_surplus(self, site, own, lists)
  local function most_of(signatures)
    local most = 0
    for _, signature in ipairs(signatures) do
      local shape = shapes.of(self, signature)
      most = math.max(most, shape.rest and math.huge or #shape.fixed)
    end
    return most
  end
  local taken, needed = most_of(own), false
  for _, list in ipairs(taken < #site.arguments and not site.spread and lists or {}) do
    needed = needed or most_of(list) >= #site.arguments
  end
  if not needed then
    return site
  end
  local shorter = setmetatable({ arguments = {} }, { __index = site })
  for position = 1, taken do
    shorter.arguments[position] = site.arguments[position]
  end
  return shorter
end

---Each member is called on its own, so no product of their parameters is ever built.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@param lists settle.ts.Type[][]
---@return settle.ts.Outcome
local function call_every(self, site, callee, lists)
  local resolution = require("settle.typescript.calls.resolution")
  if site.sensitive then
    -- The callbacks must be ready for whichever member is called, so the members type them together.
    local pooled = pooled_set(self, lists)
    require("settle.typescript.calls.rows")(self, site, pooled, true)
  end
  local outcome, results, signatures, offset = { matches = {} }, {}, {}, 0
  for place, member in ipairs(callee:members()) do
    local own = resolution.resolve(self, without_surplus(self, site, lists[place], lists), member)
    for _, match in ipairs(own.matches) do
      outcome.matches[#outcome.matches + 1] =
        { index = offset + match.index, signature = match.signature, result = match.result }
    end
    results[place], signatures[#signatures + 1], offset = own.type, own.signature, offset + #lists[place]
    outcome.undecided = outcome.undecided or own.undecided
    outcome.trap, outcome.witness = outcome.trap or own.trap, outcome.witness or own.witness
    if own.failure and not outcome.failure then
      outcome.failure, outcome.witness = { kind = "member", member = member, outcome = own }, own.witness
    end
  end
  outcome.type = self:best_union(results)
  if #signatures == #lists and signatures[1]:describe().predicate then
    outcome.signature = combining.accepting_any(self, signatures)
  end
  return outcome
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type a union
---@return settle.ts.Outcome? nil when it cannot be called at all
function unions.resolve(self, site, callee)
  local resolution = require("settle.typescript.calls.resolution")
  local lists, library = {}, true
  for place, member in ipairs(callee:members()) do
    lists[place] = member:signatures(site.construct and "construct" or "call")
    if not lists[place][1] then
      return nil
    end
    local declaration = lists[place][1].data and lists[place][1].data.node
    library = library and declaration ~= nil and self:is_library(declaration)
  end
  local way = self.settings.union_calls
  local keeps_own = library and self.settings.library_overloads == "first"
  local set = (way == "combined" or keeps_own) and combined_set(self, site, callee, lists)
  if set or way == "combined" then
    return set and resolution.among(self, site, set) or nil
  elseif way == "overloads" then
    return require("settle.typescript.calls.order_free")(self, site, pooled_set(self, lists))
  end
  return call_every(self, site, callee, lists)
end

return unions
