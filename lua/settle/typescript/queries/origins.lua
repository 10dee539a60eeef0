-- Internal. The qualified name of a declaration, and the library, package or project that holds it.

local Inspector = require "settle.typescript.queries.inspector"

---The package that a module's name or a path under node_modules starts with. `@types/a__b` stands for `@a/b`.
---@param text string
---@return string?
local function package_in(text)
  local name = text:match("^@[^/]+/[^/]+") or text:match("^[^/.#][^/]*")
  local typed = name and name:match("^@types/(.*)")
  return typed and typed:gsub("^(.-)__", "@%1/") or name
end

---The kinds that add no name, and through which a member belongs to the declaration around them.
local TRANSPARENT = {}
for kind in
  ("object object_type intersection_type union_type parenthesized parenthesized_type as satisfies"):gmatch("%S+")
do
  TRANSPARENT[kind] = true
end
TRANSPARENT.variable_statement, TRANSPARENT.constructor = true, true
local QUALIFIERS = {}
for kind in ("interface class_declaration class_expression enum namespace type_alias declarator"):gmatch("%S+") do
  QUALIFIERS[kind] = true
end
QUALIFIERS.property, QUALIFIERS.property_assignment = true, true

---Whether a declaration is what its module gives with `export =`. Its members are then the module's own exports.
---@param self settle.ts.Inspector
---@param holder settle.ts.Node
---@return boolean
local function is_whole_module(self, holder)
  local module = holder.kind == "namespace" and holder.parent._symbol
  return module and module.assigned and self:follow(module.assigned) == holder._symbol or false
end

---@param self settle.ts.Inspector
---@param declaration settle.ts.Node
---@param is_library boolean
---@return string
local function qualified_name(self, declaration, is_library)
  local written = type(declaration.name) == "table" and declaration.name
  local name = written and (written.name or written.value and tostring(written.value) or self:key_of(declaration))
    or declaration._symbol and declaration._symbol.name
    or declaration.left and self:key_of(declaration.left)
    or "(anonymous)"
  local holder = declaration.parent
  local is_member = declaration.kind ~= "type_parameter"
    and (declaration.kind ~= "parameter" or declaration.visibility or declaration.readonly)
  while is_member and holder and (TRANSPARENT[holder.kind] or QUALIFIERS[holder.kind]) do
    local own = QUALIFIERS[holder.kind] and not holder.global and holder.name and holder.name.name
    if own and not is_whole_module(self, holder) then
      -- The library declares `Object.keys` in the interface ObjectConstructor.
      name = (is_library and own:match("^(.+)Constructor$") or own) .. "." .. name
    end
    holder = holder.parent
  end
  return name
end

---@param declaration settle.ts.Node
---@return settle.Origin
function Inspector:origin(declaration)
  if not self.origins[declaration] then
    local file, module = declaration, nil
    while file.parent do
      module = file.kind == "namespace" and not file.global and file.name.value or module
      file = file.parent
    end
    local unit, path = self.checker.loader:unit(file._source), file._source.path
    local below = not (unit and unit.standard) and ("/" .. path):match("^.*/node_modules/(.*)$")
    local origin = { from = unit and unit.standard and "library" or below and "package" or "project", path = path }
    origin.package, origin.module = below and package_in(below) or nil, module and module:gsub("^node:", "")
    origin.name = qualified_name(self, declaration, origin.from == "library")
    self.origins[declaration] = declaration._symbol
        and declaration._symbol.import == declaration
        and self:origin_of_request(declaration)
      or origin
  end
  return self.origins[declaration]
end

---The origin that an import or a re-export claims for its name, when it names a package.
---@param step settle.ts.Node
---@param name string? what is asked of the module, where the step does not say
---@return settle.Origin?
function Inspector:origin_of_request(step, name)
  local specifier, asked = self:request_of(step)
  local module = specifier and specifier.value:gsub("^node:", "")
  local package = module and package_in(module)
  local path = self.checker:source_of(step).path
  return package and { from = "package", package = package, module = module, name = asked or name or "*", path = path }
    or nil
end

local CALLS = { call = "callee", new = "callee", tagged_template = "callee", jsx_element = "callee" }
local NAMES = { identifier = true, member = true, index = true }

---What a constant without an annotation is another name for, as in `const parse = JSON.parse`.
---@param self settle.ts.Inspector
---@param symbol settle.Symbol?
---@return settle.ts.Node? name
---@return settle.Symbol? property
local function aliased(self, symbol)
  local node = symbol and symbol._own and symbol._own.mutability == "const" and symbol._own.declaration
  if node and node.kind == "binding_element" and self:is_destructuring(node) then
    local property = self:member_used(node.property or node.name)
    return nil, property and (property.kind == "method" or property.kind == "function") and property or nil
  end
  local value = node and not node.type and node.kind == "declarator" and node.initializer
  value = value and self.checker:unparenthesized(value)
  return value and NAMES[value.kind] and value or nil
end

---What a node stands for once constants that only rename something are seen through, and the origins that the
---packages on the way give it.
---@param node settle.ts.Node
---@return settle.Symbol?
---@return settle.Origin[]?
function Inspector:behind(node)
  node = self.checker:unparenthesized(CALLS[node.kind] and node[CALLS[node.kind]] or node)
  local symbol, seen, handed_on = self:symbol_of(node), {}, nil
  while true do
    local name = node.kind == "member" and node.name.name or nil
    for _, step in ipairs(self:import_chain(node)) do
      local origin = self:origin_of_request(step, name)
      handed_on = origin and (handed_on or {}) or handed_on
      if origin then
        handed_on[#handed_on + 1] = origin
      end
      name = select(2, self:request_of(step)) or name
    end
    local value, property = aliased(self, symbol)
    local target = value and not seen[value] and self:symbol_of(value)
    if not (value and target) then
      return property or symbol, handed_on
    end
    node, symbol, seen[value] = value, target, true
  end
end

---@param node settle.ts.Node
---@return string?
function Inspector:qualified_name(node)
  local symbol, handed_on = self:behind(node)
  local origin = symbol and symbol.declarations[1] and self:origin(symbol.declarations[1]) or handed_on and handed_on[1]
  return origin and origin.name
end

---The types that hold the members of a global: its interface, and its value.
---@param checker settle.ts.Checker
---@param name string
---@return settle.ts.Type[]
local function holders_named(checker, name)
  local value, holders = checker:global_symbol(name, "kind"), {}
  holders[1] = checker:find_global_type(name)
  holders[#holders + 1] = value and checker:type_of_symbol(value)
  return holders
end

---The qualified name of the library's member that `OWNER.MEMBER` spells, or nearly does. It differs from `name` too
---when the member is inherited, or is written as in `Array.prototype.pop` or `Array#pop`.
---@param name string
---@return string?
function Inspector:meant_name(name)
  local owner, member = name:gsub("%.prototype%.", "."):match("^([%w_$]+)[.#]([%w_$]+)$")
  local holders, members, meant = owner and self:quietly(holders_named, owner) or {}, {}, nil
  for _, holder in ipairs(holders) do
    for _, property in ipairs(self.store:properties(holder)) do
      members[property.name] = true
    end
  end
  if holders[1] and not members[member] then
    member = require("settle.helpers.spelling").nearest(member, members, #member > 5 and 2 or 1) or member
  end
  for _, holder in ipairs(holders) do
    local symbol = self:property_of(holder, member)
    for _, declaration in ipairs(symbol and symbol.declarations or {}) do
      local origin = self:origin(declaration)
      if origin.name == name then
        return name
      end
      meant = meant or origin.from == "library" and origin.name or nil
    end
  end
  return meant
end
