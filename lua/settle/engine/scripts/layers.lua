-- Internal. Puts scripts in order and merges them into the rule set of one language.
--
-- A script comes after all that it extends, and appears once. Later layers win.

local errors = require "settle.helpers.errors"
local implementations = require "settle.engine.scripts.implementations"
local languages = require "settle.engine.languages"
local load_script = require "settle.engine.scripts.load"
local paths = require "settle.helpers.paths"
local schema = require "settle.engine.scripts.schema"
local script_options = require "settle.engine.scripts.options"
local shapes = require "settle.helpers.shapes"
local tables = require "settle.helpers.tables"

---@class settle.RuleSet
---@field layers settle.Script[]
---@field loaded table<any, settle.Script> by name, or by absolute path
---@field declared table<string, settle.Setting>
---@field settings table<string, any>
---@field set_by table<string, settle.Script>
---@field implemented_by table<string, settle.Script> for each setting that has brought in a script
---@field codes table<string, {severity: string?, doc: string?}>
---@field severity table<string, string>
---@field messages table<string, settle.Script[]> the scripts that reword each code, in order
---@field has_hooks boolean
---@field options settle.OptionValues
---@field owners table<string, settle.OwnedOption[]> the scripts' options, by bare name and by full name
---@field scope (fun(path: string): settle.Scope)? with `overrides`: what holds in a file

local layers = {}

local MODULES = {} -- the key, among the loaded scripts, of the files that they require

---The references in a `rules` option or an `extends` field. A folder stands for the scripts in it.
---@param value string|table|nil names and paths with commas between, one script, or a list of either
---@param directory string? what its paths are relative to
---@return (string|table)[]
function layers.references(value, directory)
  if type(value) == "table" and value[1] == nil and next(value) ~= nil then
    return { value }
  elseif type(value) == "table" and not shapes.is_list(value) then
    errors.usage("a list of rule sets cannot also have named fields, or a nil among its items")
  elseif type(value) == "string" and not value:find("[^%s,]") then
    errors.usage("the name of a rule set is empty")
  end
  local references = {}
  for _, reference in ipairs(tables.list(value) or {}) do
    tables.append(references, load_script.in_folder(directory, reference) or { reference })
  end
  return references
end

---Loads a script and those that it extends, each once.
---@param reference string|table
---@param loaded table<any, settle.Script>
---@param child settle.Script? the script that extends this one
---@return settle.Script
local function load_with_parents(reference, loaded, child)
  local is_path = type(reference) == "string" and load_script.is_path(reference)
  reference = is_path and paths.join(child and child.path and paths.directory(child.path), reference) or reference
  local key = is_path and paths.absolute(reference) or reference
  local script, message = loaded[key], nil
  if script then
    return script.parents and script or errors.script(script, "it extends itself, by way of %s", child.origin)
  elseif type(reference) == "table" then
    script =
      { name = "script", origin = ("the script '%s'"):format(tostring(reference.name or "script")), fields = reference }
  elseif type(reference) ~= "string" then
    message = "a rule set is a name, a path or a table, not a " .. type(reference)
  else
    loaded[MODULES] = loaded[MODULES] or {}
    script, message = (is_path and load_script.file or load_script.named)(reference, loaded[MODULES])
  end
  if not script then
    return child and errors.script(child, "in extends: %s", message) or errors.usage("%s", message)
  end
  schema.check(script)
  loaded[key] = script
  script.name, script.language, script.base =
    script.fields.name or script.name, script.fields.language, script.fields.base
  local directory = script.path and paths.directory(script.path)
  script.parents = tables.map(layers.references(script.fields.extends, directory), function(parent)
    return load_with_parents(parent, loaded, script)
  end)
  for _, parent in ipairs(script.parents) do
    script.language, script.base = script.language or parent.language, script.base or parent.base
    if parent.language and parent.language ~= script.language then
      errors.script(
        script,
        "it is for %s, but extends %s, which is for %s",
        script.language,
        parent.name,
        parent.language
      )
    end
  end
  return script
end

---@param reference string|table
---@return settle.Script script with `language` and `base` inherited from what it extends
function layers.load(reference)
  return load_with_parents(reference, {})
end

---The front end that options ask for: by `language` or `path`, else that of the first script that has one.
---@param options settle.Options
---@return settle.FrontEnd
function layers.front_end(options)
  local is_open = not (options.language or options.path or options.skip_foreign_rules)
  for _, reference in ipairs(is_open and layers.references(options.rules) or {}) do
    local language = layers.load(reference).language
    if language and languages.built_in(language) then
      return languages.get(language)
    end
  end
  return languages.of(options)
end

---A script for another language may be left out in silence, so a slip in a language's name must not pass for one.
---@param script settle.Script
local function check_language(script)
  local known = languages.built_in(script.language)
  local meant = known and known.name or require("settle.helpers.spelling").nearest(script.language, languages.BUILT_IN)
  if meant and meant ~= script.language then
    errors.script(script, "unknown language '%s'; did you mean '%s'?", script.language, meant)
  end
end

---@param order settle.Script[]
---@param script settle.Script
local function place(order, script)
  if not order[script] then
    for _, parent in ipairs(script.parents) do
      place(order, parent)
    end
    order[#order + 1], order[script] = script, true
  end
end

---@param front_end settle.FrontEnd
---@param options settle.Options
---@param loaded table<any, settle.Script>
---@return settle.Script[]
local function ordered_scripts(front_end, options, loaded)
  local chosen, has_base = {}, false
  for _, reference in ipairs(layers.references(options.rules)) do
    local script = load_with_parents(reference, loaded)
    if not script.language or script.language == front_end.name then
      chosen[#chosen + 1], has_base = script, has_base or script.base
    else
      check_language(script)
      if not options.skip_foreign_rules then
        errors.usage("the rule set '%s' is for %s, not %s", script.name, script.language, front_end.name)
      end
    end
  end
  local order = {}
  for _, reference in ipairs(has_base and {} or layers.references(front_end.default_rules)) do
    place(order, load_with_parents(reference, loaded))
  end
  -- What a project's own options switch on goes over the base, and under the user's layers.
  local implied = tables.map(options.implied_rules or {}, function(name)
    return load_with_parents(name, loaded)
  end)
  local last_base = 0
  for index, script in ipairs(chosen) do
    last_base = script.base and index or last_base
  end
  for index = #implied, 1, -1 do
    table.insert(chosen, last_base + 1, implied[index])
  end
  for _, script in ipairs(chosen) do
    place(order, script)
  end
  order = tables.append({}, order)
  if options.settings or options.severity then
    local fields = { settings = options.settings, severity = options.severity }
    order[#order + 1] = { name = "options", origin = options.origin or "the options", fields = fields }
    schema.check(order[#order])
  end
  return order
end

---Adds to the layers the scripts that only `overrides` name.
---@param rules settle.RuleSet
---@param front_end settle.FrontEnd
---@param options settle.Options
---@param loaded table<any, settle.Script>
---@return table[] overrides each as a script, with the `layers` that it adds
local function add_scoped(rules, front_end, options, loaded)
  local overrides, is_placed = require "settle.engine.scripts.overrides", {}
  for _, script in ipairs(rules.layers) do
    is_placed[script] = true
  end
  local all = overrides.scripts(options)
  for _, override in ipairs(all) do
    local order = {}
    for _, reference in ipairs(layers.references(override.rules)) do
      local script = load_with_parents(reference, loaded)
      if not script.language or script.language == front_end.name then
        place(order, script)
      else
        check_language(script)
      end
    end
    override.layers = {}
    for _, script in ipairs(order) do
      if not is_placed[script] then
        overrides.admit(override, script)
        rules.layers[#rules.layers + 1], is_placed[script], script.is_scoped = script, true, true
      end
      override.layers[#override.layers + 1] = script.is_scoped and script or nil
    end
  end
  return all
end

---@param rules settle.RuleSet
---@param script settle.Script
local function merge(rules, script)
  local fields = script.fields
  for code, declaration in pairs(fields.codes or {}) do
    rules.codes[code] = declaration
  end
  for code, severity in pairs(not script.is_scoped and fields.severity or {}) do
    rules.severity[code] = severity
  end
  for code in pairs(fields.messages or {}) do
    rules.messages[code] = tables.append(rules.messages[code] or {}, { script })
  end
  local hook = fields.on
    or fields.pending
    or fields.relate
    or fields.select
    or fields.syntax
    or fields.typing
    or fields.operators
    or fields.declarations
  rules.has_hooks = rules.has_hooks or hook ~= nil
end

---@param rules settle.RuleSet
---@param script settle.Script
---@param name any
---@param options settle.Options
local function refuse_setting(rules, script, name, options)
  require("settle.engine.scripts.names").refuse(script, "setting", name, script_options.known(rules, name), options)
end

---@param rules settle.RuleSet
---@param script settle.Script
---@param options settle.Options
local function apply_settings(rules, script, options)
  local given = script.fields.settings or {}
  for _, name in ipairs(tables.keys(given)) do
    local setting, value = rules.declared[name], given[name]
    local owned = script_options.assign(rules, rules.options, script, name, value)
    local fault = not owned and setting and schema.setting_fault(name, setting, value)
    if fault then
      errors.script(script, "%s", fault)
    elseif owned then
      for _, option in ipairs(owned) do
        rules.settings[option.key], rules.set_by[option.key] = rules.options[option.script][option.name], script
      end
    elseif setting then
      rules.settings[name], rules.set_by[name] = setting.type == "integer" and math.floor(value) or value, script
    else
      refuse_setting(rules, script, name, options)
    end
  end
end

---@param front_end settle.FrontEnd
---@param options settle.Options
---@param loaded table<any, settle.Script>? the scripts that need not be run again
---@return settle.RuleSet
function layers.resolve(front_end, options, loaded)
  loaded = loaded or {}
  local rules = {
    loaded = loaded,
    layers = ordered_scripts(front_end, options, loaded),
    declared = tables.merge(front_end.settings),
    codes = tables.merge(languages.CODES, front_end.codes),
    settings = {},
    set_by = {},
    implemented_by = {},
    severity = {},
    messages = {},
    has_hooks = false,
    options = {},
    owners = {},
  }
  for name, setting in pairs(rules.declared) do
    rules.settings[name] = setting.default
  end
  local overrides = options.overrides and add_scoped(rules, front_end, options, loaded) or {}
  script_options.declare(rules, rules.layers)
  for _, script in ipairs(rules.layers) do
    merge(rules, script)
  end
  for _, script in ipairs(rules.layers) do
    if not script.is_scoped then
      apply_settings(rules, script, options)
    end
  end
  rules.layers = implementations.arrange(rules, function(path)
    local script = load_with_parents(load_script.shipped(path), loaded)
    if not rules.options[script] then
      script_options.declare(rules, { script })
      merge(rules, script)
    end
    return script
  end)
  for _, script in ipairs(tables.concat(rules.layers, overrides)) do
    local fields = script.fields
    if fields.on or fields.messages or fields.severity or fields.typing then
      require("settle.engine.scripts.names").check(script, front_end, rules, options)
    end
  end
  if overrides[1] then
    rules.scope = require("settle.engine.scripts.overrides").finder(rules, overrides, function(script, name)
      refuse_setting(rules, script, name, options)
    end)
  end
  return rules
end

return layers
