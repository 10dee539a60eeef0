-- Internal. The signatures through which tsc calls a value that is one of several functions.

local combining = require("settle.typescript.calls.combining")
local shapes = require("settle.typescript.calls.shapes")

local unions = {}

---Whether `given` has even the optional properties of `taken`. A call may pass those, and they must not be excess.
---@param self settle.ts.Checker
---@param given settle.ts.Type
---@param taken settle.ts.Type
---@return boolean
local function names_keys_of(self, given, taken)
  local is_object = taken.kind == "record" or taken.kind == "intersection"
  for _, key in ipairs(is_object and given ~= taken and given.kind ~= "union" and self.store:keys(taken) or {}) do
    if given.kind ~= "never" and not self:member_of(given, key.name) then
      return false
    end
  end
  return true
end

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
    local given = shapes.input(self, own, position)
    if taken and not (given:subtype(taken) and names_keys_of(self, given, taken)) then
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
            effect = joint:describe().effect,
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
function unions.combined_signatures(self, lists)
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
---@param callee settle.ts.Type a union
---@return settle.ts.Type[]? nil when some member cannot be called at all
function unions.signatures(self, site, callee)
  local field, lists = site.construct and "_combined_constructs" or "_combined_calls", {}
  if not callee[field] then
    for place, member in ipairs(callee:members()) do
      lists[place] = member:signatures(site.construct and "construct" or "call")
      if not lists[place][1] then
        return nil
      end
    end
    local signatures = unions.combined_signatures(self, lists)
    callee[field] = signatures[1] and signatures or array_method(self, site)
  end
  return callee[field]
end

return unions
