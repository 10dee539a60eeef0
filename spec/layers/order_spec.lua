local code = require "spec.layers.code"
local upward = require "settle.typescript.upward"

-- Each row may use itself and the rows before it. A name stands for a module and all below it; the longest one counts.
local LAYERS = {
  "core archive",
  "helpers peg source spelling",
  "engine config explain program",
  "typescript",
  "typescript.syntax typescript.project minizinc.syntax minizinc.files minizinc.prelude minizinc.vocabulary",
  "typescript.binder",
  "typescript.types minizinc.types",
  "typescript.expressions typescript.calls typescript.flow typescript.jsx minizinc.checker",
  "typescript.declarations typescript.statements",
  "typescript.session typescript.queries typescript.falsify typescript.init minizinc",
  "tools init busted trace falsify",
  "cli",
}

local RANKS = {}
for rank, names in ipairs(LAYERS) do
  for name in names:gmatch("%S+") do
    RANKS["settle." .. name] = rank
  end
end

local function rank_of(module)
  module = (module == "settle" or module == "settle.typescript") and module .. ".init" or module
  while module and not RANKS[module] do
    module = module:match("^(.*)%.")
  end
  return RANKS[module or ""]
end

local function module_of(path)
  return (path:match("^lua/(.*)%.lua$"):gsub("/init$", ""):gsub("/", "."))
end

local function language_of(module)
  return module:match("^settle%.(typescript)") or module:match("^settle%.(minizinc)")
end

local function requires_against_order(files)
  local faults = {}
  for path, text in pairs(files) do
    local user = module_of(path)
    for _, used in ipairs(code.requires(text)) do
      local crosses = language_of(user) and language_of(used) and language_of(user) ~= language_of(used)
      -- The engine finds a front end by its name, which leaves only "settle." in its text.
      if used ~= "settle." and (crosses or (rank_of(used) or math.huge) > rank_of(user)) then
        faults[user .. " requires " .. used] = true
      end
    end
  end
  return code.sorted(faults)
end

---For each method that is called from an earlier layer, one file that does so.
local function calls_against_order(files)
  local homes, callers = {}, {}
  for path, text in pairs(files) do
    for _, method in ipairs(code.checker_methods(text)) do
      homes[method] = rank_of(module_of(path))
    end
  end
  for path, text in pairs(files) do
    code.each_checker_use(text, function(member)
      if homes[member] and homes[member] > rank_of(module_of(path)) then
        callers[member] = path
      end
    end)
  end
  return callers
end

describe("the layers", function()
  local files = code.read("lua/settle")
  for path in pairs(code.read("lua/settle/definitions")) do
    files[path] = nil
  end

  it("have a place for every module", function()
    local homeless = {}
    for path in pairs(files) do
      homeless[path] = not rank_of(module_of(path)) or nil
    end
    assert.same({}, code.sorted(homeless))
  end)

  it("require only earlier layers, and never another language", function()
    assert.same({}, requires_against_order(files))
  end)

  it("call into later layers of the TypeScript checker only by the methods in upward.lua", function()
    local callers, unlisted, unused = calls_against_order(code.read("lua/settle/typescript")), {}, {}
    for method, path in pairs(callers) do
      unlisted[method .. " in " .. path] = not upward[method] or nil
    end
    for method in pairs(upward) do
      unused[method] = not callers[method] or nil
    end
    assert.same({ unlisted = {}, unused = {} }, { unlisted = code.sorted(unlisted), unused = code.sorted(unused) })
  end)

  it("define each method of the TypeScript checker once", function()
    local seen, repeated = {}, {}
    for _, text in pairs(code.read("lua/settle/typescript")) do
      for _, method in ipairs(code.checker_methods(text)) do
        repeated[method], seen[method] = seen[method], true
      end
    end
    assert.same({}, code.sorted(repeated))
  end)

  it("leave rules/ only the public modules, and no internal field", function()
    local public = { ["settle.core"] = true, ["settle.minizinc"] = true, ["settle.spelling"] = true }
    local faults = {}
    for path, text in pairs(code.read("rules")) do
      for _, used in ipairs(code.requires(text)) do
        faults[path .. " requires " .. used] = not public[used] or nil
      end
      for field in text:gmatch("[%w_)%]]%.(_%l[%w_]*)") do
        faults[path .. " reads " .. field] = true
      end
    end
    assert.same({}, code.sorted(faults))
  end)

  it("would notice a require or a call that points the wrong way", function()
    local planted = {
      ["lua/settle/helpers/a.lua"] = 'local run = require("settle.engine.run")',
      ["lua/settle/minizinc/session.lua"] = 'require "settle.typescript.syntax"',
      ["lua/settle/typescript/types/a.lua"] = "\nfunction Checker:early()\n  return self:late()\nend",
      ["lua/settle/typescript/flow/a.lua"] = "\nfunction Checker:late()\n  return self:early()\nend",
    }
    assert.same({
      "settle.helpers.a requires settle.engine.run",
      "settle.minizinc.session requires settle.typescript.syntax",
    }, requires_against_order(planted))
    assert.same({ late = "lua/settle/typescript/types/a.lua" }, calls_against_order(planted))
  end)
end)
