-- Internal. The checks of declarations. Each family has a module, loaded when one of its kinds is first met.

local Checker = require "settle.typescript.checker"

require "settle.typescript.declarations.type_nodes"

local HOMES = {
  class_declaration = "classes",
  class_expression = "classes",
  interface = "interfaces",
  type_alias = "interfaces",
  function_declaration = "overloads",
  enum = "enums",
  namespace = "modules",
  import_declaration = "modules",
  import_equals = "modules",
  export_declaration = "modules",
  export_all = "modules",
  export_assignment = "modules",
  namespace_export = "modules",
}

local checks = setmetatable({}, {
  __index = function(loaded, kind)
    loaded[kind] = require("settle.typescript.declarations." .. HOMES[kind])[kind]
    return loaded[kind]
  end,
})

---@param node settle.ts.Node
function Checker:check_declaration(node)
  checks[node.kind](self, node)
end

---Reports a declaration that could not merge with an earlier one of its name.
---@param node settle.ts.Node
function Checker:report_conflict(node)
  local symbol = node._conflicts
  local first = symbol.declarations[1]
  local note = first
    and { message = "it is first declared here", source = self:source_of(first), node = first.name or first }
  local message = ("%s is declared twice, in ways that cannot merge"):format(symbol.name)
  self:report_always(node.name or node, "conflicting-declaration", message, { notes = { note } })
end
