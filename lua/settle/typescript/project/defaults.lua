-- Internal. From the compiler options that are written to those in effect: the defaults of a version of TypeScript,
-- and what one option implies for another.

local tables = require "settle.helpers.tables"

local defaults = {}

---Options by tsc's names. Those below always have a value, and a choice among words is in lower case. Any other is as
---it was written, with its paths ready to open.
---@class ts.CompilerOptions
---@field strict boolean and so does each of its parts
---@field target string
---@field module string
---@field moduleResolution "classic"|"node10"|"node16"|"nodenext"|"bundler"
---@field moduleDetection "auto"|"legacy"|"force"
---@field useDefineForClassFields boolean
---@field esModuleInterop boolean
---@field allowSyntheticDefaultImports boolean
---@field resolveJsonModule boolean
---@field resolvePackageJsonExports boolean
---@field resolvePackageJsonImports boolean
---@field noUncheckedSideEffectImports boolean
---@field allowJs boolean
---@field types string[] "*" stands for every package in the type roots
---@field [string] any

local STRICT_PARTS = {
  "alwaysStrict",
  "noImplicitAny",
  "noImplicitThis",
  "strictBindCallApply",
  "strictBuiltinIteratorReturn",
  "strictFunctionTypes",
  "strictNullChecks",
  "strictPropertyInitialization",
  "useUnknownInCatchVariables",
}

local WORDS = { "target", "module", "moduleResolution", "moduleDetection", "jsx" }
local SYNONYMS = { es3 = "es5", es6 = "es2015", node = "node10" }

---The values of `module` that follow Node.js, with the target that each implies before TypeScript 6.
local NODE_MODULES = { node16 = "es2022", node18 = "es2022", node20 = "es2023", nodenext = "esnext" }

---What stands in for a tsconfig.json when there is none.
defaults.WITHOUT_CONFIG = {
  strict = true,
  target = "esnext",
  module = "preserve",
  jsx = "preserve",
  types = { "*" },
  esModuleInterop = false,
  allowImportingTsExtensions = true,
  noUncheckedSideEffectImports = false,
}

---@param target string
---@return number year ES5 is 5, and ESNext is after every year.
function defaults.year(target)
  return tonumber(target:match("%d+")) or math.huge
end

---@param options ts.CompilerOptions
---@return boolean
function defaults.follows_node(options)
  return NODE_MODULES[options.module] ~= nil
end

---@param target string
---@param version ts.Version
---@return string
local function default_module(target, version)
  local year = defaults.year(target)
  if year < 2015 then
    return "commonjs"
  end
  return version[1] < 6 and "es2015" or year < 2020 and "es2015" or year < 2022 and "es2020" or "esnext"
end

---@param module string
---@param version ts.Version
---@return string
local function default_resolution(module, version)
  if NODE_MODULES[module] then
    return module == "nodenext" and "nodenext" or "node16"
  elseif version[1] >= 6 or module == "preserve" then
    return "bundler"
  end
  return module == "commonjs" and "node10" or "classic"
end

---@param written table
---@param installed ts.Installation
---@return ts.CompilerOptions
function defaults.apply(written, installed)
  local options, version = tables.merge(written), installed.version
  local is_modern = version[1] >= 6
  local function default(name, value)
    if options[name] == nil then
      options[name] = value
    end
  end
  for _, name in ipairs(WORDS) do
    local word = type(options[name]) == "string" and options[name]:lower() or nil
    options[name] = SYNONYMS[word] or word
  end
  default("strict", is_modern)
  for _, name in ipairs(STRICT_PARTS) do
    default(name, options.strict)
  end
  default("target", is_modern and installed.newest_target or NODE_MODULES[options.module] or "es5")
  default("useDefineForClassFields", defaults.year(options.target) >= 2022)
  default("module", default_module(options.target, version))
  default("moduleResolution", default_resolution(options.module, version))
  local module, resolution = options.module, options.moduleResolution
  local reads_exports = resolution ~= "classic" and resolution ~= "node10"
  default("moduleDetection", NODE_MODULES[module] and "force" or "auto")
  default("esModuleInterop", is_modern or NODE_MODULES[module] ~= nil or module == "preserve")
  default("allowSyntheticDefaultImports", options.esModuleInterop or module == "system" or resolution == "bundler")
  default("resolveJsonModule", resolution == "bundler" or module == "node20" or module == "nodenext")
  default("resolvePackageJsonExports", reads_exports)
  default("resolvePackageJsonImports", reads_exports)
  default("noUncheckedSideEffectImports", is_modern)
  default("allowImportingTsExtensions", options.rewriteRelativeImportExtensions == true)
  default("allowJs", options.checkJs == true)
  default("types", is_modern and {} or { "*" })
  return options
end

return defaults
