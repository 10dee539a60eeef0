-- Internal. The types and names that every program has, literals, and the way to the standard library's types.

local Checker = require "settle.typescript.checker"

local builtins = {}

---@param self settle.ts.Checker
local function declare_types(self)
  local store = self.store
  local types = { any = store.any, unknown = store.unknown, never = store.never, error = store.error }
  types.object = store.object
  for _, name in ipairs({ "string", "number", "bigint", "symbol" }) do
    types[name] = store:atom(name)
  end
  types.boolean_atom = store:atom("boolean")
  types["false"] = store:literal(types.boolean_atom, false)
  types["true"] = store:literal(types.boolean_atom, true)
  types.boolean = store:union(types["false"], types["true"])
  types.null = store:atom("null", { bare = true })
  types.void = store:atom("void", { bare = true })
  types.undefined = store:atom("undefined", { bare = true, parent = types.void })
  types.empty = store:record({})
  types.blank_brand = store:declare({ name = "{}", data = {}, shape = {} })
  types.nullish = store:union(types.null, types.undefined)
  store:configure({ implied = not self.options.strictNullChecks and types.nullish })
  types.key = store:union({ types.string, types.number, types.symbol })
  types.numeric = store:union(types.number, types.bigint)
  types.any_array = store:array(types.any)
  self.types = types
end

---@param self settle.ts.Checker
local function declare_names(self)
  local names, error_type = self.globals.names, self.types.error
  names.undefined = { name = "undefined", kind = "builtin", declarations = {}, type = self.types.undefined }
  names.globalThis = { name = "globalThis", kind = "namespace", declarations = {}, exports = names, is_global = true }
  names.globalThis.export_names = {}
  self.unresolved = {
    name = "unresolved",
    kind = "builtin",
    type_kind = "interface",
    declarations = {},
    exports = {},
    export_names = {},
    type = error_type,
    declared = error_type,
  }
end

---@param self settle.ts.Checker
function builtins.declare(self)
  declare_types(self)
  declare_names(self)
  self.global_types, self.keys_by_name, self.operators = {}, {}, {}
  self.inherited_names = {}
  self.enums, self.member_names = {}, {}
end

---The literal type of a string, a number or a boolean.
---@param value string|number|boolean
---@return settle.ts.Type
function Checker:literal(value)
  local sort = type(value)
  if sort == "boolean" then
    return self.types[value and "true" or "false"]
  end
  return self.store:literal(self.types[sort], value == 0 and 0 or value)
end

---@param digits string Decimal, perhaps with a sign.
---@return settle.ts.Type
function Checker:bigint_literal(digits)
  return self.store:literal(self.types.bigint, digits == "-0" and "0" or digits)
end

---A type of the standard library, or nil when the chosen libraries lack it.
---@param name string
---@param arguments settle.ts.Type[]?
---@return settle.ts.Type?
function Checker:find_global_type(name, arguments)
  local symbol = self.global_types[name]
  if not symbol then
    symbol = self:global_symbol(name, "type_kind")
    self.global_types[name] = symbol
  end
  if not symbol then
    return nil
  end
  return arguments and self:apply_generic(symbol, arguments) or self:declared_type(symbol)
end

---A type of the standard library; `{}` when the chosen libraries lack it.
---@param name string
---@param arguments settle.ts.Type[]?
---@return settle.ts.Type
function Checker:global_type(name, arguments)
  return self:find_global_type(name, arguments) or self.types.empty
end

---Whether a type is an instance of the standard library's interface `name`.
---@param t settle.ts.Type
---@param name string
---@return boolean
function Checker:is_global_instance(t, name)
  return t.kind == "instance" and t.name == name and t.data.symbol == self.globals.names[name] and not t.data.is_value
end

---@return settle.ts.Type
function Checker:global_this()
  return self:type_of_symbol(self.globals.names.globalThis)
end

---@param t settle.ts.Type
---@return settle.ts.Type
function Checker:promise_of(t)
  return self:global_type("Promise", { t })
end

return builtins
