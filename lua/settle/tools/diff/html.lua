-- Internal. A comparison as one page that needs nothing else. It has no script, so it is safe to attach and to open.

local groups = require "settle.tools.diff.groups"
local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

-- How many places of one cause the page lists, and how many characters of a line, a message or a type.
local MOST_PLACES, LONGEST = 100, 400

local HEAD = [[
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Settle diff</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; --paper: #fff; --panel: #f5f6f8; --ink: #1d2129; --faint: #5f6775; --rule: #d8dce3;
  --mark: #ffe58f; --left: #b3261e; --right: #0a6640; --bar: #dfeaff; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #15181d; --panel: #1d2128; --ink: #e3e6eb; --faint: #9aa3b2; --rule: #343a45; --mark: #665312;
    --left: #ff958d; --right: #7ddcab; --bar: #243553; }
}
body { max-width: 70rem; margin: 0 auto; padding: 16px; background: var(--paper); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 28px 0 0; padding-bottom: 4px; font-size: 18px; border-bottom: 1px solid var(--rule); }
h3 { margin: 16px 0 6px; font-size: 15px; }
code, pre { font: 13px/1.6 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
h1 code, h3 code { font-size: inherit; }
pre { margin: 2px 0; padding: 4px 8px; white-space: pre-wrap; background: var(--panel); border-radius: 4px; }
mark { background: var(--mark); color: inherit; border-radius: 3px; }
nav { display: flex; flex-wrap: wrap; gap: 10px; margin-top: 14px; }
nav > * { flex: 1 1 9rem; padding: 8px 12px; color: inherit; text-decoration: none; background: var(--panel);
  border: 1px solid var(--rule); border-radius: 6px; }
nav b { display: block; font-size: 24px; }
summary { margin: 2px 0; padding: 3px 8px; cursor: pointer; border-radius: 4px;
  background: linear-gradient(to right, var(--bar) var(--share), transparent var(--share)); }
summary b { display: inline-block; min-width: 4ch; margin-right: 1ch; text-align: right; }
ol { margin: 6px 0 14px 1ch; padding-left: 2ch; list-style: none; border-left: 1px solid var(--rule); }
li { margin-bottom: 10px; }
li p { margin: 0; }
small, .place, .note { color: var(--faint); font-size: 13px; font-weight: normal; }
.note { padding-left: 2ch; }
.left, .unchecked { color: var(--left); }
.right { color: var(--right); }
</style>
]]

local ENTITIES = { ["<"] = "&lt;", [">"] = "&gt;", ["&"] = "&amp;", ['"'] = "&quot;" }

---@param value string
---@return string
local function escaped(value)
  return (text.cut(value:gsub("\t", "  "), LONGEST):gsub('[<>&"]', ENTITIES))
end

---The source line of a difference, with its place marked.
---@param source settle.Source
---@param difference settle.Difference
---@return string
local function marked_line(source, difference)
  local first, last = source:line_range(difference.line)
  local from = source:byte_at(difference.line, difference.column)
  local record = (difference.right or difference.left) --[[@as settle.Diagnostic]]
  local after = difference.name and from + #difference.name or source:byte_at(record.end_line, record.end_column)
  after = math.min(after, (last or #source.text) + 1)
  local before = source.text:sub(first or from, from - 1):gsub("^%s+", "")
  before = #before > LONGEST and "..." .. before:sub(-LONGEST + 3):gsub("^[\128-\191]+", "") or before
  local marked, rest = source.text:sub(from, after - 1), source.text:sub(after, last)
  return ("<pre>%s<mark>%s</mark>%s</pre>"):format(escaped(before), escaped(marked), escaped(rest))
end

---@param out string[]
---@param difference settle.Difference
---@param comparison settle.Comparison
---@param names {left: string, right: string}
local function add_place(out, difference, comparison, names)
  local source = comparison.left.sources[difference.file] or comparison.right.sources[difference.file]
  out[#out + 1] = ('<li><p class="place">%s:%d:%d</p>%s'):format(
    escaped(difference.file),
    difference.line,
    difference.column,
    source and marked_line(source, difference) or ""
  )
  for _, side in ipairs({ "left", "right" }) do
    local value = (difference.name and groups.contrast(difference, 80) or difference)[side] --[[@as any]]
    if value then
      local said = difference.name and difference.name .. ": " .. value or value.severity .. ": " .. value.message
      out[#out + 1] = ('<p><span class="%s">%s</span> <code>%s</code></p>'):format(
        side,
        escaped(names[side]),
        escaped(said)
      )
      for _, note in ipairs(not difference.name and value.notes or {}) do
        out[#out + 1] = ('<p class="note">%s</p>'):format(escaped(note.message))
      end
    end
  end
end

---@param out string[]
---@param group settle.DifferenceGroup
---@param comparison settle.Comparison
---@param names {left: string, right: string}
local function add_group(out, group, comparison, names)
  local name = group.code and "<code>" .. escaped(group.code) .. "</code>" or "Variables"
  out[#out + 1] = ("<h3>%s <small>%s</small></h3>"):format(name, groups.extent(group))
  for _, cause in ipairs(group.causes) do
    out[#out + 1] = ('<details><summary style="--share: %.1f%%"><b>%d</b>%s <small>in %s</small></summary><ol>'):format(
      100 * cause.count / comparison.summary[group.side],
      cause.count,
      escaped(cause.cause),
      text.count(cause.files, "file")
    )
    local shown = groups.examples(cause, MOST_PLACES)
    table.sort(shown, tables.by({ "file", "line", "column" }))
    for _, difference in ipairs(shown) do
      add_place(out, difference, comparison, names)
    end
    out[#out + 1] = #shown < cause.count and ('<li class="place">and %d more'):format(cause.count - #shown) or nil
    out[#out + 1] = "</ol></details>"
  end
end

---@param comparison settle.Comparison
---@param names {left: string, right: string}
---@return string page
return function(comparison, names)
  local heading = '<h1><code class="left">%s</code> against <code class="right">%s</code></h1>'
  local out = { HEAD .. heading:format(escaped(names.left), escaped(names.right)) }
  local version, checked = require("settle").version, text.count(comparison.left.checked, "file")
  local verdict = comparison.same and "They agree." or "Open a cause to see its places."
  out[#out + 1] = ("<small>Settle %s checked %s under both rule sets. %s</small>"):format(version, checked, verdict)
  for _, message in ipairs(comparison.unchecked) do
    out[#out + 1] = ('<p class="unchecked">Not checked: %s</p>'):format(escaped(message))
  end
  out[#out + 1] = "<nav>"
  for _, side in ipairs({ "only_right", "only_left", "changed", "types" }) do
    local count = comparison.summary[side]
    local card = count > 0 and '<a href="#' .. side .. '"><b>%d</b>%s</a>' or "<div><b>%d</b>%s</div>"
    out[#out + 1] = card:format(count, escaped(groups.title(side, names)))
  end
  out[#out + 1] = "</nav>"
  local side
  for _, group in ipairs(groups.of(comparison)) do
    if group.side ~= side then
      side, out[#out + 1] =
        group.side, ('<h2 id="%s">%s</h2>'):format(group.side, escaped(groups.title(group.side, names)))
    end
    add_group(out, group, comparison, names)
  end
  return table.concat(out, "\n") .. "\n"
end
