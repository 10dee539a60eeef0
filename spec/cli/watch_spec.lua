local Editor = require "spec.support.editor"

local WAITING = "watching for changes; Ctrl-C ends this\n"

describe("check --watch", function()
  it("shows what appeared and what went away, and not what only moved", function()
    local files = { ["a.ts"] = "export const a = 1;\nmissing;", ["b.ts"] = 'import { a } from "./a";\nconst b: 1 = a;' }
    local command, space = Editor.temporary(finally, files, "check --watch --stdlib builtin")
    assert.matches("^a.ts:2:1: error: .*\n1 error in 1 file", command:read_until(WAITING))
    space:write("a.ts", "\nexport const a = 2;\nmissing;")
    local second = command:read_until(WAITING)
    assert.matches("^\na.ts changed\nappeared: b.ts:2:7: error: .*\n1 appeared, 0 went away; 2 errors", second)
    space:write("a.ts", "export const a = 2;")
    assert.matches("went away: a.ts:3:1: error: cannot find the value missing", command:read_until(WAITING), 1, true)
    space:write("c.ts", "also;")
    assert.matches("appeared: c.ts:1:1", command:read_until(WAITING), 1, true)
  end)

  it("refuses what would write", function()
    local result = require("spec.support.workspace").temporary(finally):run("check --watch --fix")
    assert.same({ 2, true }, { result.code, result.err:find("cannot go with --fix", 1, true) ~= nil })
  end)
end)

describe("diff --watch", function()
  it("follows a script as it is saved, and goes on when it is broken", function()
    local files = { ["src/a.ts"] = "const n = null;", ["mine.lua"] = "return {}" }
    local words = "diff --watch --stdlib builtin --rules tsc --against tsc,./mine.lua src"
    local command, space = Editor.temporary(finally, files, words)
    assert.matches("agree on 1 file", command:read_until(WAITING))
    space:write("mine.lua", "return {")
    command:read_until(WAITING)
    space:write("mine.lua", 'return { typing = { null = function(cx) return cx:type("string") end } }')
    assert.matches("appeared: src/a.ts:1: n: null | n: string\n", command:read_until(WAITING), 1, true)
    assert.matches("mine.lua:1:", command.errors, 1, true)
  end)
end)
