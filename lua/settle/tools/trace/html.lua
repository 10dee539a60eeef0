-- Internal. A trace as one page that needs nothing else: page.html, with the trace inside it as data.

local Source = require "settle.helpers.source"
local json = require "settle.helpers.json"
local paths = require "settle.helpers.paths"

local ESCAPES = { ["<"] = "\\u003c", [">"] = "\\u003e", ["&"] = "\\u0026" }

---@return string
local function template()
  return assert(Source.read(paths.HOME .. "/tools/trace/page.html")).text
end

---@param trace settle.Trace
---@return string page
return function(trace)
  -- In JSON these characters stand only inside strings. Escaped, no source text can end the element that holds it.
  local data = json.encode(trace):gsub("[<>&]", ESCAPES)
  local before, after = template():match("^(.-)@TRACE@(.*)$")
  return before .. data .. after
end
