-- Internal. `settle init`: writes what a project needs for its first lint, and overwrites nothing.

local disk = require "settle.helpers.disk"
local embedded = require "settle.helpers.embedded"
local errors = require "settle.helpers.errors"
local languages = require "settle.engine.languages"
local lfs = require "lfs"
local paths = require "settle.helpers.paths"
local text = require "settle.helpers.text"

local PACKAGED_DEFINITIONS, COPIED_DEFINITIONS = "node_modules/settle/definitions", ".settle-definitions"

---The built-in language that has most files in a folder.
---@param folder string
---@return string
local function language_in(folder)
  local files = require("settle.engine.inputs").walk(folder, function()
    return false
  end, {})
  local best, most = languages.BUILT_IN[1], 0
  for _, name in ipairs(languages.BUILT_IN) do
    local count = 0
    for _, path in ipairs(files) do
      count = count + (languages.reads(languages.get(name), path) and 1 or 0)
    end
    if count > most then
      best, most = name, count
    end
  end
  return best
end

---@param folder string
---@param named string?
---@return string
local function language_of(folder, named)
  local front_end = languages.built_in(named or language_in(folder))
  if not front_end then
    errors.usage("%s", require("settle.helpers.spelling").unknown("language", named, languages.BUILT_IN))
  end
  return assert(front_end).name
end

---Adds a line to the output for a file, and writes the file unless something has its name.
---@param path string
---@param file {text: string, purpose: string}
---@param console settle.Console
---@return boolean is_new
local function offer(path, file, console)
  local is_new = not lfs.symlinkattributes(path, "mode")
  if is_new then
    lfs.mkdir(paths.directory(path))
    local failure = disk.replace(path, file.text, nil)
    if failure then
      errors.usage("cannot write %s: %s", path, failure)
    end
  end
  local line = is_new and "wrote %s: " .. file.purpose or "kept %s, which was there"
  console:write(line:format(text.printable(path)), "\n")
  return is_new
end

---Where an editor finds the definition files. It cannot read those within the single executable, so it gets those of
---the project's npm package, or else a copy.
---@param folder string the project's
---@return string definitions absolute, or from the project's folder
---@return {path: string, text: string, purpose: string}[] copies
local function definitions_for(folder)
  local own, copies = paths.absolute(paths.HOME .. "/definitions"), {}
  if not paths.EMBEDDED then
    return own, copies
  elseif lfs.attributes(paths.join(folder, PACKAGED_DEFINITIONS), "mode") == "directory" then
    return PACKAGED_DEFINITIONS, copies
  end
  for index, name in ipairs(embedded.list(own)) do
    local path = COPIED_DEFINITIONS .. "/" .. name
    copies[index] = { path = path, text = embedded.read(own .. "/" .. name), purpose = "definitions for the editor" }
  end
  return COPIED_DEFINITIONS, copies
end

return {
  summary = "Write a .settlerc, a first lint with its spec, and editor settings. It overwrites nothing.",
  example = "settle init",
  configure = function(command)
    command:argument("folder", "The project's folder.", "."):argname("DIR")
    command:option("--language", "typescript or minizinc. The default is that of most files."):argname("NAME")
  end,
  run = function(args, console)
    if lfs.attributes(args.folder, "mode") ~= "directory" then
      errors.usage("%s is not a folder", args.folder)
    end
    local definitions, copies = definitions_for(args.folder)
    local files, is_new = require("settle.cli.starter").files(language_of(args.folder, args.language), definitions), {}
    for _, copy in ipairs(copies) do
      files[#files + 1] = copy
    end
    for _, file in ipairs(files) do
      is_new[file.path] = offer(paths.join(args.folder, file.path), file, console)
    end
    local advice = {
      "",
      "Check the project:  settle check",
      "Run the spec:       settle busted lints",
    }
    advice[#advice + 1] = not is_new[".settlerc"] and 'To run the lint, `rules` in .settlerc must list "./lints".'
      or nil
    advice[#advice + 1] = not is_new[".luarc.json"]
        and ("For completion, `workspace.library` in .luarc.json must list %s."):format(text.printable(definitions))
      or nil
    console:write(table.concat(advice, "\n"), "\n")
    return 0
  end,
}
