-- Internal. The code actions for some findings.

local places = require "settle.tools.lsp.places"
local tables = require "settle.helpers.tables"

local actions = { FIX_ALL = "source.fixAll.settle" }

---@param a settle.lsp.Range
---@param b settle.lsp.Range
---@return boolean
local function touch(a, b)
  return not (places.is_before(a["end"], b.start) or places.is_before(b["end"], a.start))
end

---The safe edits, without the fixes that touch an earlier one.
---@param findings settle.lsp.Finding[]
---@return table[]
local function all_fixes(findings)
  local edits = {}
  for _, finding in ipairs(findings) do
    local fix = finding.repairs[1]
    local is_free = fix and fix.is_safe
    for _, edit in ipairs(is_free and fix.edits or {}) do
      for _, earlier in ipairs(edits) do
        is_free = is_free and not touch(edit.range, earlier.range)
      end
    end
    tables.append(edits, is_free and fix.edits or {})
  end
  return edits
end

---@param kind string
---@param only string[]?
---@return boolean
local function is_wanted(kind, only)
  for _, prefix in ipairs(only or {}) do
    if (kind .. "."):sub(1, #prefix + 1) == prefix .. "." then
      return true
    end
  end
  return only == nil and kind == "quickfix"
end

---@param document settle.lsp.Document
---@param findings settle.lsp.Finding[]
---@param range settle.lsp.Range
---@param only string[]? the kinds that the editor asks for
---@return table[]
function actions.list(document, findings, range, only)
  local listed, line_end = {}, document.text:match("\r\n") or "\n"
  local function add(action, edits)
    action.edit = { changes = {} }
    action.edit.changes[document.uri] = tables.map(edits, function(edit)
      return { range = edit.range, newText = (edit.newText:gsub("\n", line_end)) }
    end)
    listed[#listed + 1] = edits[1] and action or nil
  end
  for _, finding in ipairs(is_wanted("quickfix", only) and findings or {}) do
    for _, repair in ipairs(touch(finding.diagnostic.range, range) and finding.repairs or {}) do
      local action = { title = repair.title, kind = "quickfix", isPreferred = repair.is_safe }
      action.diagnostics = { finding.diagnostic }
      add(action, repair.edits)
    end
  end
  if is_wanted(actions.FIX_ALL, only) then
    add({ title = "Apply all of Settle's fixes", kind = actions.FIX_ALL }, all_fixes(findings))
  end
  return listed
end

return actions
