local Random = require "settle.tools.falsify.random"
local settle = require "settle"
local thresholds = require "settle.typescript.thresholds"
local trace = require "settle.trace"
local world = require "spec.core.world"

local PRELUDE = [[
enum E { A, B }
interface Link { next(): Link; to: Link; maybe?: Link; all: Link[] }
]]

local PLAIN = { "E", "E.A", "number", "1", "string", '"a"', '"b"', "boolean", "true", "undefined", "unknown", "any" }
local LITERALS = { '"a"', '"b"', '"c"', '"d"', '"e"', "1", "2", "true" }
local LINKS = { ".next()", ".to", "?.maybe", ".all[0]", "!", "?.next()" }

local function some(random, most, separator, make)
  local items = {}
  for index = 1, random:integer(most) do
    items[index] = make(index)
  end
  return table.concat(items, separator)
end

local function tagged_member(random)
  local value = random:pick({ "v: 1", "v?: 2", "readonly v: string", "w: 3", "v: 1; w: 3" })
  return ("{ kind: %s; %s }"):format(random:pick(LITERALS), value)
end

local function tagged_union(random)
  return some(random, 7, " | ", function()
    return tagged_member(random)
  end)
end

---For each threshold, a function whose variables show what its fast path decides.
local CASES = {}

function CASES.overloads(random)
  local overloads = some(random, 7, " ", function(index)
    local second = random:pick({ "", ", y?: number", ", y: E", ", ...y: string[]" })
    return ("(x: %s%s): %d;"):format(random:pick(PLAIN), second, index)
  end)
  local arguments = random:pick({ "a", "a, b", "1", '"a", b' })
  local text = "(f: { %s }, a: %s, b: %s) { const r = f(%s); }"
  return text:format(overloads, random:pick(PLAIN), random:pick(PLAIN), arguments)
end

function CASES.chain_links(random)
  return ("(l: Link) { const r = l%s; }"):format(some(random, 6, "", function()
    return random:pick(LINKS)
  end))
end

function CASES.members_halved(random)
  return ("(u: %s) { const k = u.kind, v = u.v; u.v = 1; }"):format(tagged_union(random))
end

function CASES.members_named(random)
  local named = tagged_member(random)
  local text = "(u: %s | %s, is: (x: unknown) => x is %s) { if (is(u)) { const y = u; } else { const n = u; } }"
  return text:format(tagged_union(random), named, named)
end

function CASES.members_tagged(random)
  local text = "(u: %s) { if (u.kind %s %s) { const y = u; } else { const n = u; } "
    .. "switch (u.kind) { case %s: const c = u; break; default: const d = u; } }"
  return text:format(tagged_union(random), random:pick({ "===", "!==" }), random:pick(LITERALS), random:pick(LITERALS))
end

function CASES.literals_shared(random)
  local union = some(random, 6, " | ", function()
    return random:pick(LITERALS)
  end)
  local steps = some(random, 4, " ", function(index)
    local step = random:pick({ "if (u === %s) return;", "if (u !== %s) { const y# = u; }", "while (u === %s) u = v;" })
    return (step:format(random:pick(LITERALS)) .. " const a# = u;"):gsub("#", index)
  end)
  return ("(u: %s, v: %s) { %s }"):format(union, union, steps)
end

local function program_of(names, seed, count)
  local random, lines = Random.new(seed), { PRELUDE }
  for index = 1, count do
    lines[#lines + 1] = "function f" .. index .. CASES[random:pick(names)](random)
  end
  return table.concat(lines, "\n")
end

---For each line, the types of its variables and its diagnostics.
local function answers(text, rules)
  local program = settle.open({ rules = rules, stdlib = "builtin" })
  local source = program:add("a.ts", text)
  program:check({ source })
  local found = {}
  for _, list in ipairs({ program:variables(source), program:diagnostics() }) do
    for _, item in ipairs(list) do
      found[item.line] = (found[item.line] or "") .. (item.message or item.name .. ": " .. item.type) .. "\n"
    end
  end
  program:close()
  return found
end

local NAMES = require("settle.helpers.tables").keys(thresholds)

describe("the checker's fast path", function()
  for _, name in ipairs(NAMES) do
    it("for " .. name .. " gives what the plain one does", function()
      local usual = thresholds[name]
      finally(function()
        thresholds[name] = usual
      end)
      for seed, rules in ipairs({ "tsc", "exact" }) do
        local text = program_of({ name }, seed, 120)
        thresholds[name] = math.huge
        local plain = answers(text, rules)
        thresholds[name] = 1
        local fast, number = answers(text, rules), 0
        for line in (text .. "\n"):gmatch("(.-)\n") do
          number = number + 1
          assert.equal(plain[number], fast[number], line)
        end
      end
    end)
  end
end)

describe("tracing", function()
  it("changes no diagnostic", function()
    for seed, rules in ipairs({ "tsc", "exact", "proposal" }) do
      -- An annotation that nothing fits turns each type into a message.
      local text = program_of(NAMES, seed, 80):gsub("const (%w+) =", "const %1: never =")
      local options = { rules = rules, stdlib = "builtin", path = "a.ts" }
      local plain = settle.check_string(text, options).diagnostics
      assert.is_true(#plain > 50)
      assert.same(plain, trace.string(text, options).diagnostics)
    end
  end)
end)

describe("the core's fast path", function()
  it("through the tags of a large union finds what trying each member does", function()
    local random, w = Random.new(1), world({ split = "none" })
    local function record()
      local tag = random:chance(20) and w.union(random:integer(9), random:integer(9)) or random:integer(9)
      local fields = { [random:chance(10) and "kind?" or "kind"] = random:chance(5) and w.int or tag }
      fields.inner = random:chance(70) and w.record({ kind = random:integer(3) }) or nil
      return w.record(fields)
    end
    for _ = 1, 300 do
      local source, members, fits = record(), {}, false
      for index = 1, 6 + random:integer(12) do
        members[index] = record()
        fits = fits or source:assignable(members[index])
      end
      assert.equal(fits, source:assignable(w.store:union(members)))
    end
    w.store:close()
  end)

  it("for repeated questions keeps an answer apart from that for other arguments", function()
    local w = world()
    w.store:hooks({
      force = function()
        return w.int
      end,
    })
    local record = w.store:record({ indexes = { { key = w.text, type = w.store:lazy({}) } } })
    assert.equal("lazy", record:indexes(true)[1].type.kind)
    assert.equal(w.int, record:indexes()[1].type)
    w.store:close()
  end)
end)
