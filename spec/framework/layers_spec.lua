local Workspace = require "spec.support.workspace"
local settle = require "settle"
local toy = require "spec.support.toy"

local function described(rules, front_end)
  local description = settle.describe_rules({ language = front_end or toy, rules = rules })
  local names, values = {}, {}
  for index, layer in ipairs(description.layers) do
    names[index] = layer.name
  end
  for _, setting in ipairs(description.settings) do
    values[setting.name] = setting.value
  end
  return table.concat(names, " "), values
end

local function complaint(rules, options)
  local finished, failure = pcall(settle.open, options or { language = toy, rules = rules })
  assert.is_false(finished)
  return tostring(failure)
end

describe("layering", function()
  local root = { name = "root", base = true, settings = { depth = 1, style = "fancy" } }
  local left = { name = "left", extends = root, settings = { depth = 2 } }
  local right = { name = "right", extends = root, settings = { depth = 4 } }
  local lint = { name = "lint" }

  it("puts a script after what it extends, once, and lets later layers win", function()
    local order, settings = described({ left, right })
    assert.equal("root left right", order)
    assert.same({ depth = 4, style = "fancy", lenient = false }, settings)
    assert.equal(2, select(2, described({ right, left })).depth)
  end)

  it("adds the language's default only when no script is or extends a base", function()
    local with_default = setmetatable({ default_rules = { name = "usual", base = true } }, { __index = toy })
    assert.equal("usual lint", (described(lint, with_default)))
    assert.equal("root left lint", (described({ left, lint }, with_default)))
  end)

  it("finds a path in `extends` beside the script that has it", function()
    local space = Workspace.temporary(finally, {
      ["a/top.lua"] = 'return { extends = { "./under.lua", "pending-reject" } }',
      ["a/under.lua"] = "return { settings = { depth = 9 } }",
    })
    local order, settings = described(space:path("a/top.lua"))
    assert.equal("under pending-reject top", order)
    assert.equal(9, settings.depth)
  end)

  it("refuses a loop of `extends`", function()
    local space = Workspace.temporary(finally, {
      ["a.lua"] = 'return { extends = "./b.lua" }',
      ["b.lua"] = 'return { extends = "./a.lua" }',
    })
    assert.matches("a.lua: it extends itself, by way of .*b.lua", complaint(space:path("a.lua")))
  end)

  it("lets a script declare options that a later one sets", function()
    local seen
    local counting = {
      options = { most = { type = "integer", default = 1, doc = "How many." } },
      on = {
        file = function(cx)
          seen = cx.settings.most
        end,
      },
    }
    settle.check_string("", { language = toy, rules = { counting, { settings = { most = 5 } } } })
    assert.equal(5, seen)
  end)

  it("refuses the script of another language, unless told to skip it", function()
    assert.equal("the rule set 'tsc' is for typescript, not toy", complaint("tsc"))
    assert.is_true(settle.check_string("", { language = toy, rules = "tsc", skip_foreign_rules = true }).ok)
  end)

  it("keeps a script's globals and locals to one program", function()
    local space = Workspace.temporary(finally, {
      ["count.lua"] = [[
        local runs = 0
        return { on = { file = function(cx, node)
          runs, leaked = runs + 1, (leaked or 0) + 1
          cx:report({ node = node, message = runs .. " " .. leaked })
        end } }]],
    })
    for _ = 1, 2 do
      assert.equal(
        "1 1",
        settle.check_string("", { language = toy, rules = space:path("count.lua") }).diagnostics[1].message
      )
    end
    assert.is_nil(rawget(_G, "leaked"))
  end)
end)

describe("a mistake in a script", function()
  local mistakes = {
    { { setings = {} }, "unknown field 'setings'; did you mean 'settings'?" },
    { { pending = true }, "the field 'pending' must be a function, not a boolean" },
    { { settings = { lenint = true } }, "unknown setting 'lenint'; did you mean 'lenient'?" },
    { { settings = { lenient = "yes" } }, [[the setting 'lenient' must be a boolean, not "yes"]] },
    { { settings = { depth = 1.5 } }, "the setting 'depth' must be a whole number, 0 or more, not 1.5" },
    { { settings = { style = "fancey" } }, "the setting 'style' has an unknown value 'fancey'; did you mean 'fancy'?" },
    { { on = { bnid = print } }, "unknown event 'bnid'; did you mean 'bind'?" },
    { { on = { bindings = print } }, "unknown event 'bindings'; did you mean 'binding'?" },
    { { on = { bind = 1 } }, "in on.bind: expected a function, got number" },
    {
      { severity = { misfit = "warn" } },
      "in severity.misfit: unknown severity 'warn'; expected one of: error, off, warning",
    },
    { { severity = { misfti = "off" } }, "unknown code 'misfti'; did you mean 'misfit'?" },
    { { messages = { misfits = "no" }, on = { bind = print } }, "unknown code 'misfits'; did you mean 'misfit'?" },
    { { extends = "pending-rejct" }, "in extends: unknown rule set 'pending-rejct'; did you mean 'pending-reject'?" },
    {
      { options = { most = { type = "integer" } } },
      "in options.most: an option needs a `type`, a `default` and a `doc`",
    },
    { { syntax = { { pattern = print } } }, "in syntax.1: a type form needs a `pattern` and a `meaning`" },
    { { codes = { mine = { severty = "off" } } }, "in codes.mine: unknown field 'severty'; did you mean 'severity'?" },
  }
  for _, mistake in ipairs(mistakes) do
    it("is named: " .. mistake[2], function()
      assert.equal("the script 'script': " .. mistake[2], complaint(mistake[1]))
    end)
  end

  it("is placed when the file does not compile, throws, or returns no table", function()
    local space = Workspace.temporary(finally, {
      ["syntax.lua"] = "return {\n  on = = {}\n}",
      ["throws.lua"] = "\nerror('early')",
      ["empty.lua"] = "",
    })
    assert.matches(space:path("syntax.lua") .. ":2: unexpected symbol", complaint(space:path("syntax.lua")), 1, true)
    assert.matches(space:path("throws.lua") .. ":2: early", complaint(space:path("throws.lua")), 1, true)
    assert.matches("must end with `return { ... }`", complaint(space:path("empty.lua")), 1, true)
    assert.matches("cannot read .*none.lua: no such file", complaint(space:path("none.lua")))
  end)

  it("in the options of the library is named too", function()
    assert.equal("unknown option 'rule'; did you mean 'rules'?", complaint(nil, { rule = "tsc" }))
    assert.matches(
      "unknown language 'typscript'; did you mean 'typescript'",
      complaint(nil, { language = "typscript" })
    )
  end)
end)
