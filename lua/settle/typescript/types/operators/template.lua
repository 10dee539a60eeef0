-- Internal. Template literal types. The arguments of a deferred one are its texts, as literals, with a hole between
-- each two. One whose holes are only `string`, `number` and the like stays deferred for good: it is a pattern.

local numbers = require "settle.typescript.types.numbers"
local operators = require "settle.typescript.types.operators"

---@type settle.ts.Operator
local template = {}

local LONGEST, MOST_PARTS = 1000000, 10000

---@param arguments settle.ts.Type[]
---@return string[] texts
---@return settle.ts.Type[] holes
function template.split(arguments)
  local texts, holes = { arguments[1].value }, {}
  for position = 2, #arguments, 2 do
    holes[#holes + 1], texts[#texts + 1] = arguments[position], arguments[position + 1].value
  end
  return texts, holes
end

---The text of a type that has one value.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return string?
local function text_of(self, t)
  if t.kind == "unique" then
    return text_of(self, t.parent)
  elseif t.kind == "literal" then
    return type(t.value) == "number" and numbers.text(t.value) or tostring(t.value)
  end
  return (t == self.types.null or t == self.types.undefined) and t.name or nil
end

---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return boolean
local function is_hole(self, t)
  local types = self.types
  for _, part in ipairs(t:parts()) do
    if
      part == types.string
      or part == types.number
      or part == types.bigint
      or part == types.any
      or part.kind == "deferred"
    then
      return true
    end
  end
  return self:is_generic_key(t)
end

---The template for holes none of which is a union.
---@param self settle.ts.Checker
---@param texts string[]
---@param holes settle.ts.Type[]
---@return settle.ts.Type
local function assemble(self, texts, holes)
  local arguments, text, only_strings = {}, texts[1], true
  local function add(hole, after)
    only_strings = only_strings and text == "" and hole == self.types.string
    arguments[#arguments + 1] = self:literal(text)
    arguments[#arguments + 1], text = hole, after
  end
  for position, hole in ipairs(holes) do
    local constant = text_of(self, hole)
    if constant then
      text = text .. constant
    elseif operators.is(hole, "template") then
      local inner_texts, inner_holes = template.split(hole:arguments())
      text = text .. inner_texts[1]
      for place, inner in ipairs(inner_holes) do
        add(inner, inner_texts[place + 1])
      end
    elseif is_hole(self, hole) then
      add(hole, "")
    else
      return hole.kind == "error" and hole or self.types.string
    end
    text = text .. texts[position + 1]
    if #text > LONGEST or #arguments > MOST_PARTS then
      self:exceed(("a template literal type here has more than %d bytes or %d parts"):format(LONGEST, MOST_PARTS))
    end
  end
  if not arguments[1] then
    return self:literal(text)
  end
  arguments[#arguments + 1] = self:literal(text)
  return only_strings and text == "" and self.types.string or operators.defer(self, "template", arguments)
end

---@param self settle.ts.Checker
---@param texts string[]
---@param holes settle.ts.Type[]
---@return settle.ts.Type
function template.build(self, texts, holes)
  self:check_cross_product(holes, "template literal type")
  local chosen, results = {}, {}
  local function choose(position)
    if not holes[position] then
      results[#results + 1] = assemble(self, texts, chosen)
      return
    end
    for _, member in ipairs(holes[position]:members()) do
      chosen[position] = member
      choose(position + 1)
    end
  end
  choose(1)
  return self.store:union(results)
end

function template.evaluate(self, arguments)
  return template.build(self, template.split(arguments))
end

---Whether a hole leads on to further conditional or mapped types, as in a recursive type of dotted paths. The bounds
---of such holes would multiply at every level.
---@param hole settle.ts.Type
---@return boolean
local function may_recur(hole)
  for _, member in ipairs(hole:objects():members()) do
    local is_mapping = operators.is(member, "index") and operators.is(member:arguments()[1], "mapped")
    local bound = (is_mapping or operators.is(member, "conditional")) and member:bound()
    if bound and bound.generic then
      return true
    end
  end
  return false
end

function template.bound(self, t)
  local texts, holes = template.split(t:arguments())
  for position, hole in ipairs(holes) do
    holes[position] = may_recur(hole) and self.types.string or self:constraint_of(hole)
  end
  local bound = t.generic and template.build(self, texts, holes) or t
  return bound ~= t and bound or self.types.string
end

---A place in a template: which of its texts, and how many bytes of that lie before.
---@alias settle.ts.Cursor {segment: integer, offset: integer}

---The part of a template between two places.
---@param self settle.ts.Checker
---@param texts string[]
---@param holes settle.ts.Type[]
---@param from settle.ts.Cursor
---@param to settle.ts.Cursor
---@return settle.ts.Type
local function slice(self, texts, holes, from, to)
  if from.segment == to.segment then
    return self:literal(texts[from.segment]:sub(from.offset + 1, to.offset))
  end
  local inner_texts, inner_holes = { texts[from.segment]:sub(from.offset + 1) }, {}
  for segment = from.segment + 1, to.segment do
    inner_holes[#inner_holes + 1] = holes[segment - 1]
    inner_texts[#inner_texts + 1] = segment == to.segment and texts[segment]:sub(1, to.offset) or texts[segment]
  end
  return assemble(self, inner_texts, inner_holes)
end

---Where the hole that starts at `from` ends: before the next `delimiter`, or without one after a single character.
---@param texts string[]
---@param from settle.ts.Cursor
---@param delimiter string
---@return settle.ts.Cursor?
local function hole_end(texts, from, delimiter)
  if delimiter == "" then
    local _, last = texts[from.segment]:find("^.[\128-\191]*", from.offset + 1)
    return last and { segment = from.segment, offset = last }
      or texts[from.segment + 1] and { segment = from.segment + 1, offset = 0 }
  end
  for segment = from.segment, #texts do
    local at = texts[segment]:find(delimiter, segment == from.segment and from.offset + 1 or 1, true)
    if at then
      return { segment = segment, offset = at - 1 }
    end
  end
  return nil
end

---Whether a string has all the texts of a template, the first and the last in their places. Unlike `match`, this
---allocates nothing, and most strings of a large union fail it.
---@param text string
---@param arguments settle.ts.Type[]
---@return boolean
local function may_match(text, arguments)
  for position = 1, #arguments, 2 do
    local part = arguments[position].value
    local at = text:find(part, position == #arguments and math.max(1, #text - #part + 1) or 1, true)
    if not at or position == 1 and at > 1 then
      return false
    end
  end
  return true
end

---The part of a string literal or a template that falls into each hole of `target`; nil when the texts do not match.
---@param self settle.ts.Checker
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return settle.ts.Type[]?
local function match(self, source, target)
  local texts, holes
  source = source.kind == "unique" and source.parent or source
  if operators.is(source, "template") then
    texts, holes = template.split(source:arguments())
  elseif
    source.kind == "literal"
    and source.parent == self.types.string
    and may_match(source.value, target:arguments())
  then
    texts, holes = { source.value }, {}
  else
    return nil
  end
  local wanted = template.split(target:arguments())
  local prefix, suffix, last = wanted[1], wanted[#wanted], texts[#texts]
  local ends_well = #last - (holes[1] and 0 or #prefix) >= #suffix and last:sub(#last - #suffix + 1) == suffix
  if not ends_well or texts[1]:sub(1, #prefix) ~= prefix then
    return nil
  end
  texts[#texts] = last:sub(1, #last - #suffix)
  local parts, from = {}, { segment = 1, offset = #prefix }
  for position = 2, #wanted - 1 do
    local to = hole_end(texts, from, wanted[position])
    if not to then
      return nil
    end
    parts[#parts + 1] = slice(self, texts, holes, from, to)
    from = { segment = to.segment, offset = to.offset + #wanted[position] }
  end
  parts[#parts + 1] = slice(self, texts, holes, from, { segment = #texts, offset = #texts[#texts] })
  return parts
end

---The `T` of `${T}`.
---@param t settle.ts.Type
---@return settle.ts.Type?
local function lone_hole(t)
  local arguments = operators.is(t, "template") and t:arguments()
  return arguments and #arguments == 3 and arguments[1].value == "" and arguments[3].value == "" and arguments[2] or nil
end

---@param self settle.ts.Checker
---@param part settle.ts.Type
---@param hole settle.ts.Type
---@return boolean
local function fills(self, part, hole)
  local types = self.types
  if hole == types.string or hole == types.any or self.store:assignable(part, hole) then
    return true
  elseif part.kind == "literal" and hole == types.number then
    return numbers.is_numeric(part.value)
  elseif part.kind == "literal" and hole == types.bigint then
    return (part.value:find("^%-?%d+$") or part.value:find("^%-?0[xXoObB]%x+$")) ~= nil
  end
  return lone_hole(part) ~= nil and self.store:assignable(lone_hole(part), hole)
end

---Whether two templates agree as far as both spell out their start, and their end.
---@param source settle.ts.Type
---@param target settle.ts.Type
---@return boolean
local function ends_agree(source, target)
  local a, b = template.split(source:arguments()), template.split(target:arguments())
  local head, tail = math.min(#a[1], #b[1]), math.min(#a[#a], #b[#b])
  return a[1]:sub(1, head) == b[1]:sub(1, head) and (tail == 0 or a[#a]:sub(-tail) == b[#b]:sub(-tail))
end

function template.as_target(self, source, target, relation)
  local is_weak = relation ~= "assignable" and relation ~= "subtype"
  if is_weak and (source == self.types.string or operators.is(source, "template")) then
    return source == self.types.string or ends_agree(source, target)
  end
  local parts = match(self, source, target)
  for position = 1, parts and #parts or 0 do
    if not fills(self, parts[position], target:arguments()[2 * position]) then
      return nil
    end
  end
  return parts ~= nil
end

---@param self settle.ts.Checker
---@param literals settle.ts.Type
---@param prefix string
---@return settle.ts.Type the strings among them that start so
local function starting_with(self, literals, prefix)
  return self:filter_union(literals, function(literal)
    return type(literal.value) == "string" and literal.value:sub(1, #prefix) == prefix
  end)
end

---A union without the literals that a pattern in it matches. Hundreds of patterns may share a prefix, as in the DOM's
---`AutoFill`, so the literals that have it are picked out once.
---@param self settle.ts.Checker
---@param union settle.ts.Type
---@return settle.ts.Type
function template.absorb(self, union)
  local literals = union.kind == "union" and union:literals()
  if not literals or literals.kind == "never" then
    return union
  end
  local store, by_prefix = self.store, {}
  for _, member in ipairs(union:objects():members()) do
    if operators.is(member, "template") and not member.generic then
      local prefix = member:arguments()[1].value
      by_prefix[prefix] = by_prefix[prefix] or starting_with(self, literals, prefix)
      local matched = store:difference(by_prefix[prefix], store:difference(by_prefix[prefix], member))
      if matched.kind ~= "never" then
        union = store:union({ union:atoms(), union:objects(), store:difference(union:literals(), matched) })
      end
    end
  end
  return union
end

---A pattern overlaps only the strings that match it, although its bound overlaps all of them.
function template.as_source(self, source, target, relation)
  if relation == "assignable" or relation == "subtype" then
    return nil
  elseif operators.is(target, "template") then
    return ends_agree(source, target)
  elseif target.kind == "literal" then
    return template.as_target(self, target, source, "assignable") == true
  end
  return nil
end

---The number, bigint, boolean or the like that a text spells, when the bound of the hole asks for one.
---@param self settle.ts.Checker
---@param text string
---@param bound settle.ts.Type
---@return settle.ts.Type?
local function converted(self, text, bound)
  local types, found = self.types, nil
  if self.store:assignable(self:literal(text), bound) then
    return nil
  end
  for _, member in ipairs(bound:members()) do
    if member == types.number and numbers.canonical(text) then
      return self:literal(numbers.canonical(text))
    elseif member == types.bigint and text:find("^%-?%d+$") then
      found = found or self:bigint_literal(text)
    elseif text_of(self, member) == text then
      found = member
    end
  end
  return found
end

function template.infer(self, inference, source, target, options)
  local texts, holes = template.split(target:arguments())
  for _, member in ipairs(source:members()) do
    local parts = match(self, member, target)
    for position, hole in ipairs((parts or table.concat(texts) == "") and holes or {}) do
      local part = parts and parts[position] or self.types.never
      if part.kind == "literal" and hole.kind == "parameter" then
        part = converted(self, part.value, self:constraint_of(hole)) or part
      end
      inference:infer(operators.is(member, "template") and lone_hole(part) or part, hole, options)
    end
  end
  return true
end

return template
