-- Internal. Whether a value fits where it goes. Saying where and why it does not is left to mismatches.lua.

local Checker = require("settle.typescript.checker")

local FRESH = 1
local BUILDS = { object = true, array = true }

---Tells the scripts that listen of something that the checker found in a file that it checks.
---@param event string
---@param payload table with `node`
function Checker:emit(event, payload)
  local file = self.quiet == 0 and self:file_of(payload.node)
  if file and file._checked then
    payload.node._emitted = payload.node._emitted or {}
    if not payload.node._emitted[event] then
      payload.node._emitted[event] = true
      self.program:emit(event, file._source, payload)
    end
  end
end

---Whether the type of an object literal lies at the top of `t`, or in its elements.
---@param t settle.ts.Type
---@return boolean
function Checker:holds_fresh_object(t)
  local kind = t.kind
  if kind == "record" then
    return t.tag == FRESH or t._written ~= nil
  elseif kind ~= "union" then
    return t._holds_fresh == true
  elseif t._holds_fresh == nil then
    t._holds_fresh = false
    for _, member in ipairs(t:objects():members()) do
      t._holds_fresh = t._holds_fresh or self:holds_fresh_object(member)
    end
  end
  return t._holds_fresh
end

---Marks the type of a list that was written out, if an object literal is among its elements.
---@param list settle.ts.Type
---@param elements {type: settle.ts.Type}[]
---@return settle.ts.Type list
function Checker:note_elements(list, elements)
  for index = 1, list.kind ~= "union" and #elements or 0 do
    if not elements[index].spread and self:holds_fresh_object(elements[index].type) then
      list._holds_fresh = true
    end
  end
  return list
end

---The first property of an object literal within `found` that `target` does not know.
---@param found settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Excess?
function Checker:excess_in(found, target)
  if self:holds_fresh_object(found) then
    return require("settle.typescript.expressions.excess")(self, found, target)
  end
end

---Whether a value of type `found`, as it is written, may go where `target` is expected.
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param relation ("assignable"|"subtype")?
---@return boolean
---@return "undecided"?
function Checker:fits(found, target, relation)
  if found == target then
    return true
  end
  local holds, undecided = self.store[relation or "assignable"](self.store, found, target)
  return holds and not self:excess_in(found, target), undecided
end

---@param at ts.Node
function Checker:report_undecided(at)
  self:report(at, "coverage-undecided", "too many combinations to decide exactly; each position was tested on its own")
end

---Reports a value that does not fit, at the innermost parts of `expression` that are at fault.
---@param expression ts.Node?
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param at ts.Node where to report a fault of the whole value
---@return boolean fits
function Checker:expect_fit(expression, found, target, at)
  local fits, undecided = self:fits(found, target)
  if undecided then
    self:report_undecided(at)
  end
  if not fits and self.settings.correlate_reads and expression and BUILDS[self:unparenthesized(expression).kind] then
    fits = require("settle.typescript.calls.correlation").holds(self, expression, function()
      return self:fits(self:check_expression(expression, target), target)
    end)
  end
  if not fits and self.quiet == 0 then
    local mismatches = require("settle.typescript.expressions.mismatches")
    mismatches.report(self, mismatches.find(self, expression, found, target, at))
  end
  return fits
end

---The same for a value that is stored, which scripts hear of.
---@param expression ts.Node?
---@param found settle.ts.Type
---@param target settle.ts.Type
---@param at ts.Node?
---@return boolean fits
function Checker:expect_value(expression, found, target, at)
  if self.program.listeners.assign then
    self:emit("assign", { node = expression or at, source = found, target = target })
  end
  return self:expect_fit(expression, found, target, at or expression)
end

---@param source settle.ts.Type
---@param target settle.ts.Type
---@param node ts.Node
---@return boolean fits
function Checker:expect_assignable(source, target, node)
  return self:expect_fit(nil, source, target, node)
end

---@param pair settle.Comparison
---@return boolean
local function are_comparable(pair)
  return pair.left:comparable(pair.right) or pair.right:comparable(pair.left)
end

---Whether comparing values of two types for equality makes sense.
---@param left settle.ts.Type
---@param right settle.ts.Type
---@param at ts.Node the comparison, or the `case`
---@return boolean
function Checker:may_equal(left, right, at)
  local types, store = self.types, self.store
  if
    left == right
    or left == types.null
    or left == types.undefined
    or right == types.null
    or right == types.undefined
  then
    return true
  elseif self.typing.compare then
    return self:ask("compare", at, { node = at, left = left, right = right }, are_comparable)
  end
  return store:comparable(left, right)
    or store:comparable(right, left)
    or left.kind == "deferred" and self:constraint_of(left).kind == "unknown"
    or right.kind == "deferred" and self:constraint_of(right).kind == "unknown"
end

---@param self settle.ts.Checker
---@param union settle.ts.Type
---@param name string
---@return boolean whether the members differ in this property, and some hold only single values there
local function is_tag(self, union, name)
  union._tags = union._tags or {}
  if union._tags[name] == nil then
    local first, differs, single = nil, false, false
    for _, member in ipairs(union:objects():members()) do
      local held, optional = member:property_type(name)
      if held then
        first = first or held
        differs = differs or held ~= first
        single = single
          or optional
          or held:literals().kind ~= "never"
          or self:may_be(held, "nullish")
            and not held.generic
            and (self.options.strictNullChecks or self:is_unit(held))
      end
      if differs and single then
        break
      end
    end
    union._tags[name] = differs and single
  end
  return union._tags[name]
end

local INDEXED_BY_TAG = 10 -- In a union of this many objects, a tag that one member alone has picks that member.

---The object members of a union that the tags do not rule out. A tag that no member allows is passed over.
---@param union settle.ts.Type
---@param tags {name: string, type: settle.ts.Type}[]
---@return settle.ts.Type
function Checker:discriminated(union, tags)
  local kept = union:objects()
  for _, tag in ipairs(tags) do
    if kept.kind == "union" and is_tag(self, union, tag.name) then
      local allowed = self.store:discriminate(kept, { tag.name }, tag.type, true)
      local matching, count = nil, 0
      allowed = self:filter_union(allowed, function(member)
        local has_tag = member:property(tag.name)
        local index = not has_tag and self:index_for(member, tag.name)
        if has_tag or index and tag.type:comparable(index.type) then
          matching, count = member, count + 1
          return true
        end
        return not index
      end)
      local is_picked = count == 1 and kept.count >= INDEXED_BY_TAG and tag.type.kind == "literal"
      kept = is_picked and matching or matching and allowed or kept
    end
  end
  return kept == union:objects() and union or kept
end
