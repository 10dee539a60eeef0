local code = require "spec.layers.code"
local core = require "settle.core"

---For each class of the definition files, the names of its fields and methods.
local function defined()
  local classes = {}
  for path in pairs(code.read("lua/settle/definitions")) do
    local present, by_local = {}, {}
    for line in code.text(path):gmatch("[^\n]+") do
      local class = line:gsub("%(partial%) ", ""):match("^%-%-%-@class ([%w_.]+)")
      if class then
        classes[class] = classes[class] or {}
        present = classes[class]
      end
      by_local[line:match("^local ([%w_]+) = {}") or ""] = present
      local holder, method = line:match("^function ([%w_]+)[:.]([%w_]+)")
      local members = holder and by_local[holder] or present
      members[method or line:match("^%-%-%-@field ([%w_]+)") or ""] = true
    end
  end
  return classes
end

local function absent(names, members)
  local missing = {}
  for name in pairs(names) do
    missing[name] = not (members[name] or name:find("^_")) or nil
  end
  return code.sorted(missing)
end

describe("the definition files", function()
  local classes = defined()

  it("have every method of cx", function()
    assert.same({}, absent(require("settle.engine.scripts.context").METHODS, classes["settle.Context"]))
  end)

  it("have every field of a script", function()
    assert.same({}, absent(require("settle.engine.scripts.schema").FIELDS, classes["settle.RuleScript"]))
  end)

  it("have every documented method of the store, and no method that it lacks", function()
    local store, documented = core.new(), {}
    for name in code.text("docs/core.md"):gmatch("store:([%w_]+)") do
      documented[name] = true
    end
    assert.same({}, absent(documented, classes["settle.Store"]))
    for name in pairs(classes["settle.Store"]) do
      assert.is_true(name == "" or store[name] ~= nil, name)
    end
    store:close()
  end)

  for _, language in ipairs({ "typescript", "minizinc" }) do
    it("have every event, node kind and child of " .. language, function()
      local front_end, fields = require("settle." .. language), {}
      for _, children in pairs(front_end.node_kinds()) do
        for _, field in ipairs(type(children) == "table" and children or {}) do
          fields[field] = true
        end
      end
      local handlers = setmetatable({}, {
        __index = function(_, name)
          return classes["settle.Handlers"][name] or classes["settle.NodeHandlers"][name]
        end,
      })
      assert.same({}, absent(front_end.events, handlers))
      assert.same({}, absent(front_end.node_kinds(), handlers))
      assert.same({}, absent(fields, classes["settle.Node"]))
    end)
  end
end)
