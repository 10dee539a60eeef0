-- Internal. Finds front ends by name or by a file's extension, and checks the ones that users bring.

local errors = require "settle.helpers.errors"

local languages = {}

---The front ends that ship with Settle, each the module `settle.NAME`. The first is the default.
languages.BUILT_IN = { "typescript", "minizinc" }

---The codes that every language has.
languages.CODES = {
  syntax = { severity = "error", doc = "The text does not parse." },
  limit = { severity = "error", doc = "Checking stopped here, because the input is past one of Settle's limits." },
  unsupported = {
    severity = "warning",
    doc = "Settle reads this construct but cannot check it. An internal fault has this code too, as an error.",
  },
  ["coverage-undecided"] = { severity = "warning", doc = "Covering ran out of budget, so a gap may be unseen." },
  ["invalid-directive"] = { severity = "warning", doc = "A `settle-disable` comment is misspelt and has no effect." },
  ["unused-directive"] = { severity = "warning", doc = "A `settle-disable` comment switches nothing off." },
}

---@class settle.FrontEnd
---@field name string
---@field open fun(program: settle.Program): table
---@field extensions string[]?
---@field companions string[]? the extensions of files that it reads only as `gather` decides, such as JSON data
---@field gather (fun(offer: settle.Offer, options: table): settle.Gathered)?
---@field default_rules string|table|nil
---@field comment string? what starts a line comment
---@field settings table<string, settle.Setting>?
---@field codes table<string, {severity: string, doc: string}>?
---@field events table<string, string>?
---@field questions table<string, settle.Question>? what `typing` rules can answer, besides node kinds
---@field typed_kinds (fun(): table<string, any>)? the node kinds that `typing` rules are asked about; default: all
---@field form_places table<string, true>? what a type form may come `after`
---@field takes_declarations boolean? whether it adds `program.declarations` to its library
---@field node_kinds (fun(): table<string, true|string[]>)? for each kind, true or the fields that hold its children
---@field children (fun(node: table): table[])|table<string, string[]>|nil
---@field project_file string? the name of the file that `project` reads
---@field project (fun(directory: string, options: table): table?)?
---@field projects (fun(directory: string, options: table, files: string[]): settle.PlannedProjects?)?
---@field named_project (fun(options: table, names: string[]): settle.PlannedProjects)? what `options.project` names
---@field root_kind string? Internal. The kind of the root of a tree, if no other node can have it.
---@field prepare (fun(options: table): table)? Internal. It adds `implied_rules`, and `context` for `cx`.
---@field reloads boolean? Internal. Its session has `prepare`, `check_prepared` and `reload`; see engine/live.lua.
---@field syntax_fault (fun(program: settle.Program, source: settle.Source): string?)? parses, and gives the first error
---@field group (fun(paths: string[]): string[][])?

---@param word string a name or an extension, in any case
---@return settle.FrontEnd?
function languages.built_in(word)
  for _, name in ipairs(languages.BUILT_IN) do
    if name == word:lower() then
      return (require("settle." .. name))
    end
  end
  return languages.for_path("." .. word)
end

---@param language string|settle.FrontEnd|nil a built-in name, the path of a Lua file, or the front end itself
---@return settle.FrontEnd
function languages.get(language)
  language = language or languages.BUILT_IN[1]
  if type(language) == "string" and language:lower():find("%.lua$") then
    language = require("settle.engine.scripts.load").file(language).fields
  elseif type(language) ~= "table" then
    return languages.built_in(tostring(language))
      or errors.usage("%s", require("settle.helpers.spelling").unknown("language", language, languages.BUILT_IN))
  end
  if type(language.name) ~= "string" or type(language.open) ~= "function" then
    errors.usage("a front end needs a string `name` and a function `open`")
  end
  return language
end

---@param front_end settle.FrontEnd
---@param path string
---@return boolean
function languages.reads(front_end, path)
  for _, extension in ipairs(front_end.extensions or {}) do
    if path:sub(-#extension):lower() == extension then
      return true
    end
  end
  return false
end

---The built-in front end for a file. Those later in the list are not loaded.
---@param path string
---@return settle.FrontEnd?
function languages.for_path(path)
  for _, name in ipairs(languages.BUILT_IN) do
    if languages.reads(languages.get(name), path) then
      return languages.get(name)
    end
  end
end

---A file name for text that has none.
---@param front_end settle.FrontEnd
---@param stem string
---@return string
function languages.path_for(front_end, stem)
  return stem .. (front_end.extensions and front_end.extensions[1] or "")
end

---The front end that options ask for: by `language`, else by the extension of `path`, else the default.
---@param options settle.Options
---@return settle.FrontEnd
function languages.of(options)
  return not options.language and options.path and languages.for_path(options.path) or languages.get(options.language)
end

return languages
