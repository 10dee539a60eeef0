-- Internal. The grammar of TypeScript, in the notation of settle.peg. Each file here defines the rules of one area.

local peg = require "settle.peg"

local AREAS = {
  (require "settle.typescript.syntax.grammar.tokens"),
  (require "settle.typescript.syntax.grammar.expressions"),
  (require "settle.typescript.syntax.grammar.functions"),
  (require "settle.typescript.syntax.grammar.members"),
  (require "settle.typescript.syntax.grammar.types"),
  (require "settle.typescript.syntax.grammar.statements"),
  (require "settle.typescript.syntax.grammar.declarations"),
}

local DESCRIPTIONS = {}
for description, rules in pairs({
  ["an expression"] = "Expression Assignment Branch Unary Power Argument",
  ["a type"] = "Type ReturnType UnconditionalType TypeOperand Intersection TupleElement TypeReference",
  ["a name"] = "Identifier Name Binding BindingElement BindingProperty Declarator EntityName MemberName TypeParameter"
    .. " EnumMember ImportSpecifier ExportSpecifier ExportName NamespacePath",
  ["a property"] = "ObjectMember PropertyName",
  ["a member"] = "TypeMember ClassMember",
  ["a parameter"] = "Parameter",
  ["a statement"] = "Statement",
  ["a declaration"] = "Declaration",
  ["a module name in quotes"] = "ModuleName",
  ['"("'] = "Parameters Arguments",
  ['"{"'] = "Block ClassBody InterfaceBody Statements",
}) do
  for rule in rules:gmatch("%S+") do
    DESCRIPTIONS[rule] = description
  end
end

---@param start "TopLevel"|"WholeType"
---@param dialect {forms: table[], jsx: boolean?} The type forms that scripts add, and whether `<a>` starts JSX.
---@return settle.peg.Parser
return function(start, dialect)
  return peg.parser({
    start = start,
    repeats = true,
    descriptions = DESCRIPTIONS,
    rules = function(g)
      for _, define in ipairs(AREAS) do
        define(g, dialect)
      end
    end,
  })
end
