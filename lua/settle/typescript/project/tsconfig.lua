-- Internal. What a folder's tsconfig.json means to Settle: the files to check, what the loader needs to know, and a
-- notice about the options that Settle does not follow.

local Disk = require "settle.typescript.project.disk"
local paths = require "settle.helpers.paths"

local tsconfig = {}

---The checks that `strict` turns on. Settle always makes them.
local STRICT = {
  "noImplicitAny",
  "noImplicitThis",
  "strictBindCallApply",
  "strictBuiltinIteratorReturn",
  "strictFunctionTypes",
  "strictNullChecks",
  "strictPropertyInitialization",
  "useUnknownInCatchVariables",
}

---Options that change tsc's errors when they are on.
local OPT_IN = {
  "allowJs",
  "checkJs",
  "erasableSyntaxOnly",
  "exactOptionalPropertyTypes",
  "isolatedDeclarations",
  "isolatedModules",
  "noFallthroughCasesInSwitch",
  "noImplicitOverride",
  "noImplicitReturns",
  "noPropertyAccessFromIndexSignature",
  "noStrictGenericChecks",
  "noUncheckedIndexedAccess",
  "noUncheckedSideEffectImports",
  "noUnusedLocals",
  "noUnusedParameters",
  "verbatimModuleSyntax",
}

---@param fields table
---@return string[]
local function ignored(fields)
  local options, found = fields.compilerOptions, {}
  local is_lax = false
  for _, name in ipairs(STRICT) do
    found[#found + 1] = options[name] == false and name .. ": false" or nil
    is_lax = is_lax or options[name] == nil and not options.strict
  end
  if is_lax then
    table.insert(found, 1, "strict: false")
  end
  for _, name in ipairs(OPT_IN) do
    found[#found + 1] = options[name] == true and name or nil
  end
  for _, name in ipairs({ "allowUnreachableCode", "allowUnusedLabels" }) do
    found[#found + 1] = options[name] == false and name .. ": false" or nil
  end
  found[#found + 1] = type(fields.references) == "table" and fields.references[1] and "references" or nil
  return found
end

---@param options table
---@return string[]
local function libraries(options)
  if options.noLib or options.lib then
    return not options.noLib and options.lib or {}
  end
  local by_module = { node16 = "es2022", node18 = "es2022", node20 = "es2023", nodenext = "esnext" }
  local target = (options.target or by_module[tostring(options.module):lower()] or "es5"):lower()
  return { (({ es3 = "es5", es6 = "es2015" })[target] or target) .. ".full" }
end

---@param fields table
---@param directory string
---@param disk ts.Disk
---@return string[]
local function files_of(fields, directory, disk)
  local options, files, listed = fields.compilerOptions, {}, {}
  local outputs = { options.outDir }
  outputs[#outputs + 1] = options.declarationDir
  local include = fields.include or not fields.files and { directory } or {}
  local included = require("settle.typescript.project.globs").expand(disk, include, fields.exclude or outputs)
  for _, list in ipairs({ fields.files or {}, included }) do
    for _, path in ipairs(list) do
      files[#files + 1], listed[path] = not listed[path] and path or nil, true
    end
  end
  return files
end

---Splits a project's files into those to check, which lie in `asked`, and declarations that are only loaded.
---@param all string[]
---@param asked string? Nil for the whole project.
---@param skip_declarations boolean?
---@return string[] files
---@return string[] declarations
local function select_files(all, asked, skip_declarations)
  local files, declarations, prefix = {}, {}, asked and paths.absolute(asked) .. "/"
  for _, file in ipairs(all) do
    local absolute = prefix and paths.absolute(file)
    local is_inside = not prefix or absolute:sub(1, #prefix) == prefix
    if file:find("%.d%.[cm]?ts$") and (skip_declarations or not is_inside) then
      declarations[#declarations + 1] = file
    elseif is_inside then
      files[#files + 1] = prefix and paths.join(asked, absolute:sub(#prefix + 1)) or file
    end
  end
  return files, declarations
end

---@param asked string A folder.
---@return table? project See `project.read`.
---@return string? problem
function tsconfig.read(asked)
  local disk = Disk.new()
  local path = disk:nearest(asked, "tsconfig.json")
  if not path then
    return nil
  end
  local ok, fields = pcall(require("settle.typescript.project.config").read, path, disk)
  if not ok then
    return nil, type(fields) == "table" and fields.message or error(fields, 0)
  end
  local options, directory = fields.compilerOptions, paths.directory(path)
  local part = directory ~= Disk.join(nil, asked) and asked or nil
  local files, declarations = select_files(files_of(fields, directory, disk), part, options.skipLibCheck)
  if part and not files[1] then
    return nil
  end
  local names = table.concat(ignored(fields), ", ")
  local notice = "%s: Settle ignores these options, so its answers may differ from tsc's: %s"
  local project = {
    directory = directory,
    libraries = libraries(options),
    declarations = declarations,
    base_url = options.baseUrl,
    paths = options.paths,
    paths_base = options.baseUrl or fields.paths_base,
    root_dirs = options.rootDirs,
    types = options.types,
    type_roots = options.typeRoots,
    conditions = options.customConditions,
    allow_untyped = options.allowJs == true
      or options.noImplicitAny == false
      or not (options.strict or options.noImplicitAny),
    all_modules = (options.moduleDetection or ""):lower() == "force",
  }
  return {
    files = files,
    options = { project = project },
    notices = { names ~= "" and notice:format(path, names) or nil },
  }
end

return tsconfig
