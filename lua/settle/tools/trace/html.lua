-- Internal. A trace as one page that needs nothing else: page.html, with the trace inside it as data.

local json = require "settle.helpers.json"

local ESCAPES = { ["<"] = "\\u003c", [">"] = "\\u003e", ["&"] = "\\u0026" }

---@return string
local function template()
  local path = assert(package.searchpath("settle.tools.trace.html", package.path)):gsub("html%.lua$", "page.html")
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

---@param trace settle.Trace
---@return string page
return function(trace)
  -- In JSON these characters stand only inside strings. Escaped, no source text can end the element that holds it.
  local data = json.encode(trace):gsub("[<>&]", ESCAPES)
  local before, after = template():match("^(.-)@TRACE@(.*)$")
  return before .. data .. after
end
