-- Internal. Which of the scripts' rules a search has put to work. Finding nothing says nothing about the others.

local tables = require "settle.helpers.tables"

---@class settle.Exercised
---@field script string
---@field rule string such as "relate", "typing.slot", "on.call" or "settings.split"
---@field asked integer How often it ran. For a setting, how many cases were tried with and without it.
---@field decided integer How often it gave an answer of its own, or for a handler, ran.

---@class settle.Exercise
---@field rules settle.Exercised[]
---@field private by_place table<string, settle.Exercised>
local Exercise = {}
Exercise.__index = Exercise

local RULE_FIELDS = { "typing", "relate", "select", "pending", "operators", "syntax", "on" }

---Calls `visit` with each function in a script's fields, and the path of keys to it.
---@param value any
---@param path string
---@param visit fun(fn: function, rule: string)
local function each_function(value, path, visit)
  if type(value) == "function" and not path:find("^syntax%..*pattern$") then -- a pattern decides nothing
    visit(value, path)
  elseif type(value) == "table" then
    for _, key in ipairs(value[1] == nil and tables.keys(value) or {}) do
      each_function(value[key], path .. "." .. key, visit)
    end
    for index, item in ipairs(value) do
      each_function(item, ("%s.%d"):format(path, index), visit)
    end
  end
end

---@param script settle.Script
---@param visit fun(fn: function, rule: string)
local function each_rule(script, visit)
  for _, field in ipairs(RULE_FIELDS) do
    each_function(script.fields[field], field, visit)
  end
end

---@param script settle.Script
---@param rule string
---@return string what names a rule in every program, each of which loads the script afresh
local function place_of(script, rule)
  return table.concat({ script.origin, script.name, rule }, "\0")
end

---@return settle.Exercise
function Exercise.new()
  return setmetatable({ rules = {}, by_place = {} }, Exercise)
end

---@param script settle.Script
---@param rule string
---@return settle.Exercised
function Exercise:record(script, rule)
  local place = place_of(script, rule)
  if not self.by_place[place] then
    self.by_place[place] = { script = script.name, rule = rule, asked = 0, decided = 0 }
    table.insert(self.rules, self.by_place[place])
  end
  return self.by_place[place]
end

---Notes every rule of some layers, so that those which never run are listed too.
---@param layers settle.Script[]
function Exercise:expect(layers)
  for _, script in ipairs(layers) do
    local seen = {}
    each_rule(script, function(fn, rule)
      seen[fn] = seen[fn] or self:record(script, rule)
    end)
  end
end

---A typing rule that counts its answers. One that hands back what `base()` gave has decided nothing.
---@param fn function
---@param record settle.Exercised
---@return function
local function counting_answers(fn, record)
  return function(cx, question, base)
    local usual
    local answer = fn(cx, question, function(...)
      local found = base(...)
      if ... == nil then
        usual = found
      end
      return found
    end)
    record.asked, record.decided = record.asked + 1, record.decided + (answer ~= nil and answer ~= usual and 1 or 0)
    return answer
  end
end

---A function of a script that counts its runs, for the `watch_rule` option of a program.
---@param script settle.Script
---@param fn function
---@return function
function Exercise:watch(script, fn)
  local record
  each_rule(script, function(own, rule)
    if own == fn then -- one function under several keys is one rule
      record = record or self:record(script, rule)
    end
  end)
  if not record then
    return fn
  elseif record.rule:find("^typing%.") then
    return counting_answers(fn, record)
  end
  local is_handler = record.rule:find("^on%.")
  return function(...)
    local answer, detail = fn(...)
    record.asked, record.decided = record.asked + 1, record.decided + ((is_handler or answer ~= nil) and 1 or 0)
    return answer, detail
  end
end

return Exercise
