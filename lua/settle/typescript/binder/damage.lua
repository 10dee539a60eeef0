-- Internal. What a statement with a syntax error declares cannot be trusted. Its names stand for what a failed import
-- does, so that their uses, in any file, give no further errors.

---@param symbol settle.ts.Symbol?
---@param file settle.ts.Node
---@param checker settle.ts.Checker
---@return boolean whether no other file has a part in it
local function is_own(symbol, file, checker)
  for _, declaration in ipairs(symbol and symbol.declarations or {}) do
    if declaration.lazy or checker:file_of(declaration) ~= file then
      return false
    end
  end
  return true
end

---@param checker settle.ts.Checker
---@param file settle.ts.Node A bound file with `damage`.
return function(checker, file)
  local scope = file.is_module and file._scope or checker.globals
  local module = file._scope.owner
  scope.names = scope.names or {}
  for _, record in ipairs(file.damage) do
    for _, name in ipairs(record.declares) do
      if is_own(scope.names[name], file, checker) then
        scope.names[name] = checker.unresolved
      end
      if module and (record.exported or module.exports[name]) then
        module.export_names[#module.export_names + 1] = not module.exports[name] and name or nil
        module.exports[name] = checker.unresolved
      end
    end
  end
end
