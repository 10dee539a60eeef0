-- Internal. The order of work on a model, and the items that declare nothing.

local Checker = require "settle.minizinc.checker"

---@type table<string, fun(self: settle.mzn.Checker, item: settle.mzn.Node)>
local ITEMS = {}

---@param annotations settle.mzn.Node[]?
function Checker:check_annotations(annotations)
  for i = 1, annotations and #annotations or 0 do
    local annotation = annotations[i]
    if annotation.kind == "string" then
      self:check(annotation)
    elseif annotation.name == "output" then
      annotation._type = self.types.ann
    else
      self:expect(annotation, self.types.ann, "an annotation")
    end
  end
end

---The annotation of this name on a node, written bare or with arguments.
---@param node settle.mzn.Node
---@param name string
---@return settle.mzn.Node?
function Checker.annotation(node, name)
  for i = 1, node.annotations and #node.annotations or 0 do
    local annotation = node.annotations[i]
    if (annotation.callee or annotation).name == name then
      return annotation
    end
  end
end

---@param item settle.mzn.Node
---@return settle.mzn.Type
function Checker:check_constraint(item)
  if item.label then
    self:check(item.label)
  end
  return self:expect(item.value, self.types.var_bool, "a constraint")
end

function ITEMS.include() end

function ITEMS.broken(self, item)
  self:report(item.fault, item.fault.code, item.fault.message)
end

function ITEMS.constraint(self, item)
  self.owner = nil
  self:check_constraint(item)
end

---@param item settle.mzn.Node A solve item.
---@return settle.mzn.Type
function Checker:objective_type(item)
  local t = item.objective and self:check(item.objective) or self.types.int
  -- An optional objective must be an integer.
  return t._plain._whole and t or self:expect(item.objective, self.types:var(self.types.float), "an objective")
end

function ITEMS.solve(self, item)
  if self.solve then
    local note = { message = "the first is here", source = self.solve._source, node = self.solve }
    self:report(item, "duplicate-item", "a model has only one solve item", { note })
  end
  self.solve = self.solve or item
  self:signature(item, self.objective_type)
  self.owner = nil
  self:check_annotations(item.annotations)
end

function ITEMS.output(self, item)
  local types = self.types
  self.owner, self.mode = nil, self.settings.output_mode
  local found = self:check(item.value)
  if item.section then
    if self:check(item.section) ~= types.string then
      self:expect(item.section, types.ann, "a section that is not a string")
    end
  elseif found ~= types.string and found ~= types.ann then
    self:expect(item.value, types:list(types.string), "an output item")
  end
end

function ITEMS.enum(self, item)
  self:check_annotations(item.annotations)
  if item.value then
    self:check_enum_cases(item.value)
  end
end

function ITEMS.alias(self, item)
  self:symbol_type(item.name._symbol)
  self:check_annotations(item.annotations)
end

function ITEMS.assignment(self, item)
  local symbol = item.target._symbol
  if symbol and symbol.kind == "enum" then
    return item._owner and self:check_enum_cases(item.value)
  elseif symbol and (symbol.kind == "variable" or symbol.kind == "annotation") then
    item.target._type = self:symbol_type(symbol)
    return self:check_value(symbol.item, item.value, item.target._type)
  elseif item.value.kind ~= "set" then
    -- A set of names may be the members of a misspelt enum.
    self:check(item.value)
  end
end

function ITEMS.declaration(self, item)
  self:signature(item, self.declaration_signature)
  self:check_declaration(item)
end

ITEMS["function"] = function(self, item)
  self.owner = nil
  self:check_function(item)
end

---@param self settle.mzn.Checker
---@param item settle.mzn.Node
local function not_data(self, item)
  self:report(item, "syntax", "a data file holds only assignments, such as n = 3;")
end

---@param self settle.mzn.Checker
---@param item settle.mzn.Node
local function check_has_data(self, item)
  local binding, t = item.kind == "enum" and item.name or item.kind == "declaration" and item.pattern, item._type
  local is_given = not binding or not binding.name or item.value or item._assignment or self.unparsed[binding.name]
  if not is_given and not (t._varying or t._opt or t._broken or t == self.types.ann) then
    self:report(binding, "missing-data", ("%s has no value in the model or in %s"):format(binding.name, self.data))
  end
end

function Checker:check_model()
  self:bind_model()
  local data = {}
  for _, unit in ipairs(self.files.units) do
    data[#data + 1] = unit.is_data and unit.source.path or nil
    for _, item in ipairs(unit.tree.items) do
      local is_allowed = not unit.is_data or item.kind == "assignment" or item.kind == "broken"
      self:guard(item, is_allowed and ITEMS[item.kind] or not_data)
    end
  end
  self.data = table.concat(data, ", ")
  for _, unit in ipairs(data[1] and self.files.units or {}) do
    for _, item in ipairs(unit.is_data and {} or unit.tree.items) do
      self:guard(item, check_has_data)
    end
  end
  require("settle.minizinc.checker.cycles").report(self)
  if self.uses[1] then
    require("settle.minizinc.checker.specialisation").check(self)
  end
end
