-- Internal. What a workspace says to an editor, in LSP's shapes. Files go by their paths; the server knows their URIs.

local embedded = require "settle.helpers.embedded"
local places = require "settle.tools.lsp.places"
local tables = require "settle.helpers.tables"
local tree = require "settle.helpers.tree"

local answers = {}

local SEVERITIES = { error = 1, warning = 2 }

---In bytes: a longer type is shown by its aliases.
local LONGEST_EXPANSION = 600

---@alias settle.lsp.Repair {title: string, is_safe: boolean?, edits: {range: settle.lsp.Range, newText: string}[]}
---@alias settle.lsp.Finding {diagnostic: table, repairs: settle.lsp.Repair[]}

---@param source settle.Source?
---@param title string
---@param fix settle.EditRecord[]
---@param is_safe boolean?
---@return settle.lsp.Repair
local function repair_of(source, title, fix, is_safe)
  local edits = tables.map(fix, function(edit)
    return { range = places.range_of(source, edit), newText = edit.text }
  end)
  return { title = title, edits = edits, is_safe = is_safe }
end

---A note without a place that the editor can open stands at its diagnostic.
---@param record settle.Diagnostic
---@param sources table<string, settle.Source>
---@return settle.lsp.Finding
local function finding_of(record, sources)
  local source, notes = sources[record.file], tables.concat(record.notes)
  if record.witness then
    table.insert(notes, 1, { message = ("for example: (%s)"):format(table.concat(record.witness, ", ")) })
  end
  local related = tables.map(notes, function(note)
    local place = note.file and not embedded.holds(note.file) and note or record
    local location = { path = place.file, range = places.range_of(sources[place.file], place) }
    return { location = location, message = note.message }
  end)
  local repairs = { record.fix and repair_of(source, "Fix: " .. record.message, record.fix, true) }
  for _, suggestion in ipairs(record.suggestions or {}) do
    repairs[#repairs + 1] = repair_of(source, suggestion.message, suggestion.fix)
  end
  local diagnostic = {
    range = places.range_of(source, record),
    severity = SEVERITIES[record.severity],
    code = record.code,
    source = "settle",
    message = record.message,
    relatedInformation = related[1] and related,
  }
  return { diagnostic = diagnostic, repairs = repairs }
end

---@param workspace settle.Workspace
---@param request settle.Request
---@return {files: table<string, settle.lsp.Finding[]>, notices: string[], problems: string[]}
function answers.check(workspace, request)
  local report, files = workspace:report(request.targets), {}
  for _, record in ipairs(report.diagnostics) do
    files[record.file] = files[record.file] or {}
    table.insert(files[record.file], finding_of(record, report.sources))
  end
  return { files = files, notices = report.notices, problems = report.unreadable }
end

---The name or other token at a position, or just before it.
---@param workspace settle.Workspace
---@param request settle.Request
---@return settle.Program? program
---@return settle.Node? node
local function token_at(workspace, request)
  local program, source = workspace:program_of(request.targets[1])
  if not (program and source and program.session.tree) then
    return nil, nil
  end
  local byte = places.byte_of(source.text, request.position)
  for at = byte, math.max(1, byte - 1), -1 do
    local node = program.cx:node_at(source, at)
    if node and node.parent and (not tree.children(program, node)[1] or type(node.name) == "string") then
      return program, node
    end
  end
  return nil, nil
end

---@param cx settle.Context
---@param node settle.Node
---@return table location
local function location_of(cx, node)
  local source = cx:source_of(node)
  return { path = source.path, range = places.range_of(source, source:span(node.from, node.to)) }
end

---@param workspace settle.Workspace
---@param request settle.Request
---@return {result: table?}
function answers.hover(workspace, request)
  local program, node = token_at(workspace, request)
  local t = program and node and program.session.type_of and program.cx:type_of(node)
  if not (program and node and t) then
    return {}
  end
  local cx, shown = program.cx, program:show(t)
  local inspects = program.session.inspector ~= nil
  local symbol, doc = inspects and cx:symbol_of(node), inspects and cx:doc_of(node)
  if symbol and symbol.kind == "type" then
    local expanded = program:show(t, "expanded")
    shown = ("type %s = %s"):format(symbol.name, #expanded <= LONGEST_EXPANSION and expanded or shown)
  elseif symbol and (symbol.kind == "interface" or symbol.kind == "type_parameter") then
    shown = symbol.kind:gsub("_", " ") .. " " .. shown
  elseif type(node.name) == "string" and node.name ~= shown then
    shown = node.name .. ": " .. shown
  end
  local about = doc and doc.text ~= "" and "\n\n" .. doc.text or ""
  local text = ("```%s\n%s\n```%s"):format(program.front_end.name, shown, about)
  return { result = { contents = { kind = "markdown", value = text }, range = location_of(cx, node).range } }
end

---@param workspace settle.Workspace
---@param request settle.Request
---@return {result: table[]?}
function answers.definition(workspace, request)
  local program, node = token_at(workspace, request)
  if not (program and node and program.session.definition_of) then
    return {}
  end
  local declaration = program.cx:definition_of(node)
  local name = declaration and declaration.name
  local found = declaration and location_of(program.cx, type(name) == "table" and name or declaration)
  -- A library that is built into the command is no file that an editor could open.
  local is_there = found and (workspace.texts[found.path] or require("lfs").attributes(found.path, "mode"))
  return { result = is_there and { found } or nil }
end

return answers
