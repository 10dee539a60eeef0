-- Internal. A baseline: the findings that a team has accepted for now. docs/team.md gives the format.
--
-- A finding is known by its file, its code and the text of its line, never by a line number or a message. So it
-- survives moved code and new wordings. Equal findings are listed as often as they occur.

local diagnostics = require "settle.engine.diagnostics"
local disk = require "settle.helpers.disk"
local errors = require "settle.helpers.errors"
local paths = require "settle.helpers.paths"
local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

---@class settle.Baseline
---@field path string
---@field bytes string? as it was read; nil when there is no file yet
---@field entries string[][] each is a file from the baseline's folder, a code, and a text

local baseline = {}

local VERSION = 1
local EMPTY = '{ "version": 1, "findings": [] }'

-- In a longer line, which is most likely generated, a finding is known by the text from its own column on.
local LONGEST_TEXT = 200

---@param bytes string
---@return string[][]? entries
---@return string? why it is refused
local function parse(bytes)
  local json = require("settle.helpers.encoding").decode(bytes) or ""
  if ("\n" .. json):find("\n<<<<<<< ", 1, true) then
    return nil, "it has a merge conflict; keep the lines of both sides, and run --update-baseline"
  end
  local null = {}
  local finished, value, position, message = pcall(require("dkjson").decode, json, 1, null)
  local version = finished and type(value) == "table" and value.version
    or tonumber(json:match('"version":%s*(%d+)') or "")
  local advice = "; restore it, or delete it and run --update-baseline"
  if type(version) == "number" and version > VERSION then
    return nil, ("it has version %s, and this Settle reads up to version %d; upgrade Settle"):format(version, VERSION)
  elseif not finished or message or json:find("%S", position) then
    return nil, ("it is not valid JSON%s%s"):format(finished and message and " (" .. message .. ")" or "", advice)
  elseif version ~= VERSION or not require("settle.helpers.shapes").is_list(value.findings) then
    return nil, "it lacks the `version` and the `findings` of a baseline" .. advice
  end
  local entries = {}
  for index, entry in ipairs(value.findings) do
    if entry ~= null and not (require("settle.helpers.shapes").is_list(entry, "string") and #entry == 3) then
      return nil, ("finding %d is not a file, a code and a text%s"):format(index, advice)
    end
    entries[#entries + 1] = entry ~= null and entry or nil
  end
  return entries
end

---@param path string
---@param may_be_new boolean?
---@return settle.Baseline
function baseline.read(path, may_be_new)
  local bytes, exists = disk.read(path), require("lfs").symlinkattributes(path, "mode")
  if not bytes and exists then
    errors.usage("%s", select(2, require("settle.helpers.source").read(path)))
  elseif not bytes and not may_be_new then
    errors.usage("there is no baseline %s; --update-baseline writes one", path)
  end
  local entries, why = parse(bytes or EMPTY)
  if not entries then
    errors.usage("cannot use the baseline %s: %s", path, why)
  end
  return { path = path, bytes = bytes, entries = entries }
end

---@param known settle.Baseline
---@return fun(path: string): string
local function namer(known)
  local folder, names = paths.directory(known.path), {}
  return function(path)
    names[path] = names[path] or require("settle.helpers.encoding").repair(paths.relative(folder, path))
    return names[path]
  end
end

---@param report settle.Report
---@param diagnostic settle.Diagnostic
---@param name_of fun(path: string): string
---@return string[]
local function entry_of(report, diagnostic, name_of)
  local source, line = report.sources[diagnostic.file], ""
  if source then
    local from, to = source:line_range(diagnostic.line)
    if from and to - from >= LONGEST_TEXT then
      from = source:byte_at(diagnostic.line, diagnostic.column)
      to = source:byte_at(diagnostic.line, diagnostic.column + LONGEST_TEXT) - 1
    end
    line = from and source.text:sub(from, to):gsub("[ \t]+", " "):match("^ ?(.-) ?$") or ""
  end
  return { name_of(diagnostic.file), diagnostic.code, line }
end

---The entries of the files that a run has not checked and that still exist. The run says nothing about those.
---@param known settle.Baseline
---@param report settle.Report
---@return string[][]
local function out_of_sight(known, report)
  local name_of, is_judged, kept = namer(known), {}, {}
  for _, path in ipairs(report.files) do
    is_judged[name_of(path)] = true
  end
  for _, entry in ipairs(known.entries) do
    local exists = require("lfs").attributes(paths.join(paths.directory(known.path), entry[1]), "mode")
    kept[#kept + 1] = exists and not is_judged[entry[1]] and entry or nil
  end
  return kept
end

---@param entries string[][]
---@return fun(entry: string[]): boolean take uses up one equal entry, if one is left
local function pool(entries)
  local counts = {}
  for _, entry in ipairs(entries) do
    local key = table.concat(entry, "\n")
    counts[key] = (counts[key] or 0) + 1
  end
  return function(entry)
    local key = table.concat(entry, "\n")
    counts[key] = (counts[key] or 0) - 1
    return counts[key] >= 0
  end
end

---Takes the accepted findings out of a report. A fault of Settle's own is never accepted.
---@param known settle.Baseline
---@param report settle.Report
function baseline.apply(known, report)
  local name_of, take, new = namer(known), pool(known.entries), {}
  for _, diagnostic in ipairs(report.diagnostics) do
    new[#new + 1] = (diagnostic.internal or not take(entry_of(report, diagnostic, name_of))) and diagnostic or nil
  end
  report.accepted, report.diagnostics = #report.diagnostics - #new, new
  report.ok = diagnostics.count(new) == 0 and #report.unreadable == 0
  local gone = #known.entries - report.accepted
  for _, entry in ipairs(out_of_sight(known, report)) do
    gone = gone - (take(entry) and 1 or 0)
  end
  local message = "%s has %s that this run did not find; --update-baseline drops what is gone"
  report.notices[#report.notices + 1] = gone > 0 and message:format(known.path, text.count(gone, "finding")) or nil
end

---Every finding has a line of its own that ends in a comma, and an empty line follows each file, so that two branches
---seldom change the same or neighbouring lines. The closing `null` makes that JSON.
---@param entries string[][]
---@return string
local function written(entries)
  local quote, lines = require("dkjson").quotestring, { ('{ "version": %d, "findings": ['):format(VERSION), "" }
  table.sort(entries, tables.by({ 1, 2, 3 } --[[@as any[] ]]))
  for index, entry in ipairs(entries) do
    lines[#lines + 1] = ("[%s],"):format(table.concat(tables.map(entry, quote), ", "))
    lines[#lines + 1] = (entries[index + 1] or {})[1] ~= entry[1] and "" or nil
  end
  return table.concat(lines, "\n") .. "\nnull ] }\n"
end

---Accepts every finding of a report, and writes the baseline if that changes it.
---@param known settle.Baseline
---@param report settle.Report
function baseline.update(known, report)
  local name_of, entries = namer(known), out_of_sight(known, report)
  local take = pool(entries)
  for _, diagnostic in ipairs(report.diagnostics) do
    local entry = not diagnostic.internal and entry_of(report, diagnostic, name_of)
    entries[#entries + 1] = entry and not take(entry) and entry or nil
  end
  local bytes = written(entries)
  bytes = known.bytes and known.bytes:find("\r\n", 1, true) and bytes:gsub("\n", "\r\n") or bytes
  local failure = bytes ~= known.bytes and disk.replace(known.path, bytes, known.bytes)
  if failure then
    errors.usage("cannot write the baseline %s: %s", known.path, failure)
  end
  known.entries, known.bytes = entries, bytes
end

return baseline
