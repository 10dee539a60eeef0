-- Internal. Parses TypeScript into the nodes of nodes.lua. A file is matched one top-level statement at a time, so an
-- error or a limit costs only its own statement.

local grammar = require "settle.typescript.syntax.grammar"
local lpeg = require "lpeg"
local peg = require "settle.peg"

local syntax = {}

---@class ts.ParseOptions
---@field lazy boolean? Leave the declarations of a declaration file as stubs.
---@field dormant boolean? Leave a whole file as a stub, if it is a module that declares only its own.
---@field declares boolean? Read it as a declaration file, whatever its name.
---@field extensions table[]? The type forms of scripts.
---@field on_error fun(error: ts.SyntaxError)? Receives the errors that are found when a stub is expanded.

---What a stub needs to be expanded.
---@alias ts.Reading {text: string, options: ts.ParseOptions, jsx: boolean}

local NO_FORMS, NONE = {}, {}

---Compiled grammars, by their list of forms and then by their start rule. A parser holds a copy of the list, or LuaJIT
---would never drop the entry.
local parsers = setmetatable({}, { __mode = "k" })

---@param start string
---@param forms table[]?
---@param jsx boolean?
---@return settle.peg.Parser
local function parser_for(start, forms, jsx)
  forms = forms and forms[1] and forms or NO_FORMS
  local known, key = parsers[forms] or {}, jsx and "JSX" or start
  parsers[forms] = known
  known[key] = known[key] or grammar(start, { forms = { (table.unpack or unpack)(forms) }, jsx = jsx })
  return known[key]
end

---@param text string
---@return table state
local function new_state(text)
  return { text = text, errors = {}, imports = {}, skipped = {} }
end

---@param at integer
---@return ts.SyntaxError
local function too_deep(at)
  local message = ("this is nested more than %d levels deep"):format(peg.MAX_DEPTH)
  return { from = at, to = at, code = "limit", message = message }
end

local P, S = lpeg.P, lpeg.S
local COMMENT = "//" * (1 - S "\r\n") ^ 0 + "/*" * ((1 - P "*") ^ 1 + "*" * -P "/") ^ 0 * "*/"
local SPACE = (S " \t\r\n" ^ 1 + COMMENT) ^ 0
local LEADING_COMMENT = (S " \t\r\n" + "\239\187\191") ^ 0 * lpeg.Cp() * lpeg.C(COMMENT)

---@param parser settle.peg.Parser
---@param state table
---@param position integer
---@return ts.Node? statement
---@return integer after
local function parse_statement(parser, state, position)
  local text = state.text
  local statement, after = parser:match(text, position, state)
  if after then
    return statement, after
  end
  local start = SPACE:match(text, position)
  state.errors[#state.errors + 1] = too_deep(start)
  return nil, require("settle.typescript.syntax.recovery").item_end(text, start, start)
end

---Adds one statement to a file, and keeps any syntax error in it from spreading.
---@param parser settle.peg.Parser
---@param state table
---@param file ts.File
---@param position integer
---@return integer after
local function add_statement(parser, state, file, position)
  local errors, imports = #state.errors, #state.imports
  local statement, after = parse_statement(parser, state, position)
  local first, from = state.errors[errors + 1], SPACE:match(state.text, position)
  local span = first and not first.code and { from = from, to = after - 1, errors = errors }
  local resumed = span and require("settle.typescript.syntax.damage").note(file, state, span)
  if resumed then
    for place = #state.imports, imports + 1, -1 do
      state.imports[place] = nil
    end
    -- Without what it swallowed, the statement has a better tree for an editor, and an error of its own.
    local alone = new_state(state.text:sub(1, resumed - 1))
    alone.imports = state.imports
    statement = parse_statement(parser, alone, position)
    statement = file.damage[#file.damage].from == from and statement or nil
    require("settle.typescript.syntax.damage").blame(state, first, alone)
    state.has_jsx, state.skipped, state.unclosed = state.has_jsx or alone.has_jsx, {}, nil
  end
  file.body[#file.body + 1] = statement
  return resumed or after
end

---Reads the comments before the first token, where `/// <reference>` and `@ts-nocheck` count.
---@param file ts.File
---@param text string
---@param position integer
local function read_preamble(file, text, position)
  local from, comment = LEADING_COMMENT:match(text, position)
  while from do
    local attributes = comment:match("^///%s*<reference(%s.*)/>")
    for kind, name in (attributes or ""):gmatch("%s([%l-]+)%s*=%s*[\"']([^\"']*)") do
      if kind == "path" or kind == "types" or kind == "lib" or kind == "no-default-lib" then
        file.references[#file.references + 1] = { kind = kind, name = name, from = from, to = from + #comment - 1 }
      end
    end
    file.nocheck = file.nocheck or comment:find("^///?%s*@ts%-nocheck") and true
    from, comment = LEADING_COMMENT:match(text, from + #comment)
  end
end

---@param lazy ts.Reading
---@param state table
---@return ts.Skim
local function skim_of(lazy, state)
  local parser = parser_for("TopLevel", lazy.options.extensions)
  return require("settle.typescript.syntax.skim").new(lazy, state, function(position)
    return parse_statement(parser, state, position)
  end)
end

local MODULE_STATEMENTS =
  { import_declaration = true, export_declaration = true, export_all = true, export_assignment = true }

---@param file ts.File
---@param path string
local function classify(file, path)
  file.is_module = not file.is_declaration and path:find("%.[cm]ts$") and true or nil
  local augmented = {}
  for _, statement in ipairs(file.body) do
    local kind = statement.kind
    if statement.exported or MODULE_STATEMENTS[kind] or statement.module then
      file.is_module = true
    elseif kind == "namespace" and statement.name.kind == "string" then
      augmented[#augmented + 1] = statement.name
    end
  end
  -- In a module, `declare module "m"` adds to m, which must then be loaded.
  for _, name in ipairs(file.is_module and augmented or {}) do
    file.imports[#file.imports + 1] = name
  end
end

---Reads a file's statements and directives.
---@param file ts.File
---@param state table
---@param reading ts.Reading
local function read_body(file, state, reading)
  local text, options = state.text, reading.options
  local position = text:match("^#![^\r\n]*()") or 1
  if options.lazy and file.is_declaration then
    skim_of(reading, state):statements(position, file.body, 0)
    file.directives = {}
    return
  end
  local parser = parser_for("TopLevel", options.extensions, reading.jsx)
  while true do
    position = parser:match_many(text, position, state, file.body)
    if SPACE:match(text, position) > #text then
      break
    end
    position = add_statement(parser, state, file, position)
  end
  file.has_jsx = state.has_jsx
  file.directives = text:find("@ts-", 1, true) and require "settle.typescript.syntax.directives"(file, text) or {}
end

---@param source {path: string, text: string}
---@param options ts.ParseOptions?
---@return ts.File
---@return ts.SyntaxError[]
function syntax.parse(source, options)
  options = options or {}
  local text, path = source.text, (source.path or ""):lower()
  local state, reading = new_state(text), { text = text, options = options, jsx = path:sub(-4) == ".tsx" }
  local file = { kind = "file", from = 1, to = #text, body = {}, references = {}, imports = state.imports }
  file.is_declaration = (options.declares or path:find("%.d%.[cm]?ts$") or path:find("%.d%.%w+%.ts$")) and true or nil
  read_preamble(file, text, text:match("^#![^\r\n]*()") or 1)
  local surveyed = options.dormant and require "settle.typescript.syntax.survey"(text, file.is_declaration)
  if surveyed then
    file.lazy, file.imports, file.is_module = reading, surveyed, true
  else
    read_body(file, state, reading)
    classify(file, path)
  end
  return file, state.errors
end

---@param source {text: string}
---@param options ts.ParseOptions?
---@return ts.Node? type
---@return ts.SyntaxError[]
function syntax.parse_type(source, options)
  local state = new_state(source.text)
  local node, _, failure = parser_for("WholeType", options and options.extensions):match(source.text, 1, state)
  if failure == "limit" then
    return nil, { too_deep(1) }
  elseif failure then
    return nil, { require("settle.typescript.syntax.recovery").describe(source.text, state) }
  end
  return node, state.errors
end

---What stands for a stub that turns out not to parse: the plainest declaration of its kind.
local BLANKS = {
  interface = "interface X {}",
  class_declaration = "class X {}",
  enum = "enum X {}",
  namespace = "namespace X {}",
  type_alias = "type X = any",
  function_declaration = "function X(...x: any[]): any",
  variable_statement = "var X: any",
}

---@param stub ts.Node
---@param node ts.Node
local function fill(stub, node)
  for key, value in pairs(node) do
    if stub[key] == nil then
      stub[key] = value
    end
  end
end

---Reads a file that was only surveyed. Its module names take over what the loader has noted on the surveyed ones.
---@param file ts.File
---@param state table
local function expand_file(file, state)
  local surveyed = {}
  read_body(file, state, file.lazy)
  for _, name in ipairs(file.imports) do
    surveyed[name.from] = name
  end
  for _, name in ipairs(state.imports) do
    fill(name, surveyed[name.from] or NONE)
  end
end

---@param stub ts.Stub
---@param state table
local function expand_declaration(stub, state)
  local parser = parser_for("TopLevel", stub.lazy.options.extensions)
  local node = stub.kind == "namespace" and skim_of(stub.lazy, state):block(stub.from, 0)
    or parse_statement(parser, state, stub.from)
  if not node or node.kind ~= stub.kind then
    node = parse_statement(parser, new_state(BLANKS[stub.kind]), 1)
  end
  fill(stub, node)
  if stub.declarators then
    fill(stub.declarators[1], node.declarators[1])
    stub.declarators[1].to = node.declarators[1].to
  end
end

---Parses a stub in place; the statements of a file or a namespace are stubs in turn. Any other node is left as it is.
---@param stub ts.Stub
function syntax.expand(stub)
  local lazy = stub.lazy
  if not lazy then
    return
  end
  local state, expand = new_state(lazy.text), stub.kind == "file" and expand_file or expand_declaration
  expand(stub, state)
  stub.lazy = nil
  for _, fault in ipairs(lazy.options.on_error and state.errors or {}) do
    lazy.options.on_error(fault)
  end
end

return syntax
