local in_folder = require "spec.typescript.project.folder"
local inputs = require "settle.engine.inputs"
local plan = require "settle.typescript.project.plan"

---Reads a project, with its root taken off every path and message.
local function read(files, folder)
  local found, problem
  in_folder(files, function(root)
    local function strip(value)
      for key, item in pairs(type(value) == "table" and value or {}) do
        value[key] = strip(item)
      end
      return type(value) == "string" and value:gsub(root:gsub("%p", "%%%0") .. "/?", "") or value
    end
    local asked = root .. (folder or "")
    local planned = plan.folder(asked, { stdlib = "builtin" }, inputs.walk(asked, function() end, {}))
    found, problem = planned and planned.projects[1], planned and planned.problems[1]
    found, problem = strip(found), strip(problem)
  end)
  return found, problem
end

describe("tsconfig.json", function()
  it("is optional", function()
    assert.same({}, { read({ ["a.ts"] = "" }) })
  end)

  it("takes every source by default, but for hidden files, packages and output", function()
    local found = read({
      ["tsconfig.json"] = '\239\187\191// why\r\n{ "compilerOptions": { "outDir": "out", /* so */ }, }',
      ["b.TS"] = "",
      ["src/a.ts"] = "",
      ["src/a.d.ts"] = "",
      ["src/a.js"] = "",
      ["out/a.d.ts"] = "",
      [".cache/a.ts"] = "",
      ["node_modules/m/index.d.ts"] = "",
    })
    assert.same({ "b.TS", "src/a.ts" }, found.files)
  end)

  it("follows files, include and exclude", function()
    local found = read({
      ["tsconfig.json"] = [[{ "files": ["x.spec.ts"], "include": ["src", "t?/*.ts"], "exclude": ["**/*.spec.ts"] }]],
      ["x.spec.ts"] = "",
      ["y.ts"] = "",
      ["src/deep/a.ts"] = "",
      ["src/a.spec.ts"] = "",
      ["t1/a.ts"] = "",
      ["t1/deep/a.ts"] = "",
    })
    assert.same({ "x.spec.ts", "src/deep/a.ts", "t1/a.ts" }, found.files)
  end)

  it("applies to a folder below it that holds some of its files", function()
    local files = { ["tsconfig.json"] = '{ "exclude": ["c"] }', ["a/x.ts"] = "", ["b.ts"] = "", ["g.d.ts"] = "" }
    files["c/y.ts"] = ""
    local found = read(files, "/a")
    assert.same({ { "a/x.ts" }, { "a/x.ts", "b.ts", "g.d.ts" } }, { found.files, found.options.ts_project.files })
    assert.is_nil((read(files, "/c")))
  end)

  it("ends on loops of links, with each file once", function()
    local found =
      read({ ["tsconfig.json"] = "", ["a/x.ts"] = "", ["a/up"] = { link = ".." }, self = { link = "self" } })
    assert.same({ "a/x.ts" }, found.files)
  end)

  it("inherits from its bases in order, with paths relative to the file that wrote them", function()
    local found = read({
      ["tsconfig.json"] = '{ "extends": ["@base/strict", "./conf/more"], "compilerOptions": { "lib": null } }',
      ["node_modules/@base/strict/tsconfig.json"] = [[{
        "include": ["${configDir}/src"], "compilerOptions": { "strict": true, "target": "es5", "lib": ["dom"] } }]],
      ["conf/more.json"] = '{ "compilerOptions": { "target": "ES2020", "paths": { "a": ["b"] } } }',
      ["src/a.ts"] = "",
      ["b.ts"] = "",
    })
    assert.same({ "src/a.ts" }, found.files)
    assert.same({ "es2020" }, { found.options.ts_project.options.target, found.options.ts_project.options.lib })
    assert.equal("conf", found.options.ts_project.paths_base)
    assert.same({}, found.notices)
  end)

  it("loads declarations without checking them under skipLibCheck", function()
    local found =
      read({ ["tsconfig.json"] = '{ "compilerOptions": { "skipLibCheck": true } }', ["g.d.ts"] = "", ["a.ts"] = "" })
    assert.same({ { "a.ts" }, { "a.ts", "g.d.ts" } }, { found.files, found.options.ts_project.files })
  end)

  it("gives one notice for the options that would change answers", function()
    local found = read({
      ["tsconfig.json"] = '{ "compilerOptions": { "strict": true, "noStrictGenericChecks": true, "sourceMap": true } }',
      ["a.ts"] = "",
    })
    assert.same({
      "tsconfig.json: Settle ignores these options, so its answers may differ from tsc's: " .. "noStrictGenericChecks",
    }, found.notices)
  end)

  for text, problem in pairs({
    ['{ "extends": "./tsconfig" }'] = "tsconfig.json extends itself",
    ['{ "extends": "gone" }'] = 'tsconfig.json: cannot find "gone", which it extends',
    ['{ "include": "src" }'] = "tsconfig.json: include must be a list of strings",
    ['{ "compilerOptions": [1] }'] = "tsconfig.json: compilerOptions must be an object",
    ['{\n  "files": nope }'] = "tsconfig.json:2:12: this is not JSON: no valid JSON value",
    ['{ "files": ['] = "tsconfig.json:1:13: this is not JSON: unterminated array",
    ['{ "files": [] }, }'] = "tsconfig.json:1:16: this is not JSON: there is more after the closing brace",
    ['{ "references": ["a"] }'] = "tsconfig.json: references must be a list of objects with a path",
    ["3"] = "tsconfig.json: expected an object",
  }) do
    it("refuses " .. text:gsub("\n", ""), function()
      assert.same({ nil, problem }, { read({ ["tsconfig.json"] = text }) })
    end)
  end
end)
