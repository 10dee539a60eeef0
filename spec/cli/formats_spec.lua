local Workspace = require "spec.support.workspace"

local TOY = Workspace.HOME .. "/spec/support/toy.lua"

local function output(files, ...)
  local space = Workspace.new(files)
  local result = space:run({ "check", "--language", TOY, ".", ... })
  space:remove()
  return result
end

local NOTING = [[
return { on = { value = function(cx, node)
  local notes = { "why", { node = node.parent, message = "here" } }
  cx:report({ node = node, severity = "warning", message = "seen", notes = notes })
end } }]]

describe("the text format", function()
  it("shows the line, an underline, the witness, the notes and a count", function()
    assert.equal(
      [[
a.toy:2:8: error: 1 | 2 | 3 does not fit 1 [misfit]
 2 | a: 1 = 1 | 2 | 3
   |        ^^^^^^^^^
   = for example: (2 | 3)

a.toy:2:8: warning: seen [noting]
 2 | a: 1 = 1 | 2 | 3
   |        ^^^^^^^^^
   = why
   = here (a.toy:2:1)

1 error in 1 file, and 1 warning
]],
      output({ ["a.toy"] = "x\na: 1 = 1 | 2 | 3\n", ["noting.lua"] = NOTING }, "--rules", "./noting.lua").out
    )
  end)

  it("keeps the underline in place after tabs, wide characters and combining marks", function()
    local out = output({ ["a.toy"] = "\t日本e\204\129: 1 = 22" }).out
    assert.matches(" 1 |     日本e\204\129: 1 = 22\n   | " .. (" "):rep(4 + 4 + 1 + 6) .. "^^\n", out, 1, true)
  end)

  it("cuts a very long line around the span", function()
    local out = output({ ["a.toy"] = ("é "):rep(5000) .. "a: 1 = 22;" .. ("é "):rep(5000) }).out
    local line, underline = out:match(" 1 | (.-)\n   | (.-)\n")
    assert.matches("^%.%.%..*%.%.%.$", line)
    assert.equal("22", line:gsub("é", "e"):sub(#underline - 1, #underline))
    assert.is_true(#line < 400)
  end)

  it("has colour only when asked, or on a terminal without NO_COLOR", function()
    assert.matches("\27[1;31merror:\27[0m", output({ ["a.toy"] = "a: 1 = 2" }, "--color", "always").out, 1, true)
    local space = Workspace.temporary(finally, { ["a.ts"] = "gone;" })
    local on_terminal = "TERM=xterm NO_COLOR=%s script -qec 'settle check --stdlib builtin a.ts' /dev/null </dev/null"
    if space:shell("script -qec true /dev/null </dev/null").code == 0 then
      assert.matches("\27[", space:shell(on_terminal:format("")).out, 1, true)
      assert.not_matches("\27", space:shell(on_terminal:format("1")).out, 1, true)
    end
    assert.not_matches("\27", space:shell("settle check --stdlib builtin a.ts").out, 1, true)
  end)
end)

describe("the SARIF format", function()
  it("gives rules, results, regions and related places", function()
    local files = { ["é 1.toy"] = "a: 1 = 2", ["noting.lua"] = NOTING }
    local log = output(files, "--format", "sarif", "--rules", "./noting.lua").json
    local run = log.runs[1]
    assert.equal("2.1.0", log.version)
    assert.same(
      { { id = "misfit", shortDescription = { text = "A value does not fit." } }, { id = "noting" } },
      run.tool.driver.rules
    )
    assert.same({
      artifactLocation = { uri = "%C3%A9%201.toy" },
      region = { startLine = 1, startColumn = 8, endLine = 1, endColumn = 9 },
    }, run.results[1].locations[1].physicalLocation)
    assert.same({ "warning", 1 }, { run.results[2].level, run.results[2].ruleIndex })
    assert.equal("here", run.results[2].relatedLocations[1].message.text)
  end)

  it("has an empty list of results for clean input", function()
    assert.matches('"results":[]', output({ ["a.toy"] = "" }, "--format", "sarif").out, 1, true)
  end)
end)

describe("the GitHub format", function()
  it("is one workflow command for each diagnostic", function()
    assert.equal(
      "::error file=a.toy,line=1,endLine=1,col=8,endColumn=9,title=misfit::22 does not fit 1\n",
      output({ ["a.toy"] = "a: 1 = 22" }, "--format", "github").out
    )
  end)
end)

describe("odd text in names, sources and messages", function()
  local odd = 'q"\\ \27[2J \194\155 \226\128\174 100%0A,x::y\n::error::z\r\255 [a](b)'
  local script = "return { on = { value = function(cx, n) cx:report{ node = n, code = %q, message = %q } end } }"
  local files = {
    [odd .. ".toy"] = "\27]0;title\7 \226\128\174 a: 1 = 1",
    ["odd.lua"] = script:format(odd, odd),
  }
  local function formatted(format)
    return output(files, "--rules", "./odd.lua", "--format", format)
  end

  for _, format in ipairs({ "text", "json", "sarif", "github" }) do
    it("sends no control code and no invalid byte in " .. format, function()
      local out = formatted(format).out
      assert.not_matches("[%z\1-\9\11-\31\127\255]", out)
      assert.not_matches("\194\155", out)
      assert.not_matches("\226\128\174", out)
    end)
  end

  it("stays inside its JSON string", function()
    local found = formatted("json").json.diagnostics[1]
    assert.same({ odd:gsub("\255", "ÿ") .. ".toy", (odd:gsub("\255", "ÿ")) }, { found.file, found.message })
  end)

  it("makes no link in SARIF", function()
    assert.matches("\\[a\\](b)", formatted("sarif").json.runs[1].results[1].message.text, 1, true)
  end)

  it("stays inside its GitHub annotation", function()
    local file, title, message =
      formatted("github").out:match("^::error file=([^:,]*),[^:]*,title=([^:,]*)::([^\n]*)\n$")
    assert.matches("100%250A%2Cx%3A%3Ay%0A", file, 1, true)
    assert.equal(title .. ".toy", file)
    assert.matches("100%250A,x::y%0A", message, 1, true)
  end)

  it("stays on its line of standard error", function()
    assert.matches("^settle: [^\n\27]*\n$", Workspace.temporary(finally):run({ "check", odd .. ".ts" }).err)
  end)
end)
