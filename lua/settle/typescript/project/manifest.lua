-- Internal. What a package.json says about where its declarations are. Each answer is a list of paths to try in order,
-- relative to the package. Fields of the wrong type count as absent.

local lpeg = require "lpeg"
local versions = require "settle.typescript.project.versions"

local manifest = {}

---Which branches of `exports` and `imports` apply.
---@class ts.Conditions
---@field names table<string, boolean>
---@field version ts.Version? for `types@RANGE`

---The order of conditions matters, so a decoded object also lists its keys, as its items.
local OBJECT = {
  __newindex = function(object, key, value)
    rawset(object, #object + 1, key)
    rawset(object, key, value)
  end,
}

---@param value any
---@return boolean
local function is_object(value)
  return getmetatable(value) == OBJECT
end

---The fields that Settle reads. Most of a package.json is others, which are passed over without being decoded.
local READ = {}
for name in ("name version type main types typings typesVersions exports imports tsconfig"):gmatch("%S+") do
  READ[name] = true
end

local P, S, V = lpeg.P, lpeg.S, lpeg.V
local BLANK = (S " \t\r\n" + "//" * (1 - P "\n") ^ 0 + "/*" * (1 - P "*/") ^ 0 * "*/") ^ 0
local TEXT = ((1 - S '"\\') ^ 1 + "\\" * P(1)) ^ 0
local VALUE = P({ '"' * TEXT * '"' + S "{[" * ((1 - S '"{}[]') ^ 1 + V(1)) ^ 0 * S "}]" }) + (1 - S ',"{}[]') ^ 1
local FIELD = '"' * lpeg.C(TEXT) * '"' * BLANK * ":" * BLANK * lpeg.Cp() * VALUE * BLANK

---Gives each key of an object, and then the place of its value.
local KEYS = BLANK * "{" * BLANK * lpeg.Ct((FIELD * P "," ^ -1 * BLANK) ^ 0) * "}"

---@param text string
---@return table? fields A `null` is false.
function manifest.decode(text)
  local is_json, keys = pcall(lpeg.match, KEYS, text)
  if not (is_json and keys) then
    return nil
  end
  local fields = {}
  for index = 1, #keys, 2 do
    if READ[keys[index]] then
      local ok, value = pcall(require("dkjson").decode, text, keys[index + 1], false, OBJECT)
      fields[keys[index]] = ok and value or nil
    end
  end
  return fields
end

---The entry of a map whose key is `name`, or else is the pattern with the longest text before its `*` that fits.
---@param map any
---@param name string
---@return any entry
---@return string? star What the `*` stands for.
local function lookup(map, name)
  if type(map) ~= "table" then
    return nil
  elseif map[name] ~= nil then
    return map[name]
  end
  local best, best_length, star = nil, -1, nil
  for key in pairs(map) do
    local prefix, suffix = tostring(key):match("^(.-)%*(.*)$")
    local fits = prefix
      and #name >= #key - 1
      and name:sub(1, #prefix) == prefix
      and name:sub(#name - #suffix + 1) == suffix
    if fits and (#prefix > best_length or #prefix == best_length and #key > #best) then
      best, best_length, star = key, #prefix, name:sub(#prefix + 1, #name - #suffix)
    end
  end
  return best and map[best], star
end

---@param conditions ts.Conditions
---@param name string
---@return boolean
local function holds(conditions, name)
  local range = conditions.version and name:match("^types@(.*)$")
  return name == "default" or conditions.names[name] or range and versions.admits(conditions.version, range) or false
end

---Adds the paths in an entry: a string, a list of entries, or entries by condition, in the order of the file.
---@param targets string[]
---@param entry any
---@param star string?
---@param conditions ts.Conditions?
---@return boolean goes_on A `null` ends the search.
local function collect(targets, entry, star, conditions)
  if type(entry) == "string" then
    targets[#targets + 1] = star and entry:gsub("%*", (star:gsub("%%", "%%%%"))) or entry
  end
  for _, item in ipairs(type(entry) == "table" and entry or {}) do
    if is_object(entry) then
      item = conditions and holds(conditions, item) and { entry[item] } or nil
    end
    if not collect(targets, item, star, conditions) then
      return false
    end
  end
  return entry ~= false
end

---@param map any A map from patterns to entries, such as `imports`, or `paths` in tsconfig.json.
---@param name string
---@param conditions ts.Conditions?
---@return string[]
function manifest.mapped(map, name, conditions)
  local targets, entry, star = {}, lookup(map, name)
  collect(targets, entry, star, conditions)
  return targets
end

---@param exports any
---@param subpath string "" for the package itself.
---@param conditions ts.Conditions
---@return string[]
function manifest.exported(exports, subpath, conditions)
  local has_subpaths = is_object(exports) and (exports[1] or "."):find("^%.")
  local map = has_subpaths and exports or { ["."] = exports }
  local name = subpath == "" and "." or "./" .. subpath
  local targets = manifest.mapped(map, name, conditions)
  -- An older form maps a whole folder, by a key that ends in a slash. The longest such key is meant.
  local folder = name:match("^.*/")
  while folder and not targets[1] do
    for index, target in ipairs(map[folder] and manifest.mapped(map, folder, conditions) or {}) do
      targets[index] = target .. name:sub(#folder + 1)
    end
    folder = folder:match("^(.*/).")
  end
  return targets
end

---What `typesVersions` puts in place of a path. The first range that fits is meant.
---@param fields table
---@param path string
---@param version ts.Version
---@return string[]
function manifest.for_version(fields, path, version)
  for _, range in ipairs(is_object(fields.typesVersions) and fields.typesVersions or {}) do
    if versions.admits(version, range) then
      return manifest.mapped(fields.typesVersions[range], (path:gsub("^%./", "")))
    end
  end
  return {}
end

---@param fields table
---@param names string[] The fields that may name the entry point, best first.
---@return string? path
function manifest.entry_point(fields, names)
  for _, name in ipairs(names) do
    if type(fields[name]) == "string" and fields[name] ~= "" then
      return fields[name]
    end
  end
  return nil
end

---@param name string As written in an import.
---@return string package
---@return string subpath "" for the package itself.
function manifest.split(name)
  local package, subpath = name:match("^(@[^/]+/[^/]+)/?(.*)$")
  if not package then
    return name:match("^([^/]*)/?(.*)$")
  end
  return package, subpath
end

return manifest
