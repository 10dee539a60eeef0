-- Internal. The right-hand side of an enum: its members, its constructors with their inverses, and anonymous cases.

local Checker = require "settle.minizinc.checker"

---The cases that `++` joins, from left to right.
---@param value settle.mzn.Node
---@return settle.mzn.Node[]
local function cases_of(value)
  local reversed, cases = {}, {}
  while value.kind == "binary" and value.operator == "++" do
    reversed[#reversed + 1], value = value.right, value.left
  end
  reversed[#reversed + 1] = value
  for i = #reversed, 1, -1 do
    cases[#cases + 1] = reversed[i]
  end
  return cases
end

---@param case settle.mzn.Node
---@return "members"|"count"|"anonymous"|"constructor"|"range"|nil
local function sort_of(case)
  if case.kind == "set" or case.kind == "array" then
    return "members"
  elseif case.kind == "binary" and case.operator == ".." then
    return "range"
  elseif case.kind ~= "call" or #case.arguments ~= 1 then
    return nil
  end
  local name = case.callee.name
  if case.callee.kind == "anonymous" or name == "anon_enum_set" then
    return "anonymous"
  end
  return name == "anon_enum" and "count" or name and "constructor"
end

---The type that a constructor takes: the elements of the set that it is written with.
---@param self settle.mzn.Checker
---@param case settle.mzn.Node
---@return settle.mzn.Type
local function constructor_input(self, case)
  local found = self:expect(case.arguments[1], self.types:set(self.types.int), "the argument of an enum constructor")
  return found._shape == "set" and found._element._whole and found._element or found._broken and found or self.types.int
end

---The forms in which a constructor takes and gives a value: var or not, and optional, a set or neither.
---@type (fun(types: settle.mzn.Types, t: settle.mzn.Type): settle.mzn.Type)[]
local FORMS = {}
for _, var in ipairs({ false, true }) do
  for _, kind in ipairs({ "plain", "opt", "set" }) do
    local function form(types, t)
      return types:qualify(kind == "set" and types:set(t) or t, var, kind == "opt")
    end
    FORMS[#FORMS + 1] = form
    FORMS[#FORMS + 1] = function(types, t)
      return types:array({ types:variable("$X") }, form(types, t))
    end
  end
end

---@param self settle.mzn.Checker
---@param case settle.mzn.Node
---@param enum settle.mzn.Type
local function bind_constructor(self, case, enum)
  self.constructors = self.constructors or {}
  self.constructors[case.callee.name] = { case = case, enum = enum }
  for _, is_inverse in ipairs({ false, true }) do
    for _, form in ipairs(FORMS) do
      local function resolve()
        local input = self:signature(case, constructor_input)
        if input then
          input = input._plain
          return { form(self.types, is_inverse and enum or input) }, form(self.types, is_inverse and input or enum)
        end
      end
      local name = case.callee.name .. (is_inverse and "⁻¹" or "")
      self:add_overload({
        name = name,
        item = case,
        names = { false },
        required = 1,
        has_body = true,
        resolve = resolve,
      })
    end
  end
end

---@param enum settle.mzn.Node The item that declares the enum.
---@param value settle.mzn.Node Its cases, there or in an assignment item.
function Checker:bind_enum_cases(enum, value)
  for _, case in ipairs(cases_of(value)) do
    local sort = sort_of(case)
    if sort == "constructor" then
      case._source, case._library, case._owner = self.source, enum._library, enum
      bind_constructor(self, case, enum._type._element)
    end
    for _, member in ipairs(sort == "members" and case.elements or {}) do
      if member.kind == "identifier" then
        member._type = self:declare_global(member, "member", enum._type._element).type
      end
    end
  end
end

---@param value settle.mzn.Node
function Checker:check_enum_cases(value)
  local types, message = self.types, "an enum is made of {Names}, Constructor(set) and _(set), joined by ++"
  for _, case in ipairs(cases_of(value)) do
    local sort = sort_of(case)
    if sort == "constructor" then
      self:signature(case, constructor_input)
    elseif sort == "count" then
      self:expect(case.arguments[1], types.int, "the size of an anonymous enum")
    elseif sort == "anonymous" or sort == "range" then
      self:expect(sort == "range" and case or case.arguments[1], types:set(types.int), "the set of an anonymous enum")
    elseif not sort then
      self:report(case, "invalid-declaration", message)
    end
    for _, member in ipairs(sort == "members" and case.elements or {}) do
      if member.kind ~= "identifier" then
        self:report(member, "invalid-declaration", "a member of an enum must be a name")
        break
      end
    end
  end
end
