-- The inputs that the mutation fuzzer starts from: the project's source files in either language, the long strings of
-- its specs, and the fenced blocks of its docs.

local inputs = require "settle.engine.inputs"
local shell = require "spec.support.shell"

local seeds = {}

local LONGEST = 4000

local FENCES = { ts = "ts", typescript = "ts", mzn = "mzn", minizinc = "mzn" }

local function never()
  return false
end

function seeds.is_usable(text)
  return text:find("%S") and #text <= LONGEST
end

---@param folders string[] when not empty, read these in place of the project's
---@return { ts: string[], mzn: string[] }
function seeds.gather(folders)
  local found = { ts = {}, mzn = {} }
  local function add(extension, text)
    if found[extension] and seeds.is_usable(text) then
      table.insert(found[extension], text)
    end
  end
  for _, root in ipairs(folders[1] and folders or { "examples", "spec", "docs" }) do
    for _, path in ipairs(inputs.walk(root, never, {})) do
      local text = shell.read(path)
      add(path:match("%.(%a+)$"), text)
      if path:find("_spec%.lua$") then
        for _, snippet in text:gmatch("%[(=*)%[(.-)%]%1%]") do
          add(path:find("minizinc") and "mzn" or "ts", snippet)
        end
      elseif path:find("%.md$") then
        for fence, block in text:gmatch("```(%a+)[^\n]*\n(.-)```") do
          add(FENCES[fence], block)
        end
      end
    end
  end
  return found
end

return seeds
