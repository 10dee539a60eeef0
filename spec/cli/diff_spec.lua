local Browser = require "spec.trace.browser"
local Workspace = require "spec.support.workspace"
local causes = require "settle.tools.diff.causes"

local FILES = {
  ["maybe.lua"] = [[return { typing = { slot = function(cx, slot, base)
    return slot.key and not slot.writing and cx:union(base(), "undefined") or nil
  end } }]],
  ["a.ts"] = [[
export declare const names: string[], sizes: number[], pairs: { first: string }[];
const name: string = names[0];
const size: number = sizes[0];
const pair: { first: string } = pairs[0];
const loose = names[0];
const cut = names[0].slice("<img src=x onerror=alert(1)>".length);
]],
  ["b.ts"] = 'export declare const flags: boolean[];\nconst flag: boolean = flags[0];\nconst both: 1 = "é";\n',
}
local COMMAND = "diff --stdlib builtin --rules tsc --against tsc,./maybe.lua "

describe("settle diff --summary", function()
  it("counts by side, code and cause, with examples from several files", function()
    local result = Workspace.temporary(finally, FILES):run(COMMAND .. "--summary")
    assert.equal(1, result.code)
    assert.equal(
      [[
Only under tsc,./maybe.lua: 5
  not-assignable: 4 in 2 files
      4  undefined is not assignable to …
           a.ts:2: const name: string = names[0];
           b.ts:2: const flag: boolean = flags[0];
           a.ts:3: const size: number = sizes[0];
  possibly-nullish: 1 in 1 file
      1  this value may be undefined
           a.ts:6: const cut = names[0].slice("<img src=x onerror=alert(1)>".length);

Types that changed: 1
  variables: 1 in 1 file
      1  gains undefined
           a.ts:5: loose: string -> string | undefined

0 diagnostics only under tsc, 5 only under tsc,./maybe.lua, 0 changed; 1 type changed
]],
      result.out
    )
  end)

  it("gives the groups as JSON, in place of the lists", function()
    local json = Workspace.temporary(finally, FILES):run(COMMAND .. "--summary --format json").json
    local group = json.groups[1]
    assert.same({ "only_right", "not-assignable", 4, 2 }, { group.side, group.code, group.count, group.files })
    assert.same(
      { 4, 3, "b.ts" },
      { group.causes[1].count, #group.causes[1].examples, group.causes[1].examples[2].file }
    )
    assert.is_nil(json.diagnostics)
  end)

  it("tells a new severity and a lost diagnostic, and is one line when nothing differs", function()
    local space = Workspace.temporary(finally, { ["a.ts"] = "gone; let a: 1 = 2;" })
    space:write("soft.lua", 'return { severity = { ["not-assignable"] = "warning", ["unknown-name"] = "off" } }')
    local out = space:run("diff --stdlib builtin --summary --rules tsc --against tsc,./soft.lua").out
    assert.matches("^Only under tsc: 1\n  unknown%-name.*\nDiagnostics that changed: 1\n.* 1  is now a warning\n", out)
    out = space:run("diff --stdlib builtin --summary --rules tsc --against tsc").out
    assert.equal("tsc and tsc agree on 1 file\n", out)
  end)
end)

describe("a cause", function()
  local function shared(first, second)
    local pattern = causes.reason({ message = first, notes = {} })
    return causes.absorb(pattern, causes.reason({ message = second, notes = {} })) and table.concat(pattern, " ")
  end

  it("takes a whole type for one word, and drops a lead-in", function()
    for _, written in ipairs({
      '{ a: 1; b: "x y" }',
      '"a b" | readonly [1, 2][]',
      "(x: number) => Map<string, () => void>",
      "in property 'a': typeof x",
      "var opt int",
      ("("):rep(50) .. "1" .. (")"):rep(50),
    }) do
      assert.equal("… does not fit T", shared("null does not fit T", written .. " does not fit T"))
    end
  end)

  it("is not shared by sentences of another form", function()
    assert.is_false(shared("A is not assignable to B", "A lacks the property 'b'"))
    assert.is_false(shared("A may be undefined", "B cannot be called"))
  end)

  it("shows two long types from just before the place where they part", function()
    local start = "{ " .. ("é: 1; "):rep(30)
    local difference = { left = start .. "b: 1 }", right = start .. "b: 2 }" }
    assert.same(
      { left = "...; é: 1; b: 1 }", right = "...; é: 1; b: 2 }" },
      require("settle.tools.diff.groups").contrast(difference, 12)
    )
  end)

  it("of a changed type names the words that came or went", function()
    for expected, pair in pairs({
      ["gains readonly"] = { "{ a: 1 }", "{ readonly a: 1 }" },
      ["loses null and undefined"] = { "A | null | undefined", "A" },
      ["has unknown in place of any"] = { "any[]", "unknown[]" },
      ["becomes never"] = { "Map<A, B>", "never" },
      ["loses several parts"] = { "{ a: { b: 1; c: 2 } }", "{ a: {} }" },
      ["changes in another way"] = { "[1, 2]", "[2, 1]" },
    }) do
      assert.equal(expected, causes.of_type(pair[1], pair[2]))
    end
  end)
end)

describe("settle diff --html", function()
  it("writes a page, replaces only its own, and prints the totals", function()
    local space = Workspace.temporary(finally, FILES)
    for _ = 1, 2 do
      local result = space:run(COMMAND .. "--html out.html")
      assert.equal(1, result.code)
      assert.matches("^0 diagnostics only under tsc, 5 only[^\n]*\n$", result.out)
    end
    assert.equal(space:read("out.html"), space:run(COMMAND .. "--html -").out)
    assert.matches("a.ts exists and is not a diff page", space:run(COMMAND .. "--html a.ts").err)
    assert.matches("--html takes the page to write", space:run(COMMAND .. "--html .").err, 1, true)
    assert.equal(FILES["a.ts"], space:read("a.ts"))
  end)

  local in_browser = Browser.find() and it or pending
  in_browser("shows the causes in Chromium, offline, and their places on a click #browser", function()
    local space, browser = Workspace.new(FILES), Browser.start()
    finally(function()
      browser:stop()
      space:remove()
    end)
    local function shown(selector)
      local script = "[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility()).map((e) => e.textContent)"
      return browser:evaluate(script:format(selector))
    end
    browser:prefer("dark")
    browser:open(space:run(COMMAND .. "--html -").out)
    assert.same({ "5", "0", "0", "1" }, shown("nav b"))
    assert.equal("4undefined is not assignable to … in 2 files", shown("summary")[1])
    assert.same({}, shown("mark"))
    browser:click("summary")
    assert.same({ "name", "size", "pair", "flag" }, shown("mark"))
    assert.equal("rgb(21, 24, 29)", browser:evaluate("getComputedStyle(document.body).backgroundColor"))
    assert.equal(0, browser:evaluate("document.querySelectorAll('img, script').length"))
    assert.equal(1, #browser.events["Network.requestWillBeSent"])
    assert.is_nil(browser.events["Log.entryAdded"])
  end)
end)

describe("a type whose expansion is exponential", function()
  local function type_at(levels)
    local lines = { "type T0 = string;" }
    for level = 1, levels do
      lines[#lines + 1] = ("type T%d = { a: T%d; b: T%d };"):format(level, level - 1, level - 1)
    end
    lines[#lines + 1] = ("declare const tree: T%d;"):format(levels)
    return require("settle").check_string(table.concat(lines, "\n"), { stdlib = "builtin", types = true }).types[1].type
  end

  it("keeps its aliases just past the budget for deep parts, so that types and diff come to an end", function()
    assert.equal(2 ^ 10, select(2, type_at(10):gsub("string", "")))
    assert.same({ "T11", "T50" }, { type_at(11), type_at(50) })
  end)
end)
