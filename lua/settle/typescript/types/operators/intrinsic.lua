-- Internal. The aliases that the standard library declares as `intrinsic`: `Uppercase` and its kin, and `NoInfer`.

local operators = require "settle.typescript.types.operators"

---@type settle.ts.Operator
local intrinsic = {}

---For each change of case: what it does to ASCII, the bytes that lead a changed letter of Latin-1, and their shift.
local UPPER = { ascii = string.upper, latin = "\195([\160-\182\184-\190])", shift = -32 }
local LOWER = { ascii = string.lower, latin = "\195([\128-\150\152-\158])", shift = 32 }
local MAPPINGS = {
  Uppercase = { case = UPPER },
  Lowercase = { case = LOWER },
  Capitalize = { case = UPPER, first_only = true },
  Uncapitalize = { case = LOWER, first_only = true },
}

---@param mapping table
---@param text string
---@return string
local function convert(mapping, text)
  local case, changed, kept = mapping.case, text, ""
  if mapping.first_only then
    changed, kept = text:match("^(.?[\128-\191]*)(.*)$")
  end
  changed = changed:gsub("[A-Za-z]+", case.ascii):gsub(case.latin, function(last)
    return "\195" .. string.char(last:byte() + case.shift)
  end)
  return changed .. kept
end

---@param self settle.ts.Checker
---@param operator settle.ts.Type
---@param t settle.ts.Type A template.
---@return settle.ts.Type
local function convert_template(self, operator, t)
  local mapping = MAPPINGS[operator.data]
  local texts, holes = operators.module("template").split(t:arguments())
  for position = 1, mapping.first_only and 1 or #texts do
    if holes[position] and not (mapping.first_only and texts[1] ~= "") then
      holes[position] = intrinsic.evaluate(self, { holes[position] }, operator)
    end
    texts[position] = convert(mapping, texts[position])
  end
  return self:template_type(texts, holes)
end

function intrinsic.evaluate(self, arguments, operator)
  local types = self.types
  return self:map_union(arguments[1], function(t)
    local literal = t.kind == "unique" and t.parent or t
    if literal.kind == "literal" and literal.parent == types.string then
      return self:literal(convert(MAPPINGS[operator.data], literal.value))
    elseif operators.is(t, "template") then
      return convert_template(self, operator, t)
    elseif t == types.number or t == types.bigint then
      return self.store:deferred(operator, { self:template_type({ "", "" }, { t }) })
    end
    local waits = t == types.string or t == types.any or t.kind == "deferred" or self:is_generic_key(t)
    return waits and t.operator ~= operator and self.store:deferred(operator, { t }) or t
  end)
end

---The type that the intrinsic alias `name` stands for, over its parameter.
---@param self settle.ts.Checker
---@param name string
---@param parameter settle.ts.Type
---@return settle.ts.Type?
function intrinsic.declare(self, name, parameter)
  if name == "NoInfer" then
    return operators.defer(self, "no_infer", { parameter })
  end
  return MAPPINGS[name] and self.store:deferred(self.store:operator({ name = "intrinsic", data = name }), { parameter })
end

function intrinsic.bound(self, t)
  local operand = t:arguments()[1]
  local wider = self:constraint_of(operand)
  return wider ~= operand and intrinsic.evaluate(self, { wider }, t.operator) or self.types.string
end

---A string is in the image of a mapping when the mapping leaves it as it is.
function intrinsic.as_target(self, source, target, relation)
  local operand = target:arguments()[1]
  if source == self.types.string then
    return relation ~= "assignable" and relation ~= "subtype"
  elseif source.operator == target.operator then
    return { source:arguments()[1], operand }
  end
  local function image(t)
    return operators.is(t, "intrinsic") and intrinsic.evaluate(self, { image(t:arguments()[1]) }, t.operator) or source
  end
  while operators.is(operand, "intrinsic") do
    operand = operand:arguments()[1]
  end
  local is_text = source.kind == "literal" or operators.is(source, "template")
  return is_text and self.store:regular(image(target)) == self.store:regular(source) and { source, operand } or nil
end

return intrinsic
