-- Internal. One file of bytecode for all of Settle's modules, which spares the command the work of parsing them.
--
-- It can never be stale: a module is taken from it only while its source file has the stamp, or else the text, that it
-- had when it was compiled. Without the file, or with one for another interpreter, modules load as usual.
--
-- The layout is a line with the interpreter and the size of the index; the index, one line for each module; and then
-- each module's bytecode followed by its source.

local lfs = require "lfs"

local precompiled = {}

local INTERPRETER = jit and jit.version .. " " .. jit.arch or _VERSION
local DEPENDENCIES = { "argparse", "dkjson" }

---@param path string
---@return string?
local function contents(path)
  local file = io.open(path, "rb")
  local text = file and file:read("*a")
  return file and file:close() and text or nil
end

---@param status table
---@return string
local function stamp_of(status)
  return ("%d:%d:%d"):format(status.size, status.modification, status.change)
end

---Makes `require` look in a bundle first.
---@param bundle string its path
---@param root string the folder that holds `settle/`
function precompiled.use(bundle, root)
  local file = io.open(bundle, "rb")
  local header = file and file:read("*l") or ""
  local interpreter, index_size = header:match("^(.*)\t(%d+)$")
  local index = interpreter == INTERPRETER and file:read(tonumber(index_size))
  if not (file and file:close() and index) then
    return
  end
  local base, status, built = #header + 1 + #index, {}, stamp_of(lfs.attributes(bundle))
  table.insert(rawget(package, "searchers") or rawget(package, "loaders"), 2, function(name)
    local _, at = index:find("\n" .. name .. "\t", 1, true)
    local path, stamp, offset, code_size, text_size = (at and index or ""):match(
      "^\t(.-)\t(.-)\t(%d+)\t(%d+)\t(%d+)",
      at
    )
    path = path and (path:find("^/") and path or root .. "/" .. path)
    if not path or not lfs.attributes(path, status) then
      return nil
    end
    -- Forked processes would share the position in an open file, and a build may replace it meanwhile.
    local own = io.open(bundle, "rb")
    local is_same = own and stamp_of(lfs.attributes(bundle) or status) == built
    local code = is_same and own:setvbuf("no") and own:seek("set", base + offset) and own:read(tonumber(code_size))
    local is_fresh = code and (stamp == stamp_of(status) or own:read(tonumber(text_size)) == contents(path))
    return own and own:close() and is_fresh and load(code, "=" .. name, "b") or nil
  end)
end

---@param root string
---@param folder string below `root`
---@param modules {name: string, path: string}[]
local function find_modules(root, folder, modules)
  for entry in lfs.dir(root .. "/" .. folder) do
    local path = folder .. "/" .. entry
    if entry:find("%.lua$") then
      modules[#modules + 1] = { name = path:gsub("%.lua$", ""):gsub("/init$", ""):gsub("/", "."), path = path }
    elseif not entry:find("^%.") and lfs.attributes(root .. "/" .. path, "mode") == "directory" then
      find_modules(root, path, modules)
    end
  end
end

---Writes the bundle for the running interpreter. A module that does not compile is left for `require` to complain of.
---@param bundle string its path
---@param root string the folder that holds `settle/`
function precompiled.write(bundle, root)
  local modules, index, body, size = {}, {}, {}, 0
  find_modules(root, "settle", modules)
  for _, name in ipairs(DEPENDENCIES) do
    local path = package.searchpath(name, package.path)
    modules[#modules + 1] = path and path:find("^/") and { name = name, path = path } or nil
  end
  for _, module in ipairs(modules) do
    local path, now = module.path:find("^/") and module.path or root .. "/" .. module.path, os.time()
    local status, text = lfs.attributes(path), contents(path)
    local chunk = status and text and load(text, "@" .. module.path, "t")
    if chunk then
      -- Times are in whole seconds, so a file that changed in this one could change again and keep its stamp.
      local stamp = status.change < now - 1 and stamp_of(status) or "recent"
      -- Debug information more than doubles the time that Lua 5.4 takes to load bytecode. SETTLE_DEBUG loads sources.
      local code = string.dump(chunk, not jit)
      index[#index + 1] = ("\n%s\t%s\t%s\t%d\t%d\t%d"):format(module.name, module.path, stamp, size, #code, #text)
      body[#body + 1], size = code .. text, size + #code + #text
    end
  end
  local listing, draft = table.concat(index), bundle .. "." .. tostring(index):match("%x+$")
  local file = assert(io.open(draft, "wb"))
  assert(file:write(INTERPRETER, "\t", #listing, "\n", listing, table.concat(body)))
  assert(file:close())
  assert(os.rename(draft, bundle))
end

return precompiled
