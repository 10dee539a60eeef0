-- Internal. Variable declarations, at the top level and in `let`. The signature is the written type, and needs the
-- value only to fill holes; the value and the annotations are checked afterwards.

local Checker = require "settle.minizinc.checker"

local LITERALS = { array = true, matrix = true, comprehension = true }

---Enters the mode in which a declaration's value is checked.
---@param self settle.mzn.Checker
---@param declaration settle.mzn.Node
local function enter_mode(self, declaration)
  if declaration.annotations and self.settings.output_mode == "par" and self.annotation(declaration, "output_only") then
    self.mode = "par"
  end
end

---@param self settle.mzn.Checker
---@param item settle.mzn.Node An assignment.
---@return settle.mzn.Type
local function assigned_type(self, item)
  enter_mode(self, item._owner)
  return self:check(item.value)
end

---The type of the value that fills a declaration's holes.
---@param self settle.mzn.Checker
---@param declaration settle.mzn.Node
---@param place settle.mzn.Place
---@return settle.mzn.Type?
local function given_type(self, declaration, place)
  local mode, given = self.mode, nil
  if declaration.value then
    enter_mode(self, declaration)
    given, self.mode = self:check(declaration.value), mode
  elseif declaration._assignment and declaration.type.kind ~= "any_type" then
    given = self:within(declaration._assignment, assigned_type)
  elseif place.needs_value then
    self:report(declaration.type, "invalid-declaration", "a declaration with `any` needs a value to take its type from")
  end
  return given
end

---Types the left-hand side of a declaration, and declares what its pattern names.
---@param declaration settle.mzn.Node
---@return settle.mzn.Type
function Checker:declaration_signature(declaration)
  local place = { kind = "declaration" }
  local t = self:resolve_type(declaration.type, place)
  if declaration._assignment and declaration._assignment._is_json then
    require("settle.minizinc.checker.json").read_value(declaration._assignment, declaration.type, t)
  end
  local given = place.has_holes and given_type(self, declaration, place)
  if given then
    t = self:resolve_type(declaration.type, place, given)
    if place.needs_value and self.types:base(t) == self.types.bottom then
      t = self:reject(declaration.value or declaration.type, "invalid-type", "%s says too little to fill `any`", given)
    end
  end
  if self.scope and declaration.value and not declaration.value._type then
    -- A local is not in scope in its own value.
    self:check(declaration.value)
  end
  self:bind_pattern(declaration.pattern, t)
  return t
end

---@param self settle.mzn.Checker
---@param alias settle.mzn.Node
---@return settle.mzn.Type
local function alias_signature(self, alias)
  return self:resolve_type(alias.type, { kind = "alias" })
end

---The type of a value, or the type that an alias names. Within a cycle it is the error type.
---@param symbol settle.mzn.Symbol
---@return settle.mzn.Type
function Checker:symbol_type(symbol)
  if not symbol.type and symbol.kind ~= "variable" then
    symbol.type = self:signature(symbol.item, symbol.kind == "alias" and alias_signature or self.objective_type)
  elseif not symbol.type then
    self:signature(symbol.item, self.declaration_signature)
  end
  return symbol.type or self.types.error
end

---MiniZinc compares index types only for the outermost array, and only when its elements are integers or enums.
---@param target settle.mzn.Type
---@param source settle.mzn.Type
---@return settle.mzn.Type
function Checker:loosen(target, source)
  local types = self.types
  local loose = self.settings.strict_indexes and target or types:without_index_enums(target)
  if loose ~= target and target._indexes and source._indexes and types:base(source)._whole then
    return types:array(target._indexes, loose._element)
  end
  return loose
end

---Whether the index sets of an array are left for its declaration to give.
---@param value settle.mzn.Node
---@return boolean
local function takes_any_index(value)
  value = value.kind == "annotated" and value.value or value
  local is_indexed = value.kind == "array" and value.elements[1] and value.elements[1].kind == "indexed"
    or value.kind == "matrix" and (value.rows[1] or value.columns[1])
  return LITERALS[value.kind] and not is_indexed or value.operator == "++"
end

---@param declaration settle.mzn.Node
---@param value settle.mzn.Node Its own, or that of an assignment item.
---@param t settle.mzn.Type
function Checker:check_value(declaration, value, t)
  local mode = self.mode
  enter_mode(self, declaration)
  local found = value._type or self:check(value)
  local target = self:loosen(t, found)
  if target._indexes and takes_any_index(value) then
    target = self.types:with_int_indexes(target)
  end
  self:expect(value, target, (declaration.pattern or declaration.name).name or "the value", t)
  self.mode = mode
  if found._varying and declaration.annotations and self.annotation(declaration, "output_only") and t._varying then
    self:reject(value, "invalid-declaration", "an output_only value must be par, but this is %s", found)
  end
  if self.listeners.assign and not self.item._library then
    self.program:emit("assign", self.source, { node = value, source = found, target = t })
  end
end

---@param written settle.mzn.Node
---@return boolean
local function is_set_without_domain(written)
  written = written.kind == "qualified_type" and written.type or written
  return written.kind == "set_type" and written.element.kind == "primitive_type"
end

---Checks what the signature left: the value, the annotations, and the rules for a declaration without a value.
---@param declaration settle.mzn.Node
function Checker:check_declaration(declaration)
  local t, pattern = declaration._type, declaration.pattern
  self:check_annotations(declaration.annotations)
  if declaration.value then
    return self:check_value(declaration, declaration.value, t)
  elseif declaration._assignment or t._broken then
    return
  end
  local name = pattern.name or "a pattern"
  if t._var and is_set_without_domain(declaration.type) then
    self:report(declaration.type, "invalid-declaration", "a var set needs a finite domain, such as var set of 1..n")
  elseif self.scope and not t._varying then
    self:report(pattern, "invalid-declaration", ("%s is local and not var, so it needs a value"):format(name))
  elseif self.annotation(declaration, "output_only") then
    self:report(pattern, "invalid-declaration", ("%s is output_only, so it needs a value"):format(name))
  end
end
