-- Internal. What a package.json says about where its declarations are. Each answer is a list of paths to try in order,
-- relative to the package. Fields of the wrong type count as absent.

local manifest = {}

---The version of TypeScript whose `typesVersions` apply, as major * 100 + minor.
local VERSION = 509

---@param text string
---@return table?
function manifest.decode(text)
  local ok, fields = pcall(require("dkjson").decode, text)
  return ok and type(fields) == "table" and fields or nil
end

---The entry of a map whose key is `name`, or else is the pattern with the longest text before its `*` that fits.
---@param map any
---@param name string
---@return any entry
---@return string? star What the `*` stands for.
local function lookup(map, name)
  if type(map) ~= "table" or map[name] then
    return type(map) == "table" and map[name] or nil, nil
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

---Adds the paths in an entry: a string, a list of entries, or entries by condition.
---@param targets string[]
---@param entry any
---@param star string?
---@param conditions string[]
---@return string[] targets
local function collect(targets, entry, star, conditions)
  if type(entry) == "string" then
    targets[#targets + 1] = star and entry:gsub("%*", (star:gsub("%%", "%%%%"))) or entry
  elseif type(entry) == "table" then
    for _, alternative in ipairs(entry) do
      collect(targets, alternative, star, conditions)
    end
    for _, condition in ipairs(conditions) do
      collect(targets, entry[condition], star, conditions)
    end
  end
  return targets
end

---@param map any A map from patterns to entries, such as `imports`.
---@param name string
---@param conditions string[]
---@return string[]
function manifest.imported(map, name, conditions)
  local entry, star = lookup(map, name)
  return collect({}, entry, star, conditions)
end

---@param map any A map from patterns to lists, such as `paths` in tsconfig.json.
---@param name string
---@return string[]
function manifest.substitutions(map, name)
  return manifest.imported(map, name, {})
end

---@param exports any
---@param subpath string "" for the package itself.
---@param conditions string[]
---@return string[]
function manifest.exported(exports, subpath, conditions)
  if subpath ~= "" then
    return manifest.imported(exports, "./" .. subpath, conditions)
  end
  return collect({}, type(exports) == "table" and exports["."] or exports, nil, conditions)
end

---@param range string Such as ">=4.2 <5" or "*".
---@return boolean
local function admits(range)
  for operator, major, minor in range:gmatch("([<>=]*)%s*(%d+)%.?(%d*)[%d.x*]*") do
    local bound = tonumber(major) * 100 + (tonumber(minor) or 0)
    if
      not operator:find(VERSION < bound and "<" or VERSION > bound and ">" or "=")
      and (operator ~= "" or bound ~= VERSION)
    then
      return false
    end
  end
  return true
end

---What `typesVersions` puts in place of a path. Of several ranges that fit, the one with the highest bound is meant.
---@param fields table
---@param path string
---@return string[]
function manifest.for_version(fields, path)
  local best
  for range in pairs(type(fields.typesVersions) == "table" and fields.typesVersions or {}) do
    best = type(range) == "string" and admits(range) and (not best or range > best) and range or best
  end
  return manifest.substitutions(best and fields.typesVersions[best], (path:gsub("^%./", "")))
end

---@param fields table
---@return string[]
function manifest.entry_points(fields)
  local written = collect({}, fields, nil, { "types", "typings", "main" })
  written[#written + 1] = "index"
  return collect(manifest.for_version(fields, written[1]), written, nil, {})
end

return manifest
