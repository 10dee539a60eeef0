-- Internal. Connects the functions in a program's scripts to its store and its checker, and checks their answers.
--
-- Of `pending`, `relate` and `select`, the last layer is asked first, and nil passes the question to the one before.
-- Listeners and messages run from the first layer to the last.

local entry = require "settle.engine.scripts.entry"
local errors = require "settle.helpers.errors"
local tables = require "settle.helpers.tables"

local hooks = {}

local enter = entry.plain

---One function that asks each layer's `field` in turn, or nil when no layer has it.
---@param program settle.Program
---@param field string
---@param check fun(script: settle.Script, answer: any, question: any, detail: any, ...)
---@return function?
local function chain(program, field, check)
  local ask
  for _, script in ipairs(program.rules.layers) do
    if script.fields[field] then
      local call = enter(program, script, script.fields[field], field == "relate" and 2 or 1, field == "select")
      local earlier = ask
      ask = function(source, question, ...)
        local answer, detail = call(source, question, ...)
        if answer ~= nil then
          check(script, answer, question, detail, ...)
          return answer
        end
        return earlier and earlier(source, question, ...)
      end
    end
  end
  return ask
end

---@param program settle.Program
---@return function?
local function pending_hook(program)
  local ask = chain(program, "pending", function(script, answer, group)
    local fits = type(answer) == "boolean" or type(answer) == "table"
    for index, value in pairs(type(answer) == "table" and answer or {}) do
      fits = fits and group[index] ~= nil and type(value) == "boolean"
    end
    if not fits then
      errors.script(script, "`pending` must return true, false, nil, or a list of at most %d booleans", #group)
    end
    program._policy = script
  end)
  return ask and function(group)
    local answer = ask(nil, group)
    return answer == nil or answer
  end
end

---A script speaks of assignability. Its yes carries over to the weaker relations, and its no to the stronger one.
---@param program settle.Program
---@return function?
local function relate_hook(program)
  local ask = chain(program, "relate", function(script, answer, source, reason, target)
    if type(answer) ~= "boolean" then
      errors.script(script, "`relate` must return true, false or nil, not a %s", type(answer))
    elseif not answer and type(reason) == "string" then
      program.reasons[source] = program.reasons[source] or {}
      program.reasons[source][target] = reason
    end
  end)
  return ask
    and function(source, target, relation)
      local answer = ask(nil, source, target)
      if relation == "assignable" or relation == "subtype" then
        return answer
      elseif answer then
        return relation ~= "disjoint"
      end
    end
end

---@param script settle.Script
---@param answer any
---@param call table
local function check_selection(script, answer, call)
  local offered = {}
  for _, match in ipairs(call.matches) do
    offered[match] = true
  end
  local fits = type(answer) == "table" and (answer[1] ~= nil or next(answer) == nil)
  for _, match in ipairs(fits and answer or {}) do
    fits = fits and offered[match]
  end
  if not fits then
    errors.script(script, "`select` must return nil, or a list of entries of call.matches")
  end
end

---Keeps the listener of a script that `overrides` added to the files that have it.
---@param program settle.Program
---@param script settle.Script
---@param event string
---@param listener function
---@return function
local function scoped(program, script, event, listener)
  local scope = program.rules.scope
  return function(source, payload)
    if event ~= "finish" then
      return source and not scope(source.path).idle[script] and listener(source, payload)
    end
    local own = {}
    for _, checked in ipairs(payload.sources) do
      own[#own + 1] = not scope(checked.path).idle[script] and checked or nil
    end
    return own[1] and listener(own[1], { sources = own })
  end
end

---A typed event hides the node kind of the same name, which is then heard as `KIND_node`.
---@param program settle.Program
---@param script settle.Script
---@param event string
---@param handler function
local function listen(program, script, event, handler)
  local typed, listener = program.front_end.events or {}, enter(program, script, handler, 1)
  listener = script.is_scoped and scoped(program, script, event, listener) or listener
  program.listeners[event] = tables.append(program.listeners[event] or {}, { listener })
  if not typed[event] and event ~= "finish" then
    local hidden, visitor = event:match("^(.*)_node$"), { script = script }
    local kind = typed[hidden or false] and hidden or event
    visitor.handler, visitor.advise = entry.prepare(program, script, handler, 1)
    program.visitors[kind] = tables.append(program.visitors[kind] or {}, { visitor })
  end
end

---Connects the scripts' handlers, in place of any earlier ones.
---@param program settle.Program
function hooks.listen(program)
  for event in pairs(program.listeners) do
    program.listeners[event] = nil
  end
  program.visitors = {}
  for _, script in ipairs(program.rules.layers) do
    for event, handler in pairs(script.fields.on or {}) do
      listen(program, script, event, handler)
    end
  end
end

---@param program settle.Program
function hooks.install(program)
  hooks.listen(program)
  for _, script in ipairs(program.rules.layers) do
    for _, form in ipairs(script.fields.syntax or {}) do
      program.syntax[#program.syntax + 1] = require "settle.engine.scripts.forms"(program, script, form)
    end
    if script.fields.operators then
      require "settle.engine.scripts.operators"(program, script)
    end
    if script.fields.declarations then
      require "settle.engine.scripts.declarations"(program, script)
    end
    if script.fields.typing then
      require("settle.engine.scripts.typing").install(program, script)
    end
  end
  program.select = chain(program, "select", check_selection)
  local relate = relate_hook(program)
  program.has_relate = relate ~= nil
  program.store:hooks({ pending = pending_hook(program), relate = relate })
end

---Delivers the events of node kinds, then `finish`.
---@param program settle.Program
---@param sources settle.Source[]
function hooks.after_check(program, sources)
  if next(program.visitors) then
    require("settle.engine.scripts.visits").run(program, sources)
  end
  program:guard(sources[1], nil, program.emit, program, "finish", sources[1], { sources = sources })
end

---The message of a diagnostic after each script's `messages`.
---@param program settle.Program
---@param reported table what the checker reported, with its node and its witness as types
---@param record settle.Diagnostic
---@return string
function hooks.reword(program, reported, record)
  local message = record.message
  for _, script in ipairs(program.rules.messages[record.code]) do
    local wording = script.fields.messages[record.code]
    if type(wording) == "string" then
      wording = wording:gsub("{(%a+)}", { message = message, witness = table.concat(record.witness or {}, ", ") })
    else
      local diagnostic = tables.merge(record, { message = message, node = reported.node, witness = reported.witness })
      wording = enter(program, script, wording, 1)(reported.source, diagnostic)
    end
    if wording ~= nil and type(wording) ~= "string" then
      errors.script(
        script,
        "in messages.%s: expected a string or nil as the result, got %s",
        record.code,
        type(wording)
      )
    end
    message = wording or message
  end
  return message
end

return hooks
