-- The TypeScript front end, as the framework sees it. Loading this file loads no grammar and no checker.

local settings = require "settle.typescript.settings"
local questions = require "settle.typescript.questions"
local codes = require "settle.typescript.codes"

---@param part "settings"|"codes"|"questions"
---@param own table
---@return table
local function vocabulary(part, own)
  local all = {}
  local calls, flow = require "settle.typescript.calls.vocabulary", require "settle.typescript.flow.vocabulary"
  for _, entries in ipairs({ calls[part] or {}, flow[part] or {}, own }) do
    for key, entry in pairs(entries) do
      all[key] = entry
    end
  end
  return all
end

return {
  name = "typescript",
  extensions = { ".ts", ".mts", ".cts", ".tsx" },
  root_kind = "file",
  default_rules = "exact",
  comment = "//",
  settings = vocabulary("settings", settings),
  codes = vocabulary("codes", codes),
  questions = vocabulary("questions", questions.declared),
  typed_kinds = questions.kinds,
  form_places = { type = true, result = true },
  takes_declarations = true,
  events = {
    call = "A call or `new` was resolved.",
    assign = "A value was checked against the type of its destination.",
    ["return"] = "A function returns a value.",
    declare = "A variable, parameter or property was given its type.",
    narrow = "A condition or an assignment narrowed a reference.",
  },
  node_kinds = function()
    return require("settle.typescript.syntax.nodes").children
  end,
  falsifier = function()
    return (require "settle.typescript.falsify")
  end,
  reloads = true,
  project_file = "tsconfig.json",
  projects = function(folder, options, files)
    return require("settle.typescript.project.plan").folder(folder, options, files)
  end,
  named_project = function(options, names)
    return require("settle.typescript.project.plan").named(options, names)
  end,
  prepare = function(options)
    return require("settle.typescript.project").prepare(options)
  end,
  open = function(program)
    return require("settle.typescript.session").open(program)
  end,
}
