-- Reads Settle's own source as text, for the specs that keep its layers and its declared state.

local lfs = require "lfs"
local lpeg = require "lpeg"

local code = {}

local P, S = lpeg.P, lpeg.S
local function quoted(mark)
  return mark * ("\\" * P(1) + (1 - S(mark .. "\n"))) ^ 0 * mark
end
local COMMENT = "--" * (1 - P "\n") ^ 0
local WITHOUT_COMMENTS = lpeg.Cs((quoted '"' + quoted "'" + COMMENT / "" + 1) ^ 0)

---The Lua files below a folder: their text without comments, by path.
function code.read(folder, found)
  found = found or {}
  for entry in lfs.dir(folder) do
    local path = folder .. "/" .. entry
    if entry:find("%.lua$") then
      found[path] = WITHOUT_COMMENTS:match(code.text(path))
    elseif not entry:find("^%.") and lfs.attributes(path, "mode") == "directory" then
      code.read(path, found)
    end
  end
  return found
end

function code.text(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

---The modules of Settle that a text requires. A name that is completed at run time gives its fixed start.
function code.requires(text)
  local names = {}
  for name in text:gmatch("require[%s(,]*[\"'](settle[%w_.]*)[\"']") do
    names[#names + 1] = name
  end
  return names
end

---The top-level pieces of a file, each with the names by which it knows the TypeScript checker.
local function pieces(text)
  -- In a file with a class of its own, the `self` of a plain function is of that class.
  local found, has_class = {}, text:find("\n[%w_]+%.__index =")
  for piece in (text:gsub("\n(function )", "\0%1"):gsub("\n(local function )", "\0%1")):gmatch("[^%z]+") do
    local class = piece:match("^function ([%w_.]+):")
    found[#found + 1] =
      { text = piece, names = { checker = true, self = class == "Checker" or not (class or has_class) } }
  end
  return found
end

---Calls `visit(member, rest)` for each `checker.member` and `checker:member`, with the rest of its line.
function code.each_checker_use(text, visit)
  for _, piece in ipairs(pieces(text)) do
    for holder, after in piece.text:gmatch("([%w_]+)[.:]%f[%w_]()") do
      if piece.names[holder] then
        visit(piece.text:match("^([%w_]+)([^\n]*)", after))
      end
    end
  end
end

---The methods that a text adds to the TypeScript checker.
function code.checker_methods(text)
  local names = {}
  for name in text:gmatch("function Checker[:.]([%w_]+)") do
    names[#names + 1] = name
  end
  for name in text:gmatch("\nChecker%.(%l[%w_]*) =") do
    names[#names + 1] = name
  end
  return names
end

---The keys of a set, in order.
function code.sorted(set)
  local list = {}
  for key in pairs(set) do
    list[#list + 1] = key
  end
  table.sort(list)
  return list
end

return code
