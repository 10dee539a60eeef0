-- Internal. Overloads that cannot stand together. A call among them still resolves; the later item gets the error.

local duplicates = {}

---What tells a parameter's type from another's.
---@param checker settle.mzn.Checker
---@param t settle.mzn.Type
---@return settle.mzn.Type
local function identity(checker, t)
  local types = checker.types
  return checker.settings.named_overloads and types:without_enums(types:erase(t)) or t
end

---The parameters with their type-inst variables numbered in order of use, since the names mean nothing outside.
---@param checker settle.mzn.Checker
---@param overload settle.mzn.Overload
---@return settle.mzn.Type[]
local function unnamed_parameters(checker, overload)
  if checker.settings.named_overloads then
    return overload.parameters -- `identity` erases the variables
  end
  local types, numbered, count, parameters = checker.types, {}, 0, {}
  for i, parameter in ipairs(overload.parameters) do
    types:each_variable(parameter, function(variable)
      if not numbered[variable] then
        count = count + 1
        numbered[variable] = types:any(types:variable((variable._whole and "$$%d" or "$%d"):format(count)))
      end
    end)
    parameters[i] = types:substitute(parameter, numbered)
  end
  return parameters
end

---@param checker settle.mzn.Checker
---@param a settle.mzn.Overload
---@param b settle.mzn.Overload
---@param change? fun(types: settle.mzn.Types, t: settle.mzn.Type): settle.mzn.Type
---@return boolean
local function same_parameters(checker, a, b, change)
  local own, other = unnamed_parameters(checker, a), unnamed_parameters(checker, b)
  for i = 1, math.max(#own, #other) do
    local x, y = own[i], other[i]
    if not x or not y or x._broken then
      return false
    end
    x, y = identity(checker, x), identity(checker, y)
    if x ~= y and not (change and change(checker.types, x) == change(checker.types, y)) then
      return false
    end
  end
  return true
end

---@param a settle.mzn.Overload
---@param b settle.mzn.Overload
---@return boolean
local function same_names(a, b)
  for i, name in ipairs(a.names) do
    if name ~= b.names[i] then
      return false
    end
  end
  return true
end

---Whether a call that names just the required arguments of both would fit both alike.
---@param checker settle.mzn.Checker
---@param a settle.mzn.Overload
---@param b settle.mzn.Overload
---@return boolean
local function alike_by_name(checker, a, b)
  for _, pair in ipairs({ { a, b }, { b, a } }) do
    local own, other, places = pair[1], pair[2], {}
    for i, name in ipairs(other.names) do
      places[name] = i
    end
    for i = 1, own.required do
      local name, t = own.names[i], own.parameters[i]
      local twin = name and name:sub(1, 1) ~= "_" and other.parameters[places[name]]
      if not twin or t._broken or identity(checker, twin) ~= identity(checker, t) then
        return false
      end
    end
  end
  return true
end

---@param overload settle.mzn.Overload
---@return boolean
local function takes_any_type(overload)
  for _, parameter in ipairs(overload.parameters) do
    while parameter._element do
      parameter = parameter._element
    end
    if parameter._open and not parameter._plain._whole then
      return true
    end
  end
  return false
end

---@param checker settle.mzn.Checker
---@param own settle.mzn.Overload
---@param other settle.mzn.Overload
---@return string? fault
local function conflict(checker, own, other)
  local types, is_same = checker.types, same_parameters(checker, own, other)
  local is_redefined = is_same and own.has_body and other.has_body
  if not checker.settings.named_overloads then
    return is_redefined and "is already defined for these parameter types" or nil
  elseif is_same and same_names(own, other) then
    return is_redefined and not takes_any_type(other) and "is already defined for these parameters" or nil
  elseif alike_by_name(checker, own, other) then
    return "already has an overload that requires the same names and types, so a call by name could mean either"
  elseif not is_same and same_parameters(checker, own, other, types.par) then
    local a, b = types:bare(identity(checker, own.result)), types:bare(identity(checker, other.result))
    if a ~= b and not a._broken and not b._broken then
      return ("has an overload that differs only in var and par, yet gives %s"):format(types:brief(other.result))
    end
  end
end

---Compares a function with the library's overloads of its name, and with those that the model declares before it.
---@param checker settle.mzn.Checker
---@param own settle.mzn.Overload
function duplicates.check(checker, own)
  local is_earlier = true
  for _, other in ipairs(checker:overloads(own.name)) do
    is_earlier = is_earlier and other ~= own
    local is_near = #other.names >= own.required and #own.names >= other.required and not other.is_implicit
    local fault = (is_earlier or other.item._library)
      and is_near
      and checker:prepare(other)
      and conflict(checker, own, other)
    if fault then
      local note = { message = "the other is here", source = other.item._source, node = other.item.name or other.item }
      checker:report(own.item.name, "duplicate-function", own.name .. " " .. fault, { note })
      return
    end
  end
end

return duplicates
