-- Internal. What the JSX of a file is compiled to, by the compiler options and the file's own pragmas. That decides
-- where the `JSX` namespace is found, and what must be in scope.

---@class ts.JsxRuntime
---@field import ts.Node? The module that the automatic runtime imports unseen, as a string node.
---@field optional boolean? There is no project, so `import` is a guess and may be missing.
---@field factory string The name at the root of the classic factory: `React` for `React.createElement`.
---@field fragment string? The same for fragments; nil for the factory `null`.
---@field needs_factory boolean? Those names must be in scope.
---@field checks_fragments boolean? A fragment is an element of the component `fragment`.
---@field lacks_fragment boolean? A factory is named for elements, but none for fragments.
---@field disabled boolean? The project does not set `jsx`.
---@field children string? The property that takes the children, where the runtime fixes it.

local AUTOMATIC = { ["react-jsx"] = "jsx-runtime", ["react-jsxdev"] = "jsx-dev-runtime" }

---The pragmas in the block comments before the first token, by their names in lower case.
---@param text string
---@param first integer The place of that token.
---@return table<string, string>
local function pragmas_of(text, first)
  local found = {}
  for comment in text:sub(1, first - 1):gmatch("/%*(.-)%*/") do
    for name, value in comment:gmatch("@([Jj][Ss][Xx]%a*)[ \t]+(%S+)") do
      found[name:lower()] = found[name:lower()] or value
    end
  end
  return found
end

---@param name any
---@return string?
local function root_of(name)
  return type(name) == "string" and name:match("^[^.]+") or nil
end

---Sets `file.jsx`, and adds the import of an automatic runtime to the file's own.
---@param file ts.File
---@param text string
---@param options ts.CompilerOptions
---@param is_configured boolean Whether a tsconfig.json gave them.
return function(file, text, options, is_configured)
  local first = file.body[1] or file.imports[1]
  local pragmas, mode = pragmas_of(text, first and first.from or #text + 1), options.jsx
  local factory, fragment = pragmas.jsx or options.jsxFactory, pragmas.jsxfrag or options.jsxFragmentFactory
  local default = root_of(options.jsxFactory) or root_of(options.reactNamespace) or "React"
  local runtime = {
    factory = root_of(factory) or default,
    fragment = fragment ~= "null" and (root_of(fragment) or default) or nil,
    lacks_fragment = factory and not fragment and (mode == "react" or AUTOMATIC[mode] ~= nil),
    disabled = not mode,
    children = AUTOMATIC[mode] and "children",
  }
  local source = pragmas.jsximportsource or options.jsxImportSource
  local is_asked = AUTOMATIC[mode] or source or pragmas.jsxruntime == "automatic"
  if pragmas.jsxruntime ~= "classic" and (is_asked or mode == "preserve" and not (is_configured or factory)) then
    local name = ("%s/%s"):format(source or "react", AUTOMATIC[mode] or "jsx-runtime")
    runtime.import, runtime.optional = { kind = "string", from = 1, to = 1, value = name, parent = file }, not is_asked
  else
    runtime.needs_factory = mode == "react"
    runtime.checks_fragments = runtime.fragment and (mode == "react" or options.jsxFragmentFactory ~= nil)
  end
  file.jsx, file.imports[#file.imports + 1] = runtime, runtime.import
  file.is_module = file.is_module or file.has_jsx and AUTOMATIC[mode] and options.moduleDetection ~= "legacy" or nil
end
