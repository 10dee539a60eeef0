-- Internal. Types: loads their part of the checker, and gives the function that prepares a store for TypeScript.

local builtins = require "settle.typescript.types.builtins"
local operators = require "settle.typescript.types.operators"
local tables = require "settle.helpers.tables"

require "settle.typescript.types.aliases"
require "settle.typescript.types.classes"
require "settle.typescript.types.interfaces"
require "settle.typescript.types.iteration"
require "settle.typescript.types.keys"
require "settle.typescript.types.laziness"
require "settle.typescript.types.member_tables"
require "settle.typescript.types.members"
require "settle.typescript.types.nodes"
require "settle.typescript.types.parameters"
require "settle.typescript.types.sets"
require "settle.typescript.types.signatures"
require "settle.typescript.types.texts"
require "settle.typescript.types.values"
require "settle.typescript.types.widening"

---What the store knows of a declared object type, as its `data`.
---@class settle.ts.Declared
---@field shape (fun(self: settle.ts.Checker, declared: settle.ts.Declared): table)? Works out the members.
---@field symbol settle.ts.Symbol?
---@field is_value boolean? The type of the class, enum, function or namespace itself, not of its instances.
---@field is_foreign boolean? A script made it, and gave it no data.
---@field is_partial boolean? The members that a generic mapped type is sure to have.
---@field inherited table<string, settle.ts.Type>? For a static member of a base class, the type that declares it.

---@param self settle.ts.Checker
local function configure(self)
  local settings = self.settings
  self.store:configure({
    canonical_order = true,
    absent = self.types.undefined,
    discard = self.types.void,
    everything = self.store:union(self.types.empty, self.types.nullish),
    optional_keys = settings.optional_keys,
    missing_keys = settings.missing_keys,
    shared_key = settings.shared_key,
    equal_arity = settings.equal_arity,
    bivariance = settings.method_bivariance or not self.options.strictFunctionTypes,
    joint_overloads = settings.joint_overloads,
    infer_by_fit = settings.infer_by_fit,
    split = settings.split,
    split_limit = settings.split_limit,
    cover_budget = settings.cover_budget,
    expansion = settings.expansion,
  })
end

---The hooks through which the store reads declarations.
---@param self settle.ts.Checker
---@return table<string, function>
local function declaration_hooks(self)
  return {
    shape = function(declaration)
      local declared, active = declaration.data, self.active
      if active[declared] then
        return nil
      end
      active[declared] = true
      local shape = not declared.shape and {} or declared.shape(self, declared)
      active[declared] = nil
      return shape
    end,
    property = function(symbol, declaration, name)
      local inherited = declaration.data.inherited
      if inherited and inherited[name] then
        return (self.store:property_type(inherited[name], name))
      end
      return self:type_of_symbol(symbol)
    end,
    force = function(lazy)
      return self:force_promise(lazy.data)
    end,
    bound = function(t)
      if t.kind == "parameter" then
        return self:declared_bound(t)
      end
      return operators.bound(self, t)
    end,
    default = function(parameter)
      return self:declared_default(parameter)
    end,
    apparent = function(t)
      return self:apparent_type(t)
    end,
    label = function(data, aspect)
      return require "settle.typescript.types.order"(self, data, aspect)
    end,
    key_applies = function(index_key, key)
      return self:key_applies(index_key, key)
    end,
  }
end

---The checker reads the `data` of every declared type, which a script that uses the store may leave out.
---@param store table
local function supply_data(store)
  local declare = store.declare
  function store.declare(_, options)
    local is_bare = options == nil or type(options) == "table" and options.data == nil
    return declare(store, is_bare and tables.merge(options, { data = { is_foreign = true } }) or options)
  end
end

---@param self settle.ts.Checker
return function(self)
  if self.program.rules.has_hooks then
    supply_data(self.store)
  end
  builtins.declare(self)
  configure(self)
  local hooks, scripted = tables.merge(declaration_hooks(self), operators.hooks(self)), self.program.operators
  self.store:hooks(scripted and scripted:around(hooks) or hooks)
end
