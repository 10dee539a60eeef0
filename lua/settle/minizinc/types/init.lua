-- Internal. MiniZinc's type-insts as types of the core store, which alone decides what fits what.
--
--   bool < int < float   atoms, each the parent of the last; an enum is another child of int
--   var T                T | var<T>
--   opt T                T | absent
--   set of T             set<T>, or sequence<T>, which also derives from array<int, T>: that is the coercion to arrays
--   array [I, J] of T    array<(I, J), T>
--   tuple, record        a core tuple; one nominal constructor for each list of field names
--
-- Every type made here carries its written form in the fields of `settle.mzn.Type`, so nobody takes unions apart.

---@class settle.mzn.Type
---@field _shape "scalar"|"set"|"array"|"tuple"|"record"|"operation"|"error"
---@field _plain settle.mzn.Type The same type without its own `var`, `opt` or `any`.
---@field _var boolean? Only scalars and sets: an array or a tuple is var through its parts.
---@field _opt boolean?
---@field _any boolean? `any $T`.
---@field _varying boolean? Whether it or any part of it is var.
---@field _broken boolean? Whether it or any part of it, other than an index, is the error type.
---@field _open boolean? Whether it mentions a type-inst variable.
---@field _erased boolean? Whether it mentions `top`, which stands for the variables in an erased body.
---@field _whole boolean? On a plain scalar: int, an enum or `$$E`.
---@field _enum boolean? On a plain scalar.
---@field _variable boolean? On a plain scalar: `$T` or `$$E`.
---@field _element settle.mzn.Type? Of a set or an array.
---@field _indexes settle.mzn.Type[]? One for each dimension; a lone `$T` stands for any number of them.
---@field _index settle.mzn.Type? The one index type, or a tuple of several.
---@field _fields settle.mzn.Type[]? Of a tuple or record; the parameters of an operation.
---@field _names string[]? Of a record, sorted.
---@field _result settle.mzn.Type? Of an operation.

---@class settle.mzn.Types
---@field store table
local Types = {}
Types.__index = Types

---@param t table
---@param shape string
---@param parts settle.mzn.Type[]
---@return settle.mzn.Type
local function define(t, shape, parts)
  t._shape, t._plain = shape, t
  for _, part in ipairs(parts) do
    t._varying, t._broken = t._varying or part._varying, t._broken or part._broken
    t._open, t._erased = t._open or part._open, t._erased or part._erased
  end
  return t
end

---A nominal constructor that is covariant in each parameter.
---@param store table
---@param name string
---@param count integer
---@param shape_of? fun(parameters: table[]): table
---@return table
local function constructor(store, name, count, shape_of)
  local parameters, variances = {}, {}
  for i = 1, count do
    parameters[i], variances[i] = store:parameter({ name = "$" .. i, bound = store.unknown }), "out"
  end
  local shape = shape_of and shape_of(parameters) or {}
  return store:declare({ name = name, parameters = parameters, variances = variances, nominal = true, shape = shape })
end

---@param store table
---@return settle.mzn.Types
function Types.new(store)
  local self = setmetatable({ store = store, records = {}, variables = {} }, Types)
  local function atom(name, parent)
    return define(store:atom(name, { parent = parent, bare = true }), "scalar", {})
  end
  self.top = atom("top")
  self.float, self.string, self.ann = atom("float", self.top), atom("string", self.top), atom("ann", self.top)
  self.int = atom("int", self.float)
  self.bool = atom("bool", self.int)
  self.int._whole, self.top._erased = true, true
  self.bottom, self.error = define(store.never, "scalar", {}), define(store.error, "error", {})
  self.error._broken = true
  self.absent = store:atom("<>", { bare = true })
  self.decision = constructor(store, "var", 1)
  self.arrays, self.sets = constructor(store, "array", 2), constructor(store, "set", 1)
  self.sequences = constructor(store, "set", 1, function(parameters)
    return {
      bases = { store:instance(self.sets, parameters), store:instance(self.arrays, { self.int, parameters[1] }) },
    }
  end)
  self:qualify(self.bottom, false, true)
  self.var_bool = self:qualify(self.bool, true, false)
  self.empty_array = self:array({ self.bottom }, self.bottom)
  return self
end

---@param name string
---@return settle.mzn.Type
function Types:enum(name)
  local t = define(self.store:atom(name, { parent = self.int, bare = true }), "scalar", {})
  t._enum, t._whole = true, true
  return t
end

---The type-inst variable `$T` or `$$E`. Functions share them by name, which is safe as substitution takes one pass.
---@param name string
---@return settle.mzn.Type
function Types:variable(name)
  local t = self.variables[name]
  if not t then
    local whole = name:sub(2, 2) == "$"
    t = define(self.store:parameter({ name = name, bound = whole and self.int or self.top }), "scalar", {})
    t._variable, t._open, t._whole = true, true, whole or nil
    self.variables[name] = t
  end
  return t
end

---@param t table
---@param plain settle.mzn.Type
---@return settle.mzn.Type
local function derive(t, plain)
  t._shape, t._plain, t._element, t._indexes = plain._shape, plain, plain._element, plain._indexes
  t._fields, t._names, t._result = plain._fields, plain._names, plain._result
  t._varying, t._broken, t._open, t._erased = plain._varying, plain._broken, plain._open, plain._erased
  return t
end

local FORMS = { [true] = { [true] = "_var_opt_form", [false] = "_var_form" }, [false] = { [true] = "_opt_form" } }

---`t` with exactly these modifiers of its own. Its parts stay as they are.
---@param t settle.mzn.Type
---@param var boolean?
---@param opt boolean?
---@return settle.mzn.Type
function Types:qualify(t, var, opt)
  local plain, key = t._plain, FORMS[var or false][opt or false]
  if not key or plain == self.error then
    return plain
  elseif not plain[key] then
    local members = { plain }
    members[#members + 1] = var and self.store:instance(self.decision, { plain }) or nil
    members[#members + 1] = opt and self.absent or nil
    local form = derive(self.store:union(members), plain)
    form._var, form._opt, form._varying = var or nil, opt or nil, var or plain._varying
    plain[key] = form
  end
  return plain[key]
end

---`any $T`: it holds `$T`, and lies within `var opt $T`.
---@param plain settle.mzn.Type
---@return settle.mzn.Type
function Types:any(plain)
  if not plain._any_form then
    local rest = self.store:parameter({ name = "any " .. plain.name, bound = self:qualify(plain, true, true) })
    plain._any_form = derive(self.store:union(plain, rest), plain)
    plain._any_form._any = true
  end
  return plain._any_form
end

---@param element settle.mzn.Type A plain scalar.
---@return settle.mzn.Type
function Types:set(element)
  if not element._set then
    local t = self.store:instance(element == self.float and self.sets or self.sequences, { element })
    element._set, t._element = define(t, "set", { element }), element
  end
  return element._set
end

---@param indexes settle.mzn.Type[]
---@param element settle.mzn.Type
---@return settle.mzn.Type
function Types:array(indexes, element)
  local index = indexes[2] and self:tuple(indexes) or indexes[1]
  local t = self.store:instance(self.arrays, { index, element })
  if not t._shape then
    -- An index set that is an error leaves the rest worth checking, and fits any other by itself.
    define(t, "array", { index, element })._broken = element._broken
    t._index, t._indexes, t._element = index, indexes, element
  end
  return t
end

---`array [int] of element`.
---@param element settle.mzn.Type
---@return settle.mzn.Type
function Types:list(element)
  element._list = element._list or self:array({ self.int }, element)
  return element._list
end

---@param fields settle.mzn.Type[]
---@return settle.mzn.Type
function Types:tuple(fields)
  local t = self.store:tuple(fields, true)
  if not t._shape then
    define(t, "tuple", fields)._fields = fields
  end
  return t
end

---@param names string[] Sorted.
---@param fields settle.mzn.Type[]
---@return settle.mzn.Type
function Types:record(names, fields)
  local key = table.concat(names, "\n")
  self.records[key] = self.records[key]
    or constructor(self.store, "record", #names, function(parameters)
      local properties = {}
      for i, name in ipairs(names) do
        properties[i] = { name = name, type = parameters[i], readonly = true }
      end
      return { properties = properties }
    end)
  local t = self.store:instance(self.records[key], fields)
  if not t._shape then
    define(t, "record", fields)
    t._names, t._fields = names, fields
  end
  return t
end

---@param by_name table<string, settle.mzn.Type>
---@return settle.mzn.Type
function Types:record_of(by_name)
  local names, fields = {}, {}
  for name in pairs(by_name) do
    names[#names + 1] = name
  end
  table.sort(names)
  for i, name in ipairs(names) do
    fields[i] = by_name[name]
  end
  return self:record(names, fields)
end

---A core signature.
---@param parameters settle.mzn.Type[]
---@param result settle.mzn.Type
---@param data table? The overload that it stands for.
---@param variables settle.mzn.Type[]?
---@return table
function Types:signature(parameters, result, data, variables)
  local described = {}
  for i, parameter in ipairs(parameters) do
    described[i] = { name = "_" .. i, type = parameter }
  end
  return self.store:signature({ type_parameters = variables, parameters = described, result = result, data = data })
end

---The type of a function as a value: `op(result: (parameters))`.
---@param parameters settle.mzn.Type[]
---@param result settle.mzn.Type
---@return settle.mzn.Type
function Types:operation(parameters, result)
  local t = self.store:record({ calls = { self:signature(parameters, result) } })
  if not t._shape then
    define(t, "operation", {})
    t._fields, t._result = parameters, result
  end
  return t
end

---@param source settle.mzn.Type
---@param target settle.mzn.Type
---@return boolean
function Types:fits(source, target)
  return source == target or (self.store:assignable(source, target))
end

return Types
