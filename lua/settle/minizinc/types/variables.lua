-- Internal. Type-inst variables: what a call's arguments make of `$T` and `$$E`, and putting that in their place.
--
-- A written `$T` is the par, present form of whatever `$T` stands for, and `var` and `opt` put their own modifiers
-- on that. Only `any $T` takes and gives the type as it is.

local Types = require "settle.minizinc.types"

---@class settle.mzn.Bindings
---@field values table<settle.mzn.Type, settle.mzn.Type> An index variable `$T` of several dimensions gets a tuple.
---@field settings table<string, any>
---@field fault string? Why the arguments cannot instantiate the function.
---@field clash string? Set when one variable met two enums and became `int`.

---@param self settle.mzn.Types
---@param variable settle.mzn.Type
---@param t settle.mzn.Type
---@param bindings settle.mzn.Bindings
local function offer(self, variable, t, bindings)
  local earlier = bindings.values[variable] or self.bottom
  local joined, mixed = self:join(earlier, t)
  if joined and not mixed then
    bindings.values[variable] = joined
    return
  end
  local conflict = ("%s cannot be both %s and %s"):format(variable.name, self:show(t), self:show(earlier))
  bindings.values[variable] = joined or earlier
  bindings[joined and "clash" or "fault"] = conflict
end

---@param self settle.mzn.Types
---@param parameter settle.mzn.Type `$T` or `$$E`, with its modifiers.
---@param argument settle.mzn.Type
---@param bindings settle.mzn.Bindings
---@param nested boolean? An array of arrays may give its element to `$T`.
local function bind_variable(self, parameter, argument, bindings, nested)
  local variable, settings = parameter._plain, bindings.settings
  local t = parameter._any and argument or self:par(argument._plain)
  local function refuse(what)
    bindings.fault = ("%s stands for %s, and %s is not one"):format(self:show(parameter), what, self:show(argument))
  end
  if variable._whole then
    if not self:fits(t._plain, self.int) then
      return refuse("a Boolean, an integer or an enum")
    elseif not t._plain._whole and not settings.generic_enums then
      t = self:qualify(self.int, t._var, t._opt)
    end
  elseif t._shape == "operation" or t._shape == "array" and not nested then
    return refuse("a type other than an array or a function")
  elseif
    parameter._var
    and settings.decidable_variables
    and not self:can_vary(self:qualify(t, false, parameter._opt))
  then
    return refuse("a type that can be var")
  end
  offer(self, variable, t, bindings)
end

---@param self settle.mzn.Types
---@param parameter settle.mzn.Type An array.
---@param argument settle.mzn.Type An array.
---@param bindings settle.mzn.Bindings
local function bind_indexes(self, parameter, argument, bindings)
  local first = parameter._indexes[1]
  if argument == self.empty_array then
    return
  elseif first._variable and not first._whole and not parameter._indexes[2] then
    local earlier = bindings.values[first]
    bindings.values[first] = earlier and self:join(earlier, argument._index) or earlier or argument._index
    return
  end
  for i, index in ipairs(parameter._indexes) do
    local given, earlier = argument._indexes[i], bindings.values[index]
    if index._variable and given and (given._whole or given._broken) then
      if earlier and earlier._whole and given._whole and earlier._plain ~= given then
        bindings.clash = ("%s cannot be both %s and %s"):format(index.name, self:show(given), self:show(earlier))
      end
      offer(self, index, given, bindings)
    end
  end
end

---Walks an argument beside its parameter. Where their shapes differ it binds nothing, and the core rejects the pair.
---@param parameter settle.mzn.Type
---@param argument settle.mzn.Type
---@param bindings settle.mzn.Bindings
---@param nested boolean?
function Types:bind(parameter, argument, bindings, nested)
  if not parameter._open then
    return
  elseif parameter._shape == "scalar" then
    return bind_variable(self, parameter, argument, bindings, nested)
  end
  argument = parameter._indexes and self:as_array(argument) or argument
  if argument._shape ~= parameter._shape then
    return
  elseif parameter._element then
    self:bind(parameter._element, argument._element, bindings, true)
    return parameter._indexes and bind_indexes(self, parameter, argument, bindings)
  end
  for i, field in ipairs(parameter._fields) do
    self:bind(field, argument._fields[i] or self.bottom, bindings, true)
  end
end

---@param t settle.mzn.Type
---@return boolean
local function is_index_type(t)
  for _, part in ipairs(t._shape == "tuple" and t._fields or { t }) do
    if not (part._whole or part._variable or part._broken) then
      return false
    end
  end
  return true
end

---A value may have widened an index variable to what cannot index an array.
---@param self settle.mzn.Types
---@param parameter settle.mzn.Type
---@param bindings settle.mzn.Bindings
local function confine_indexes(self, parameter, bindings)
  self:each_variable(parameter, function(variable, is_index)
    local value = is_index and not variable._whole and bindings.values[variable]
    if value and value ~= self.bottom and not is_index_type(self:par(value._plain)) then
      local fault = "%s is an index, so it stands for an integer, an enum or a tuple of them, and %s is not one"
      bindings.fault = bindings.fault or fault:format(variable.name, self:show(value))
    end
  end)
end

---@param parameters settle.mzn.Type[]
---@param arguments settle.mzn.Type[]
---@param settings table<string, any>
---@return settle.mzn.Bindings
function Types:bind_all(parameters, arguments, settings)
  local bindings = { values = {}, settings = settings }
  -- Last to first, as MiniZinc does: an index type must equal what later arguments gave, but may be widened after.
  for i = #arguments, 1, -1 do
    self:bind(parameters[i], arguments[i], bindings)
  end
  for i = 1, settings.index_variables and #arguments or 0 do
    confine_indexes(self, parameters[i], bindings)
  end
  return bindings
end

---@param self settle.mzn.Types
---@param t settle.mzn.Type An array.
---@param values table<settle.mzn.Type, settle.mzn.Type>
---@return settle.mzn.Type[]
local function substitute_indexes(self, t, values)
  local indexes = {}
  for i, index in ipairs(t._indexes) do
    local value = index._variable and values[index]
    if value and value._shape == "tuple" then
      return value._fields
    end
    local is_index = value and (value._plain._whole or value._open or value._broken)
    indexes[i] = is_index and value._plain or index._variable and self.int or index
  end
  return indexes
end

---A variable that nothing bound becomes `int` as an index and the bottom type elsewhere.
---@param t settle.mzn.Type
---@param values table<settle.mzn.Type, settle.mzn.Type>
---@return settle.mzn.Type
function Types:substitute(t, values)
  if not t._open then
    return t
  elseif t._shape == "array" then
    return self:array(substitute_indexes(self, t, values), self:substitute(t._element, values))
  elseif t._shape == "set" then
    local element = self:substitute(t._element, values)
    return self:qualify(
      self:set((element._shape == "scalar" or element._broken) and element._plain or self.bottom),
      t._var,
      t._opt
    )
  elseif t._shape ~= "scalar" then
    return self:map_parts(t, self.substitute, values)
  end
  local value = values[t._plain] or self.bottom
  if t._any then
    return value
  end
  value = self:par(value._plain)
  value = t._var and self:var(value) or value
  return t._opt and self:opt(value) or value
end

---Calls `visit(variable, is_index)` for each use of a type-inst variable in `t`.
---@param t settle.mzn.Type
---@param visit fun(variable: settle.mzn.Type, is_index: boolean?)
---@param is_index boolean?
function Types:each_variable(t, visit, is_index)
  if not t._open then
    return
  elseif t._shape == "scalar" then
    return visit(t._plain, is_index)
  end
  for _, index in ipairs(t._indexes or {}) do
    self:each_variable(index, visit, true)
  end
  for _, part in ipairs(t._fields or { t._element }) do
    self:each_variable(part, visit)
  end
end

---`t` as MiniZinc sees it inside its function: `$$E` is `int`, and every `$T` is the one type `top`.
---@param t settle.mzn.Type
---@return settle.mzn.Type
function Types:erase(t)
  if not t._open then
    return t
  elseif t._shape == "scalar" then
    local plain = t._plain._whole and self.int or self.top
    return t._any and self:any(plain) or self:qualify(plain, t._var, t._opt)
  elseif t._shape == "set" then
    return self:qualify(self:set(self:erase(t._element)), t._var, t._opt)
  elseif t._shape ~= "array" then
    return self:map_parts(t, self.erase)
  end
  local indexes = {}
  for i, index in ipairs(t._indexes) do
    indexes[i] = not index._variable and index or index._whole and self.int or self:variable("$_")
  end
  return self:array(indexes, self:erase(t._element))
end
