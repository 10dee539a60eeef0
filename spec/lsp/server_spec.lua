local Editor = require "spec.support.editor"

local CONFIG = '{ "compilerOptions": { "strict": true } }'

local function project(files)
  files["tsconfig.json"] = CONFIG
  return files
end

local function range(line, from, to)
  return { start = { line = line, character = from }, ["end"] = { line = line, character = to } }
end

local function codes(diagnostics)
  local found = {}
  for index, diagnostic in ipairs(diagnostics) do
    found[index] = diagnostic.range.start.line .. " " .. diagnostic.code
  end
  return found
end

local function lint(message, more)
  local text = "return { per_file = true, on = { throw_statement = function(cx, node) %s end } }"
  return text:format(more or ("cx:report({ node = node, message = %q })"):format(message))
end

describe("the language server", function()
  it("reports on unsaved text, in UTF-16, with notes", function()
    local editor = Editor.temporary(finally, project({ ["my file.ts"] = "" }))
    editor:open("my file.ts", "export {};\r\n/* 😀é */ const p: { a: number } = { a: 1 }, q: { a: string } = p;")
    local found = editor:diagnostics("my file.ts")
    assert.same({ 1, range(1, 45, 46), 1, "settle" }, { #found, found[1].range, found[1].severity, found[1].source })
    assert.same(editor:uri("my file.ts"), found[1].relatedInformation[1].location.uri)
    editor:change("my file.ts", "number", range(1, 53, 59))
    assert.same({}, editor:diagnostics("my file.ts"))
  end)

  it("refreshes the open files that depend on a change, in the editor or on the disk", function()
    local editor, space = Editor.temporary(
      finally,
      project({
        ["a.ts"] = "export const a = 1;",
        ["b.ts"] = 'export { a as b } from "./a";',
        ["c.ts"] = 'import { b } from "./b";\nconst c: number = b;',
      })
    )
    editor:open("c.ts")
    editor:open("a.ts")
    assert.same({}, editor:settled("c.ts"))
    editor:change("a.ts", 'export const a = "one";')
    assert.same({ "1 not-assignable" }, codes(editor:settled("c.ts")))
    editor:close("a.ts")
    assert.same({}, editor:settled("c.ts"))
    os.remove(space:path("b.ts"))
    assert.same({ "0 unknown-module" }, codes(editor:diagnostics("c.ts")))
  end)

  it("shows the type under the chosen rules, and goes to a definition", function()
    local files = project({
      ["a.ts"] = "/** Some words. */\nexport const 𝓌ords: string[] = [];",
      ["b.ts"] = 'import { 𝓌ords } from "./a";\nconst first = 𝓌ords[0];\n',
      [".settlerc"] = 'rules = { "tsc", "unchecked-index" }',
    })
    local editor = Editor.temporary(finally, files)
    editor:open("b.ts")
    assert.equal("```typescript\nfirst: string | undefined\n```", editor:at("hover", "b.ts", 1, 8).contents.value)
    local hover = editor:at("hover", "b.ts", 1, 17)
    assert.same({ range(1, 14, 20), true }, { hover.range, hover.contents.value:find("Some words.$") ~= nil })
    assert.same({ { uri = editor:uri("a.ts"), range = range(1, 13, 19) } }, editor:at("definition", "b.ts", 1, 15))
    assert.is_nil(editor:at("hover", "b.ts", 2, 0))
  end)

  it("names only files that an editor can open, also for the prelude", function()
    local editor = Editor.temporary(finally, project({ ["a.ts"] = "[1].reduce(1);" }))
    editor:open("a.ts")
    local locations = editor:at("definition", "a.ts", 0, 5) or {}
    for _, related in ipairs(editor:settled("a.ts")[1].relatedInformation) do
      locations[#locations + 1] = related.location
    end
    assert.is_true(#locations > 0)
    for _, location in ipairs(locations) do
      local path = require("settle.tools.lsp.places").path_of(location.uri)
      assert.equal("file", require("lfs").attributes(path, "mode"), path)
    end
  end)

  it("offers fixes and suggestions", function()
    local script = lint(
      nil,
      [[cx:report({ node = node, message = "no", fix = { { node = node.expression, text = "new Error()" } },
        suggestions = { { message = "Drop it", fix = { { node = node, text = "" } } } } })]]
    )
    local editor =
      Editor.temporary(finally, project({ ["a.ts"] = "\nthrow 1;", ["l.lua"] = script }), "--rules ./l.lua")
    editor:open("a.ts")
    local function actions(line, only)
      local params =
        { textDocument = { uri = editor:uri("a.ts") }, range = range(line, 0, 0), context = { only = only } }
      return editor:request("textDocument/codeAction", params).result
    end
    local found, fix = actions(1), { [editor:uri("a.ts")] = { { range = range(1, 6, 7), newText = "new Error()" } } }
    assert.same({ "Fix: no", "Drop it", fix }, { found[1].title, found[2].title, found[1].edit.changes })
    assert.same({}, actions(0))
    assert.same(fix, actions(0, { "source.fixAll" })[1].edit.changes)
  end)

  it("serves MiniZinc", function()
    local editor = Editor.temporary(finally, { ["m.mzn"] = "" })
    editor:open("m.mzn", 'var 1..3: x;\nconstraint x > "a";\nsolve satisfy;')
    assert.same({ 1 }, { editor:diagnostics("m.mzn")[1].range.start.line })
    editor:change("m.mzn", "2", range(1, 15, 18))
    assert.same({}, editor:diagnostics("m.mzn"))
    assert.equal("```minizinc\nx: var int\n```", editor:at("hover", "m.mzn", 1, 11).contents.value)
    assert.equal(0, editor:at("definition", "m.mzn", 1, 11)[1].range.start.line)
  end)

  it("checks again when a script or a configuration is saved, and puts a script's fault in the script", function()
    local files = { ["a.ts"] = "let u: string = null;\nthrow 1;", ["l.lua"] = lint("one") }
    files[".settlerc"] = 'rules = { "tsc", "./l.lua" }'
    local editor = Editor.temporary(finally, project(files), "--trust")
    editor:open("a.ts")
    assert.equal("one", editor:settled("a.ts")[2].message)
    editor:save("l.lua", lint("two"))
    assert.equal("two", editor:settled("a.ts")[2].message)
    editor:save("l.lua", "\n" .. lint(nil, "node.missing.field = 1"))
    assert.matches("^this file is not checked", editor:settled("a.ts")[1].message)
    assert.same({ "1 script" }, codes(editor:settled("l.lua")))
    editor:save("l.lua", 'return { typing = { null = function(cx) return cx:type("string") end } }')
    assert.same({ {}, {} }, { editor:settled("a.ts"), editor:settled("l.lua") })
    editor:save(".settlerc", 'rules = { "tsc" }')
    assert.same({ "0 not-assignable" }, codes(editor:settled("a.ts")))
    editor:save("tsconfig.json", '{ "compilerOptions": { "strict": false } }')
    assert.same({}, editor:settled("a.ts"))
  end)

  it("lets a script that keeps state see every file", function()
    local script = [[local n = 0
      return { on = { file = function(cx, node) n = n + 1; cx:report({ node = node, message = "file " .. n }) end } }]]
    local files = project({ ["a.ts"] = "export {}", ["b.ts"] = "export {}", ["n.lua"] = script })
    local editor = Editor.temporary(finally, files, "--rules ./n.lua")
    editor:open("b.ts")
    editor:change("b.ts", "export { }")
    assert.equal("file 2", editor:settled("b.ts")[1].message)
  end)

  it("runs a folder's scripts only once it is trusted", function()
    local files = { ["a.ts"] = "throw [1][0].toFixed();", ["l.lua"] = 'io.open("ran", "w"):close(); ' .. lint("mine") }
    files[".settlerc"] = 'rules = { "tsc", "unchecked-index", "./l.lua" }; severity = { l = "warning" }'
    local editor, space = Editor.temporary(finally, project(files))
    local said = editor:receive(function(message)
      return message.method == "window/showMessage"
    end)
    assert.matches("--trust", said.params.message, 1, true)
    editor:open("a.ts")
    assert.same({ "0 possibly-nullish" }, codes(editor:settled("a.ts")))
    assert.is_nil((io.open(space:path("ran"))))
    local trusting = Editor.start(space, "", { trust = true })
    trusting:open("a.ts")
    local found = codes(trusting:settled("a.ts"))
    trusting:stop()
    assert.same({ "0 l", "0 possibly-nullish" }, found)
  end)

  it("outlives a script that loops, prints or ends its process", function()
    local script = lint(nil, 'print("noise"); if node.expression.value == 2 then os.exit(3) end; while true do end')
    local files = project({ ["a.ts"] = "export {};", ["l.lua"] = script })
    local editor = Editor.temporary(finally, files, "--rules ./l.lua --timeout 3")
    editor:open("a.ts")
    assert.same({}, editor:settled("a.ts"))
    editor:change("a.ts", "export {}; throw 1;")
    editor:request("settle/nothing")
    editor:change("a.ts", "export const a: 1 = 2;")
    assert.same({ "0 not-assignable" }, codes(editor:diagnostics("a.ts")))
    editor:change("a.ts", "export {}; throw 2;")
    assert.matches("ended without an answer", editor:diagnostics("a.ts")[1].message)
    editor:change("a.ts", "export {}; throw 1;")
    assert.matches("stopped after 3 s", editor:diagnostics("a.ts")[1].message)
    editor:change("a.ts", "export {};")
    assert.same({}, editor:diagnostics("a.ts"))
  end)

  it("answers malformed messages, and ends as the protocol says", function()
    local editor = Editor.temporary(finally, project({ ["a.ts"] = "let a = 1" }))
    local function next_error()
      return editor:receive(function(message)
        return message.error
      end).error.code
    end
    editor:write("noise\r\nContent-Length: 5\r\n\r\n{nope")
    assert.equal(-32700, next_error())
    editor:send({ id = 90 })
    assert.equal(-32600, next_error())
    assert.equal(-32601, editor:request("textDocument/unheardOf").error.code)
    assert.equal(-32602, editor:request("textDocument/hover", { position = "here" }).error.code)
    editor:notify("textDocument/didChange", { textDocument = 5 })
    editor:notify("textDocument/didOpen", { textDocument = { uri = editor:uri("a.ts") } })
    editor:open("a.ts")
    assert.matches("a: number", editor:at("hover", "a.ts", 0, 4).contents.value)
    assert.is_nil(editor:request("shutdown").error)
    assert.equal(-32600, editor:request("textDocument/hover").error.code)
    editor:notify("exit")
    assert.equal(0, editor:exit_code())
  end)
end)
