local Editor = require "spec.support.editor"
local Random = require "settle.tools.falsify.random"

local NAMES = { "a", "b", "c", "d", "e", "f" }

-- `$` stands for the module's own name, and `@` for another's.
local LINES = {
  'import { value as from_@ } from "./@"; export const value = from_@;',
  'export const value = "$";',
  "export const value = 1;",
  'import * as all_@ from "./@"; const text_@: string = all_@.value;',
  "export class Box { private secret = 1; same(other: Box) { return other.secret; } }",
  'import { Box as Box_@ } from "./@"; export const box: Box_@ = new Box_@();',
  'import { box as box_@ } from "./@"; box_@.same(box_@);',
  'export * from "./@";',
  "export enum Mode { On, Off }",
  'import { Mode as Mode_@ } from "./@"; const mode_@: Mode_@.On = Mode_@.Off;',
  "declare global { interface Shared { $: number } }",
  "declare const shared_$: Shared; shared_$.@.toFixed();",
  'import "kit";',
  "fromKit.toFixed();",
  "// @ts-expect-error\nconst wrong_$: string = 1;",
  "// settle-disable-next-line\nPromise.resolve();",
  "Promise.resolve(1);",
  "function broken_$( {",
}

local function text_for(name, random)
  local lines = {}
  for index = 1, random:integer(3) do
    lines[index] = random:pick(LINES):gsub("%$", name):gsub("@%f[^@t]", random:pick(NAMES))
  end
  return table.concat(lines, "\n") .. "\n"
end

describe("after 200 random edits, creations and deletions, the language server", function()
  it("shows what a cold check finds", function()
    local random, texts = Random.new(11), {}
    local editor, space = Editor.temporary(finally, {
      ["tsconfig.json"] = '{ "compilerOptions": { "strict": true, "module": "preserve" } }',
      [".settlerc"] = 'rules = { "tsc", "no-floating-promises" }',
      ["node_modules/kit/index.d.ts"] = "export {}; declare global { const fromKit: number }",
    })
    local function compare()
      local cold, seen = {}, 0
      for name, text in pairs(texts) do
        cold[name] = {}
        editor:save(name, text)
      end
      for _, d in ipairs(space:run("check --stdlib builtin --format json").json.diagnostics) do
        table.insert(cold[d.file], ("%d:%d %s %s"):format(d.line - 1, d.column - 1, d.code, d.message))
      end
      for name in pairs(editor.versions) do
        local shown = {}
        for index, d in ipairs(editor:settled(name)) do
          shown[index] = ("%d:%d %s %s"):format(d.range.start.line, d.range.start.character, d.code, d.message)
        end
        assert.same(cold[name], shown, texts[name])
        seen = seen + #shown
      end
      return seen
    end
    local compared = 0
    for step = 1, 200 do
      local stem = random:pick(NAMES)
      local name, text = stem .. ".ts", text_for(stem, random)
      if texts[name] and random:chance(8) then
        editor:close(name)
        texts[name] = assert(os.remove(space:path(name))) and nil
        editor:notify("workspace/didChangeWatchedFiles", { changes = { { uri = editor:uri(name), type = 3 } } })
      elseif editor.versions[name] then
        texts[name] = text
        editor:change(name, text)
      else
        texts[name] = text
        editor:save(name, text)
        if random:chance(70) then
          editor:open(name)
        end
      end
      compared = compared + (step % 4 == 0 and compare() or 0)
    end
    assert.is_true(compared > 100)
  end)
end)

describe("over 1,000 edits, the language server #heavy", function()
  local function kilobytes(pid)
    local function proc(name)
      local file = assert(io.open(("/proc/%d/%s"):format(pid, name)))
      return file:read("*a"), file:close()
    end
    local child = tonumber(proc(("task/%d/children"):format(pid)):match("%d+"))
    return tonumber(proc("status"):match("VmRSS:%s*(%d+)") or 0) + (child and kilobytes(child) or 0)
  end

  it("keeps its memory flat", function()
    local padding = ("// a comment that makes the file as long as a real one\n"):rep(400)
    local editor = Editor.temporary(finally, { ["tsconfig.json"] = "{}", ["a.ts"] = "export {};" })
    editor:open("a.ts")
    local peaks = { 0, 0 }
    for edit = 1, 1000 do
      editor:change("a.ts", ("%sexport const a%d: string = 1;"):format(padding, edit))
      assert.equal(1, #editor:diagnostics("a.ts"))
      local half = edit <= 500 and 1 or 2
      peaks[half] = math.max(peaks[half], kilobytes(editor.pid))
    end
    assert.is_true(peaks[2] < 1.15 * peaks[1], ("%d KB, then %d KB"):format(peaks[1], peaks[2]))
  end)
end)
