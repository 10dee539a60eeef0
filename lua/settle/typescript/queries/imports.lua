-- Internal. The way from a name to its declaration, through imports and re-exports.

local Inspector = require "settle.typescript.queries.inspector"

---The symbol at the end of the imports that start at `own`. When one fails, that import is the end.
---@param own settle.ts.Symbol?
---@param meaning settle.ts.Meaning|"any"|nil
---@param steps settle.ts.Symbol[]? Gets each import on the way.
---@return settle.ts.Symbol?
function Inspector:follow(own, meaning, steps)
  local checker, seen = self.checker, nil
  while own and own.import and not own[meaning or false] and not (seen and seen[own]) do
    if meaning ~= "kind" and meaning ~= "type_kind" and (own.kind or own.type_kind) then
      break
    end
    seen = seen or {}
    seen[own] = true
    if steps then
      steps[#steps + 1] = own
    end
    local target = checker:import_target(own)
    if target == checker.unresolved or not (target.declarations and target.declarations[1]) then
      break
    end
    own = target
  end
  return own
end

---The namespace, module or enum that a name or a dotted name stands for.
---@param self settle.ts.Inspector
---@param node settle.ts.Node
---@return settle.ts.Symbol?
local function namespace_of(self, node)
  local own
  if node.kind == "identifier" then
    own = self:local_symbol(node) or node.parent.kind == "qualified_name" and self:exported(node)
  elseif node.kind == "member" or node.kind == "qualified_name" then
    own = self:exported(node.right or node)
  end
  own = own and (own.exports or own.import) and self.checker:with_meaning(own, "exports")
  return own and own ~= self.checker.unresolved and own or nil
end

---For `a.b` or the `b` of a dotted type name, the export `b` of a namespace, which may be an import.
---@param node settle.ts.Node
---@return settle.ts.Symbol?
---@return settle.ts.Symbol? namespace
function Inspector:exported(node)
  local parent = node.parent
  local namespace
  if node.kind == "member" then
    -- A namespace is never deeper than this, and a long chain of properties should not be walked for each link.
    local root, depth = node.object, 0
    while root.kind == "member" and depth < 16 do
      root, depth = root.object, depth + 1
    end
    namespace = root.kind == "identifier" and namespace_of(self, node.object)
  elseif parent.right == node then
    namespace = namespace_of(self, parent.left)
  else
    while parent.kind == "qualified_name" do
      parent = parent.parent
    end
    namespace = parent.kind == "import_type"
      and self.checker:with_meaning(self.checker:whole_module(parent.module), "exports")
  end
  local found = namespace and self.checker:export_of(namespace, node.kind == "member" and node.name.name or node.name)
  return found and found.declarations[1] and found or nil, namespace or nil
end

---Adds the `export *` statements by which a module has a name that it does not declare.
---@param self settle.ts.Inspector
---@param module table?
---@param name string?
---@param chain settle.ts.Node[]
local function add_stars(self, module, name, chain)
  local checker, seen = self.checker, {}
  while name and module and module.stars and not module.exports[name] do
    local giver
    seen[module] = true
    for _, star in ipairs(module.stars) do
      local other = checker:resolve_module(star.module, true)
      if not giver and not seen[other] and other ~= checker.unresolved and checker:export_of(other, name) then
        giver, chain[#chain + 1] = other, star
      end
    end
    module = giver
  end
end

---The string that names the module of an import or a re-export, and the name that it asks of it.
---@param step settle.ts.Node
---@return settle.ts.Node?
---@return string?
function Inspector.request_of(_, step)
  local name = step.imported or step.kind == "export_specifier" and (step.name.name or step.name.value) or nil
  return step.module or step.parent.module, name
end

---The imports and exports that a name passes through, from the use to the declaration.
---@param node settle.ts.Node
---@return settle.ts.Node[]
function Inspector:import_chain(node)
  node = node.callee or node.kind == "type_reference" and node.name or node
  node = node.parent and node.parent.kind == "member" and node.parent.name == node and node.parent or node
  node = node.kind == "qualified_name" and node.right or node
  local chain, steps = {}, {}
  local own, meaning = self:local_symbol(node)
  if not own and (node.kind == "member" or node.parent and node.parent.kind == "qualified_name") then
    local namespace
    own, namespace = self:exported(node)
    local left = node.object or node.parent.right == node and node.parent.left
    -- A member of a module that could not be found still comes by way of its import.
    local root = left and not own and left.kind == "identifier" and self:symbol_of(left)
    chain = left and (own or root and root.kind == "import") and self:import_chain(left) or chain
    add_stars(self, own and namespace, node.object and node.name.name or node.name, chain)
  elseif not own then
    own = node._symbol or node.parent and node.parent.name == node and node.parent._symbol or nil
  end
  self:follow(own, meaning, steps)
  for _, step in ipairs(steps) do
    local specifier, name = self:request_of(step.import)
    chain[#chain + 1] = step.import
    add_stars(self, specifier and self.checker:resolve_module(specifier, true), name, chain)
  end
  return chain
end
