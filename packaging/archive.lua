-- Usage: lua5.4 packaging/archive.lua LICENSES > archive.c
-- Writes the files that the single executable carries as C: see archive.h. Run it at the top of the checkout.

local lfs = require "lfs"

---The libraries that are written in Lua. `re` is part of LPeg.
local LIBRARIES = { "argparse", "dkjson", "re" }

---For each path in the archive, the file that it comes from.
---@type table<string, string>
local origins =
  { LICENSES = assert(arg[1], "name the file of licence notices"), ["settle/start.lua"] = "packaging/start.lua" }

---@param folder string
---@param path string its name in the archive
local function add_folder(folder, path)
  for entry in lfs.dir(folder) do
    local mode = not entry:find("^%.") and lfs.attributes(folder .. "/" .. entry, "mode")
    if mode == "directory" then
      add_folder(folder .. "/" .. entry, path .. "/" .. entry)
    elseif mode then
      origins[path .. "/" .. entry] = folder .. "/" .. entry
    end
  end
end

---Rule scripts and definition files are only ever read as text.
---@param path string
---@return string?
local function module_of(path)
  local stem = not (path:find("^settle/rules/") or path:find("^settle/definitions/")) and path:match("^(.*)%.lua$")
  return stem and (stem:gsub("/init$", ""):gsub("/", ".")) or nil
end

local ESCAPES = {}
for byte = 0, 255 do
  ESCAPES[string.char(byte)] = ("\\%03o"):format(byte)
end

---A question mark is escaped too, since two of them may start a trigraph.
---@param bytes string
---@return string
local function literal(bytes)
  return '"' .. bytes:gsub('[%c"\\?\128-\255]', ESCAPES) .. '"'
end

---@param bytes string
---@return string initializer of a `Bytes`
local function sized(bytes)
  return ("{%s, %d}"):format(literal(bytes), #bytes)
end

---@param path string
---@return string initializer of an `ArchivedFile`
local function entry_for(path)
  local file = assert(io.open(origins[path], "rb"))
  local text, module = file:read("*a"), module_of(path)
  file:close()
  local bytecode = module and string.dump(assert(load(text, "@" .. origins[path], "t")), true) or ""
  return ("{%s, %s, %s, %s}"):format(literal(path), sized(text), module and literal(module) or "NULL", sized(bytecode))
end

add_folder("lua/settle", "settle")
add_folder("rules", "settle/rules")
for _, name in ipairs(LIBRARIES) do
  origins[name .. ".lua"] = assert(package.searchpath(name, package.path))
end

local paths = {}
for path in pairs(origins) do
  paths[#paths + 1] = path
end
table.sort(paths)

assert(io.write('#include "archive.h"\n\nconst ArchivedFile ARCHIVE[] = {\n'))
for _, path in ipairs(paths) do
  assert(io.write(entry_for(path), ",\n"))
end
assert(io.write(("};\n\nconst size_t ARCHIVE_COUNT = %d;\n"):format(#paths)))
assert(io.flush())
