-- Internal. The files that are open in the editor, and the diagnostics that it shows.

local languages = require "settle.engine.languages"
local paths = require "settle.helpers.paths"
local places = require "settle.tools.lsp.places"
local tables = require "settle.helpers.tables"

---@class settle.lsp.Document
---@field uri string
---@field path string from the root
---@field text string
---@field version integer?
---@field findings settle.lsp.Finding[]? while they are up to date

---@class settle.lsp.Documents
---@field open settle.lsp.Document[] the one that changed last comes first
---@field private root string absolute
---@field private notify fun(method: string, params: table)
---@field private checker settle.Supervisor
---@field private checks settle.Errand[] those under way
---@field private said table<string, true> the messages that need no repeating
---@field private blamed string? the URI of the script or configuration that has a diagnostic for being broken
---@field private untitled integer
local Documents = {}
Documents.__index = Documents

local ERROR, WARNING, LOG = 1, 2, 3

---@param root string
---@param checker settle.Supervisor
---@param notify fun(method: string, params: table)
---@return settle.lsp.Documents
function Documents.new(root, checker, notify)
  local fields = { root = root, checker = checker, notify = notify, open = {}, checks = {}, said = {}, untitled = 0 }
  return setmetatable(fields, Documents)
end

---@param uri string
---@return settle.lsp.Document?
---@return integer? place
function Documents:find(uri)
  local path = places.path_of(uri)
  path = path and paths.relative(self.root, path)
  for place, document in ipairs(self.open) do
    if document.uri == uri or document.path == path then
      return document, place
    end
  end
  return nil, nil
end

---Gives a location the URI of its path.
---@param location {path: string?, uri: string?}
function Documents:locate(location)
  for _, document in ipairs(self.open) do
    location.uri = location.uri or document.path == location.path and document.uri or nil
  end
  location.uri, location.path = location.uri or places.uri_of(paths.absolute(paths.join(self.root, location.path))), nil
end

---@private
---@param method string
---@param level integer
---@param message string
function Documents:say_once(method, level, message)
  if not self.said[message] then
    self.said[message] = true
    self.notify(method, { type = level, message = "Settle: " .. message })
  end
end

---@private
---@param uri string
---@param diagnostics table[]
---@param version integer?
function Documents:publish(uri, diagnostics, version)
  self.notify("textDocument/publishDiagnostics", { uri = uri, version = version, diagnostics = diagnostics })
end

---@param line integer
---@param code string
---@param message string
---@return table
local function on_line(line, code, message)
  local range = { start = { line = line - 1, character = 0 }, ["end"] = { line = line, character = 0 } }
  return { range = range, severity = ERROR, source = "settle", code = code, message = message }
end

---Puts a failure in the script or configuration that it names, and takes the last one away.
---@private
---@param failure settle.Failure?
---@return boolean is_placed
function Documents:blame(failure)
  local path, rest = (failure and failure.message or ""):match("^([^\n]-%.[%w]+):(.*)$")
  local location = path and require("lfs").attributes(path, "mode") == "file" and { path = path } or nil
  if location then
    self:locate(location)
  end
  if self.blamed and self.blamed ~= (location and location.uri) then
    self:publish(self.blamed, {})
  end
  self.blamed = location and location.uri
  if failure and self.blamed then
    local line, message = rest:match("^(%d+):%d*:? (.*)$")
    self:publish(self.blamed, { on_line(math.max(1, tonumber(line) or 1), failure.code, message or rest:sub(2)) })
  end
  return self.blamed ~= nil
end

---@private
---@param document settle.lsp.Document
---@param answer table
---@return settle.lsp.Finding[]
function Documents:findings_in(document, answer)
  local findings = answer.files[document.path] or {}
  for _, finding in ipairs(findings) do
    for _, related in ipairs(finding.diagnostic.relatedInformation or {}) do
      self:locate(related.location)
    end
  end
  return findings
end

---@private
---@param documents settle.lsp.Document[]
---@param answer table?
---@param failure settle.Failure?
function Documents:show(documents, answer, failure)
  if not self:blame(failure) and failure then
    self:say_once("window/showMessage", ERROR, failure.message)
  end
  for _, document in ipairs(documents) do
    document.findings = answer and self:findings_in(document, answer) or {}
    local diagnostics = tables.map(document.findings, function(finding)
      return finding.diagnostic
    end)
    diagnostics[1] = failure and on_line(1, failure.code, "this file is not checked: " .. failure.message)
      or diagnostics[1]
    self:publish(document.uri, diagnostics, document.version)
  end
  for _, problem in ipairs(answer and answer.problems or {}) do
    self:say_once("window/showMessage", WARNING, problem)
  end
  for _, notice in ipairs(answer and answer.notices or {}) do
    self:say_once("window/logMessage", LOG, notice)
  end
end

---Gives up the checks under way, whose answers would be out of date.
function Documents:invalidate()
  for _, errand in ipairs(self.checks) do
    self.checker:cancel(errand)
  end
  for _, document in ipairs(self.open) do
    document.findings = nil
  end
  self.checks = {}
end

---Checks what is out of date. The file that changed last goes first, alone, since the user is waiting for it.
function Documents:refresh()
  local first, rest = {}, {}
  for _, document in ipairs(self.checks[1] and {} or self.open) do
    table.insert(first[1] and rest or first, document)
  end
  for _, documents in ipairs({ first[1] and first, rest[1] and rest }) do
    local targets = tables.map(documents, function(document)
      return document.path
    end)
    self.checks[#self.checks + 1] = self.checker:ask({ kind = "check", targets = targets }, function(answer, failure)
      self:show(documents, answer, failure)
    end)
  end
end

---Calls `use` with a document's findings, as soon as they are known.
---@param document settle.lsp.Document
---@param use fun(findings: settle.lsp.Finding[])
---@return settle.Errand?
function Documents:with_findings(document, use)
  if document.findings then
    use(document.findings)
    return nil
  end
  return self.checker:ask({ kind = "check", targets = { document.path } }, function(answer)
    use(answer and self:findings_in(document, answer) or {})
  end)
end

---A document that has no file gets a name by its language. Scripts count only as they are saved.
---@param item {uri: string, languageId: string?, version: integer?, text: string}
function Documents:add(item)
  local path, language = places.path_of(item.uri), tostring(item.languageId)
  local front_end = not path and languages.built_in((language:gsub("react$", "")))
  if front_end then
    self.untitled = self.untitled + 1
    path = languages.path_for(front_end, self.root .. "/untitled-" .. self.untitled)
    path = language:find("react$") and path .. "x" or path
  end
  self:remove(item.uri, true)
  if path and not (path:find("%.lua$") or path:find("/%.settlerc$") or path:find("%.json$")) then
    table.insert(self.open, { uri = item.uri, path = paths.relative(self.root, path), text = "" })
    self:change(item, { { text = item.text } })
  end
end

---@param item {uri: string, version: integer?}
---@param changes {range: settle.lsp.Range?, text: string}[]
function Documents:change(item, changes)
  local document, place = self:find(item.uri)
  if not document then
    return
  end
  local text = document.text
  for _, change in ipairs(changes) do
    local range = change.range
    local before = range and text:sub(1, places.byte_of(text, range.start) - 1) or ""
    text = before
      .. change.text
      .. (range and text:sub(math.max(#before + 1, places.byte_of(text, range["end"]))) or "")
  end
  document.text, document.version = text, tonumber(item.version)
  table.insert(self.open, 1, table.remove(self.open, place))
  self:invalidate()
  self.checker:set_text(document.path, text)
end

---@param uri string
---@param is_silent boolean?
function Documents:remove(uri, is_silent)
  local document, place = self:find(uri)
  if document then
    table.remove(self.open, place)
    self:invalidate()
    self.checker:set_text(document.path, nil)
    if not is_silent then
      self:publish(document.uri, {})
    end
  end
end

return Documents
