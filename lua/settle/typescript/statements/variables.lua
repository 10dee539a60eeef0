-- Checks on the less usual variables: repeated `var`, bare ones, `using`, and those of `catch`. Internal.

local variables = {}

---@param checker settle.ts.Checker
---@param declarator settle.ts.Node not the first declaration of its name
function variables.check_redeclaration(checker, declarator)
  local symbol, store = declarator._symbol, checker.store
  if symbol.mutability ~= "var" or declarator.keyword ~= "var" then
    return
  end
  local first, again = checker:type_of_symbol(symbol), checker:type_of_binding(declarator)
  if first == again or first.kind == "error" or again.kind == "error" then
    return
  end
  if
    (first.kind == "any") ~= (again.kind == "any")
    or not (store:assignable(first, again) and store:assignable(again, first))
  then
    local message = ("%s was declared as %s, but here it is %s"):format(
      symbol.name,
      checker:brief(first),
      checker:brief(again)
    )
    checker:report(declarator.name, "conflicting-declaration", message)
  end
end

---A variable that other code may assign cannot take its type from the assignments in sight.
---@param checker settle.ts.Checker
---@param declarator settle.ts.Node with neither a type nor a value
function variables.check_bare(checker, declarator)
  local name = declarator.name.name
  if name and checker.settings.written_types and (declarator.parent.exported or checker:is_ambient(declarator)) then
    checker:report(declarator.name, "implicit-any", ("the variable %s needs a type"):format(name))
  end
end

---@param checker settle.ts.Checker
---@param declarator settle.ts.Node
function variables.check_disposable(checker, declarator)
  local value = declarator.initializer
  if value and checker:global_symbol("Disposable", "type_kind") then
    local wanted = { checker.types.nullish, checker:global_type("Disposable") }
    wanted[3] = declarator.keyword == "await using" and checker:global_type("AsyncDisposable") or nil
    checker:expect_assignable(checker:widen(checker:type_of_expression(value)), checker.store:union(wanted), value)
  end
end

---@param checker settle.ts.Checker
---@param declarator settle.ts.Node
function variables.check_caught(checker, declarator)
  checker:check_declarator(declarator)
  local written = declarator.type and checker:type_from_node(declarator.type)
  if written and written.kind ~= "any" and written.kind ~= "unknown" and written.kind ~= "error" then
    checker:report(declarator.type, "invalid-type", "anything may be thrown, so this must be any or unknown")
  end
end

return variables
