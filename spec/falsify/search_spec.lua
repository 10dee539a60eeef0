local falsify = require "settle.falsify"
local json = require "dkjson"
local settle = require "settle"
local shell = require "spec.support.shell"

local function is_accepted(text, rules)
  return settle.check_string(text, { stdlib = "builtin", rules = rules }).ok
end

local function with_relation(relate)
  return { name = "broken", extends = "exact", relate = relate }
end

describe("falsify", function()
  it("finds a hole in proposal that check reproduces and exact rejects", function()
    for seed = 1, 5 do
      local found = falsify.search({ rules = "proposal", seed = seed }).counterexample
      assert.equal("soundness", found.law)
      assert.is_true(is_accepted(found.text, "proposal"), found.text)
      assert.is_false(is_accepted(found.text, "exact"), found.text)
      assert.is_true(#found.text < 260, found.text)
    end
  end)

  it("finds each hole when it is the only one", function()
    local gap = falsify.search({ settings = { coverage = "per-index" } }).counterexample
    assert.matches("which no overload takes", gap.reason)
    local key = falsify.search({ settings = { optional_keys = false } }).counterexample
    assert.matches("?:", key.text, 1, true)
  end)

  it("finds nothing in exact", function()
    local result = falsify.search({ rules = "exact", cases = 1000 })
    assert.same({ "exact", 1, 1000 }, { result.rules, result.seed, result.tried, result.counterexample })
  end)

  it("finds a hole in proposal and none in exact on 100 seeds #heavy", function()
    for seed = 1, 100 do
      assert.is_table(falsify.search({ rules = "proposal", seed = seed }).counterexample)
      assert.is_nil(falsify.search({ rules = "exact", seed = seed, cases = 200 }).counterexample)
    end
  end)

  it("finds a script that is not transitive", function()
    local rules = with_relation(function(_, source, target)
      if source.kind == "literal" and target.kind == "union" and target.count > 2 then
        return false
      end
    end)
    assert.equal("transitivity", falsify.search({ rules = rules }).counterexample.law)
  end)

  it("finds a script that lets any array fit any other", function()
    local rules = with_relation(function(_, source, target)
      return source.kind == "array" and target.kind == "array" or nil
    end)
    local found = falsify.search({ rules = rules }).counterexample
    assert.equal("soundness", found.law)
    assert.matches("[]", found.text, 1, true)
  end)

  it("finds where two rule sets disagree, and nothing between one and itself", function()
    local found = falsify.search({ rules = "tsc", against = "exact" }).counterexample
    assert.equal("agreement", found.law)
    local options = { stdlib = "builtin", files = { ["found.ts"] = found.text } }
    assert.is_false(settle.diff("found.ts", "tsc", "exact", options).same)
    assert.is_nil(falsify.search({ rules = "tsc", against = "tsc", cases = 200 }).counterexample)
  end)

  it("finds that pending-reject refuses a recursive type under another name", function()
    local found = falsify.search({ rules = "pending-reject" }).counterexample
    assert.equal("reflexivity", found.law)
    assert.is_true(is_accepted(found.text, "exact"), found.text)
  end)

  it("finds a script that takes any two recursive types for the same", function()
    local rules = with_relation(function(_, source, target)
      local own, other = source:property_type("a"), target:property_type("a")
      return own == source and other == target or nil
    end)
    local found = falsify.search({ rules = rules }).counterexample
    assert.equal("soundness", found.law)
    assert.matches("type A = ", found.text, 1, true)
  end)

  it("finds a script that lets a specific overload answer for inputs that it does not take", function()
    local function narrowest(_, _, base)
      local usual = base()
      for _, match in ipairs(usual.failure and {} or usual.matches) do
        local is_narrowest = true
        for _, other in ipairs(usual.matches) do
          is_narrowest = is_narrowest and match.result:assignable(other.result)
        end
        if is_narrowest then
          return { type = match.result }
        end
      end
    end
    local found = falsify.search({ rules = { extends = "exact", typing = { call = narrowest } } }).counterexample
    assert.equal("soundness", found.law)
    assert.matches('"r1" | "r2";', found.text, 1, true)
  end)

  it("says which of a script's rules and settings it exercised", function()
    local script = {
      name = "mine",
      extends = "exact",
      settings = { check_guards = false, split = "none" },
      pending = function()
        return true
      end,
      typing = {
        narrow = function() end,
        identifier = function(_, _, base)
          return base()
        end,
      },
    }
    local seen = {}
    for _, record in ipairs(falsify.search({ rules = script, cases = 250 }).exercised) do
      if record.script == "mine" then
        seen[record.rule] = record.decided > 0 and "decided" or record.asked > 0 and "asked" or "idle"
      end
    end
    assert.same({
      pending = "decided",
      ["typing.identifier"] = "asked",
      ["typing.narrow"] = "idle",
      ["settings.split"] = "decided",
      ["settings.check_guards"] = "asked",
    }, seen)
  end)

  it("gives the same answer for the same seed, and reports its progress", function()
    assert.same(falsify.search({ rules = "proposal", seed = 9 }), falsify.search({ rules = "proposal", seed = 9 }))
    local seen = {}
    falsify.search({
      cases = 120,
      progress = function(done, total)
        seen[#seen + 1] = done .. "/" .. total
      end,
    })
    assert.same({ "0/120", "50/120", "100/120" }, seen)
  end)
end)

describe("settle falsify", function()
  it("exits 1 with a counterexample, and 0 without", function()
    local output, status = shell.run_in(".", "settle falsify --rules proposal --format json")
    assert.same({ "soundness", 1 }, { json.decode(output).counterexample.law, status })
    output, status = shell.run_in(".", "settle falsify --cases 1")
    assert.matches("^no counterexample to exact in 1 case %(seed 1%)\n", output)
    assert.matches("\n  not exercised: typing.promise of order-free never ran\n", output, 1, true)
    assert.equal(0, status)
  end)

  for arguments, message in pairs({
    ["--seed 1.5"] = "the seed must be a whole number",
    ["./mine.lua"] = "give --rules ./mine.lua",
    ["--cases 0"] = "the number of cases must be a whole number from 1",
    ["--rules shackle"] = "is for minizinc",
    ["--against exatc"] = "did you mean",
  }) do
    it("refuses " .. arguments, function()
      local output, status = shell.run_in(".", "settle falsify " .. arguments)
      assert.matches(message, output, 1, true)
      assert.equal(2, status)
    end)
  end
end)
