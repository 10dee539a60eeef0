-- Internal. Connects the scripts' `typing` rules to the questions that a front end asks. docs/typing.md is the manual.
--
-- `program.typing[key]` is nil unless some script has a rule for that key. Otherwise it is one function,
-- `ask(source, question, builtin)`, that asks the last layer, whose `base` asks the one before, down to
-- `builtin(question)`. Nothing is remembered here: the front end asks beneath its own memos. A question that
-- has an `_owner` is put to that script alone.

local entry = require "settle.engine.scripts.entry"
local tables = require "settle.helpers.tables"

local typing = {}

---What a front end says about one of its questions. Node kinds need no such entry.
---@class settle.Question
---@field doc string
---@field fault (fun(session: table, answer: any, question: any): string?)? ends "it must return"; default: a type
---@field type_of (fun(answer: any): table?)? the type that a trace shows for an answer; default: the answer
---@field vary (fun(session: table, question: any, ...): any)? the question that `base(...)` asks in place of this one
---@field about (fun(session: table, question: any): string?)? its qualified name; default: that of its node
---@field label (fun(question: any, session: table): string?)? what a trace calls it; default: the text of its node

---@alias settle.Ask fun(source: settle.Source?, question: any, builtin: fun(question: any): any): any

-- Loops and recursion in the checked code ask a rule about one node a few times over. This many is the script's doing.
local MOST_REENTRIES = 16

---@param question table
---@return table?
local function node_of(question)
  return question.kind and question.from and question or question.node or question.test
end

---Whether a rule is waiting for some type text of its own to be read.
---@param frame settle.Frame|false
---@param rule table
---@return boolean
local function is_reading(frame, rule)
  while frame and not (frame.rule == rule and frame.is_reading) do
    frame = frame.outer
  end
  return frame ~= false
end

---Refuses a rule that keeps asking `cx` the very question that it is answering.
---@param outer settle.Frame|false
---@param rule table
---@param fn function
---@param node table?
local function check_reentry(outer, rule, fn, node)
  local count = 0
  while outer do
    count = count + (outer.rule == rule and outer.node == node and not outer.in_base and 1 or 0)
    outer = outer.outer
  end
  if count >= MOST_REENTRIES then
    local message = "the rule for `%s` asks its own question without end; base() gives the usual answer"
    entry.refuse(rule.script, fn, message, rule.key)
  end
end

---@param program settle.Program
---@param rule table
---@param source settle.Source?
---@param question any
---@param answer any
---@param usual any what `base()` gave, if it was called
local function trace(program, rule, source, question, answer, usual)
  local session, type_of = program.session, rule.declared.type_of
  if not (session.is_tentative and session:is_tentative()) then
    program.tracer:note({
      kind = "rule",
      source = source,
      node = source and node_of(question),
      script = rule.script.name,
      key = rule.key,
      label = rule.declared.label and rule.declared.label(question, session),
      type = type_of and type_of(answer) or not type_of and answer or nil,
      base = usual and type_of and type_of(usual) or not type_of and usual or nil,
    })
  end
end

---One function of one script, in front of the layers before it.
---@param program settle.Program
---@param rule {script: settle.Script, key: string, declared: settle.Question}
---@param fn function
---@param earlier settle.Ask
---@return settle.Ask
local function layer(program, rule, fn, earlier)
  local cx, script, declared = program.cx, rule.script, rule.declared
  local call = entry.framed(program, script, fn, 1)
  return function(source, question, builtin)
    local node, outer = node_of(question), cx._frame
    if not source and is_reading(outer, rule) or (question._owner or script) ~= script then
      return earlier(source, question, builtin)
    elseif outer and outer.depth >= MOST_REENTRIES then
      check_reentry(outer, rule, fn, node)
    end
    local frame = { rule = rule, node = node, question = question, tentative = true, outer = false, depth = 0 }
    local usual, is_known
    local function base(...)
      local asked = question
      if ... ~= nil then
        asked = declared.vary and declared.vary(program.session, question, ...)
          or error(("base() takes no arguments in a rule for `%s`"):format(rule.key), 0)
      elseif is_known then
        return usual
      end
      frame.in_base = true
      local answer = earlier(source, asked, builtin)
      frame.in_base = false
      if asked == question then
        usual, is_known = answer, true
      end
      return answer
    end
    local answer = call(frame, source, question, base)
    if answer == nil or is_known and answer == usual then
      return is_known and usual or earlier(source, question, builtin)
    end
    local fault
    if declared.fault then
      fault = declared.fault(program.session, answer, question)
    else
      fault = entry.type_fault(program, answer)
    end
    if fault then
      entry.refuse(script, fn, "the rule for `%s` must return nil or %s", rule.key, fault)
    end
    if program.tracer then
      trace(program, rule, source, question, answer, usual)
    end
    return answer
  end
end

---A table of functions by qualified name, in front of the layers before it.
---@param program settle.Program
---@param rule {script: settle.Script, key: string, declared: settle.Question}
---@param functions table<string, function>
---@param earlier settle.Ask
---@return settle.Ask
local function keyed_layer(program, rule, functions, earlier)
  local by_name, about = {}, rule.declared.about
  for _, name in ipairs(tables.keys(functions)) do
    by_name[name] = layer(program, rule, functions[name], earlier)
    require("settle.engine.scripts.qualified").expect(program, rule.script, name)
  end
  return function(source, question, builtin)
    local session, node, name = program.session, node_of(question), nil
    if about then
      name = about(session, question)
    elseif node then
      name = program.cx:qualified_name(node)
    end
    return (by_name[name or false] or earlier)(source, question, builtin)
  end
end

---@type settle.Ask
local function ask_builtin(_, question, builtin)
  return builtin(question)
end

---Puts one script's rules in front of those that are installed.
---@param program settle.Program
---@param script settle.Script
function typing.install(program, script)
  local questions = program.front_end.questions or {}
  for _, key in ipairs(tables.keys(script.fields.typing)) do
    local given = script.fields.typing[key]
    local rule = { script = script, key = key, declared = questions[key] or {}, parsed = {} }
    local add = type(given) == "table" and keyed_layer or layer
    program.typing[key] = add(program, rule, given, program.typing[key] or ask_builtin)
  end
end

return typing
