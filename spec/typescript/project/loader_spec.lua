local Source = require "settle.source"
local in_folder = require "spec.typescript.project.folder"
local project = require "settle.typescript.project"

---Loads src/main.ts. It gives what each of its imports resolves to, the files in order, and the messages.
local function load(files, options)
  local result = { imports = {}, files = {}, messages = {} }
  in_folder(files, function(root)
    local function name(unit)
      return unit.source.path:sub(1, #root) == root and unit.source.path:sub(#root + 2) or nil
    end
    local program = { options = options or { stdlib = "builtin" }, syntax = {}, declarations = {} }
    program.options.lib = program.options.lib or {}
    program.options.project = files["tsconfig.json"] and root
    program.options.ts_project = project.prepare(program.options).ts_project
    function program.read(_, path)
      return Source.read(path)
    end
    function program.report(_, diagnostic)
      table.insert(result.messages, diagnostic.message)
    end
    local loader, main = project.loader(program), Source.read(root .. "/src/main.ts")
    for _, unit in ipairs(loader:load({ main })) do
      result.files[#result.files + 1] = name(unit)
    end
    for index, import in ipairs(loader:unit(main).tree.imports) do
      result.imports[index] = import._unit and name(import._unit) or import._javascript and "javascript" or "missing"
    end
  end)
  return result
end

---Asserts that each name, imported from src/main.ts, finds its file. Those files are made, empty.
local function resolves(expected, files)
  local lines, targets = {}, {}
  for name, target in pairs(expected) do
    lines[#lines + 1], targets[#targets + 1] = ("import %q"):format(name), target
    files[target] = target:find("ts$") and "" or nil
  end
  files["src/main.ts"] = table.concat(lines, "\n")
  assert.same(targets, load(files).imports)
end

describe("module resolution", function()
  it("finds relative files, folders, and the sources of JavaScript names", function()
    resolves({
      ["./a"] = "src/a.ts",
      ["./a.js"] = "src/a.ts",
      ["./b.mjs"] = "src/b.d.mts",
      ["../c"] = "c/index.d.ts",
      ["."] = "src/index.ts",
      ["./d.config"] = "src/d.config.ts",
      ["./plain"] = "javascript",
      ["./gone"] = "missing",
    }, { ["src/a.d.ts"] = "", ["src/plain.js"] = "" })
  end)

  it("finds packages by types, main, index, typesVersions and @types", function()
    resolves({
      a = "node_modules/a/out/a.d.ts",
      b = "node_modules/b/lib/b.d.ts",
      ["b/extra"] = "node_modules/b/extra.d.ts",
      near = "src/node_modules/near/index.d.ts",
      ["v/x"] = "node_modules/v/new/x.d.ts",
      ["@s/p"] = "node_modules/@types/s__p/index.d.ts",
      broken = "node_modules/broken/index.d.ts",
    }, {
      ["node_modules/a/package.json"] = '{ "types": "out/a.d.ts" }',
      ["node_modules/b/package.json"] = '{ "main": "lib/b.js" }',
      ["node_modules/near/index.d.ts"] = "",
      ["node_modules/v/package.json"] = '{"typesVersions": {"<=5.6": {"*": ["old/*"]}, ">=4": {"*": ["new/*"]}}}',
      ["node_modules/v/old/x.d.ts"] = "",
      ["node_modules/@s/p/index.js"] = "",
      ["node_modules/broken/package.json"] = "{ nope",
    })
  end)

  it("follows exports, imports and a package's own name", function()
    resolves({
      e = "node_modules/e/main.d.mts",
      ["e/parts/x"] = "node_modules/e/out/x.d.ts",
      ["#util"] = "src/util.ts",
      ["me/api"] = "src/api.ts",
    }, {
      ["node_modules/e/package.json"] = [[{ "exports": {
        ".": { "import": { "types": "./main.d.mts" }, "default": "./main.js" }, "./parts/*": ["./out/*.js"] } }]],
      ["package.json"] = '{ "name": "me", "imports": { "#*": "./src/*.js" }, "exports": { "./api": "./src/api.ts" } }',
    })
  end)

  it("follows paths, baseUrl and rootDirs", function()
    resolves(
      { ["@/x"] = "base/second/x.ts", ["@/deep/y"] = "base/y.ts", z = "base/z.ts", ["./made"] = "gen/made.ts" },
      {
        ["tsconfig.json"] = [[{ "compilerOptions": { "baseUrl": "base", "rootDirs": ["src", "gen"],
        "paths": { "@/*": ["first/*", "second/*"], "@/deep/*": ["*"] } } }]],
      }
    )
  end)

  it("finds a linked package's dependencies from where it really is", function()
    local found = load({
      ["src/main.ts"] = "import 'a'",
      ["node_modules/a"] = { link = ".store/node_modules/a" },
      ["node_modules/.store/node_modules/a/index.d.ts"] = "import 'b'",
      ["node_modules/.store/node_modules/b/index.d.ts"] = "",
    })
    assert.equal("node_modules/.store/node_modules/b/index.d.ts", found.files[2])
  end)
end)

describe("the loader", function()
  it("loads each file of a cycle once, by whatever name", function()
    local found = load({
      ["src/main.ts"] = "import './b'",
      ["src/b.ts"] = "import '../src/main'; import './loop/b'",
      ["src/loop"] = { link = "." },
    })
    assert.same({ "src/main.ts", "src/b.ts" }, found.files)
  end)

  it("follows references, and reports those that lead nowhere", function()
    local found = load({
      ["src/main.ts"] = '/// <reference path="g.d.ts" />\n/// <reference types="gone" />',
      ["src/g.d.ts"] = "",
    })
    assert.same({ "src/main.ts", "src/g.d.ts" }, found.files)
    assert.same({ 'cannot find the package "gone"' }, found.messages)
  end)

  it("loads all of @types unless types lists some", function()
    local files =
      { ["src/main.ts"] = "", ["node_modules/@types/a/index.d.ts"] = "", ["node_modules/@types/b/index.d.ts"] = "" }
    assert.equal(3, #load(files).files)
    files["tsconfig.json"] = '{ "compilerOptions": { "types": ["b"] } }'
    assert.same({ "node_modules/@types/b/index.d.ts", "src/main.ts" }, load(files).files)
  end)

  describe("with an installed TypeScript", function()
    local lib = "node_modules/typescript/lib/"
    local files = {
      ["src/main.ts"] = "",
      [lib .. "lib.es5.d.ts"] = "",
      [lib .. "lib.es2015.d.ts"] = '/// <reference lib="es5" />',
    }

    it("finds its library, and what that refers to", function()
      assert.same(
        { lib .. "lib.es5.d.ts", lib .. "lib.es2015.d.ts", "src/main.ts" },
        load(files, { lib = { "ES6" } }).files
      )
    end)

    it("names the nearest library to one that does not exist", function()
      local _, failure = pcall(load, files, { lib = { "es205" } })
      assert.matches("has no library named es205; did you mean es2015?", tostring(failure), 1, true)
    end)
  end)
end)
