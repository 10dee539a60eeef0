local marked = require "spec.typescript.project.marked"

local check, config = marked.check, marked.config

describe("a package's exports", function()
  local function with_lamp(files)
    files["node_modules/lamp/package.json"] = [[{ "exports": {
      ".": { "import": "./modern.mjs", "require": "./classic.cjs" },
      "./ordered": { "default": "./modern.mjs", "types": "./classic.d.cts" },
      "./versioned": { "types@<5": "./classic.d.cts", "types@>=5.2 <9": "./modern.d.mts" },
      "./special": { "dimmed": "./classic.cjs", "default": "./modern.mjs" },
      "./parts/*": "./*.mjs", "./parts/modern": null } }]]
    files["node_modules/lamp/modern.d.mts"] = 'export const kind: "modern";'
    files["node_modules/lamp/classic.d.cts"] = 'export const kind: "classic";'
    return files
  end

  it("are tried in the order of the file, with ranges of versions and custom conditions", function()
    check(with_lamp({
      ["tsconfig.json"] = config({ customConditions = { "dimmed" } }),
      ["a.ts"] = [[
        import { kind as ordered } from "lamp/ordered";
        import { kind as versioned } from "lamp/versioned";
        import { kind as special } from "lamp/special";
        import { kind as hidden } from "lamp/parts/modern"; // error
        import { kind as unlisted } from "lamp/modern.mjs"; // error
        const kinds: ["modern", "modern", "classic"] = [ordered, versioned, special];]],
    }))
  end)

  it("depend on the format of the importer and on the form of the import", function()
    check(with_lamp({
      ["tsconfig.json"] = config({ module = "nodenext" }),
      ["a.mts"] = 'import { kind } from "lamp"; const own: "modern" = kind;',
      ["b.ts"] = [[
        import { kind } from "lamp";
        import type { kind as asked } from "lamp" with { "resolution-mode": "import" };
        const own: "classic" = kind, chosen: typeof asked = "modern";
        import("lamp").then((lamp): "modern" => lamp.kind);]],
      ["esm/package.json"] = '{ "type": "module" }',
      ["esm/c.ts"] = [[
        import { kind } from "lamp";
        import required = require("lamp");
        const kinds: ["modern", "classic"] = [kind, required.kind];]],
    }))
  end)

  it("are not read under node10, and the message says so", function()
    local report = check(with_lamp({
      ["tsconfig.json"] = config({ module = "commonjs" }),
      ["a.ts"] = 'import { kind } from "lamp"; // error',
    }))
    assert.matches("moduleResolution node10 does not lead to it", report.diagnostics[1].notes[1].message)
  end)
end)

describe("under Node's rules", function()
  it("an ES module names files in full, and every file of such a package is a module", function()
    check({
      ["tsconfig.json"] = config({ module = "nodenext", moduleDetection = "auto" }),
      ["package.json"] = '{ "type": "module" }',
      ["a.ts"] = 'import { n } from "./lib/index.js";\nimport { n as m } from "./lib"; // error',
      ["lib/index.ts"] = "export const n = 1;",
      ["one.ts"] = "const twice = 1;",
      ["two.ts"] = "const twice = 2;",
    })
  end)

  it("the default import of CommonJS is all of it", function()
    check({
      ["tsconfig.json"] = config({ module = "nodenext" }),
      ["bell.cts"] = "export default function ring() {}\nexport const volume = 3;",
      ["a.mts"] = [[
        import bell, * as all from "./bell.cjs";
        bell.default(), all.default.default(), all.volume.toFixed();
        bell(); // error
        (await import("./bell.cjs")).default.volume.toFixed();]],
    })
  end)

  it("an ES module takes only the default export from JSON", function()
    check({
      ["tsconfig.json"] = config({ module = "node16", resolveJsonModule = true }),
      ["data.json"] = '{ "n": 1 }',
      ["a.mts"] = 'import data from "./data.json"; data.n;\nimport { n } from "./data.json"; // error',
      ["b.cts"] = 'import { n } from "./data.json";',
    })
  end)

  it("CommonJS may require an ES module only from node20 on", function()
    for module, mark in pairs({ node16 = " // error", node20 = "" }) do
      check({
        ["tsconfig.json"] = config({ module = module }),
        ["a.cts"] = 'import { n } from "./b.mjs";' .. mark,
        ["b.mts"] = "export const n = 1;",
      })
    end
  end)
end)

describe("a module with export =", function()
  local horn = "declare function horn(): void; declare namespace horn { const pitch: number } export = horn;"

  it("has a default import under esModuleInterop, where its namespace cannot be called", function()
    check({
      ["tsconfig.json"] = config({ module = "commonjs", esModuleInterop = true }),
      ["horn.d.ts"] = horn,
      ["a.ts"] = [[
        import horn, * as all from "./horn";
        horn(), all.default(), all.pitch.toFixed();
        all(); // error]],
    })
  end)

  it("keeps its assertions when it is imported as a namespace", function()
    check({
      ["sure.d.ts"] = [[
        declare function sure(): void;
        declare namespace sure { function ok(value: unknown): asserts value }
        export = sure;]],
      ["a.ts"] = 'import * as sure from "./sure"; declare const text: string | null; sure.ok(text); text.length;',
    })
  end)

  it("is its own namespace without that option", function()
    check({
      ["tsconfig.json"] = config({ module = "commonjs" }),
      ["horn.d.ts"] = horn,
      ["a.ts"] = 'import * as all from "./horn"; all();\nimport horn from "./horn"; // error',
    })
  end)

  it("can give one name as a type and as a value", function()
    check({
      ["post.d.ts"] = [[
        declare class Lost { parcel: string }
        declare namespace post { type Failure = Lost; interface Only {} }
        declare const post: { Failure: typeof Lost };
        export = post;]],
      ["again.ts"] = 'export { Failure } from "./post";',
      ["a.ts"] = [[
        import { Failure } from "./again";
        import { Only } from "./post";
        const failure: Failure = new Failure();
        failure.letter; // error
        Only; // error]],
    })
  end)
end)

describe("an augmentation", function()
  it("merges with the declaration behind any chain of re-exports", function()
    check({
      ["core.ts"] = "interface Inner<T> { own: T } export { Inner as Listed }; export interface Starred { own: 1 }",
      ["middle.ts"] = 'import { Listed } from "./core"; export { Listed }; export * from "./core";',
      ["front.ts"] = 'export { Listed as Renamed } from "./middle"; export * from "./middle";',
      ["more.ts"] = [[
        export {};
        declare module "./front" {
          interface Renamed<T> { added: T[] }
          interface Starred { added: 2 }
          interface Fresh { added: 3 }
        }]],
      ["a.ts"] = [[
        import type { Listed, Starred } from "./core";
        import type { Renamed, Fresh } from "./front";
        declare const listed: Listed<0>, renamed: Renamed<0>, starred: Starred, fresh: Fresh;
        const all: [0[], 0, 2, 1, 3] = [listed.added, renamed.own, starred.added, starred.own, fresh.added];
        renamed.absent; // error]],
    })
  end)
end)

describe("export *", function()
  it("brings every name but the default, through cycles, and yields to the module's own", function()
    check({
      ["one.ts"] = 'export * from "./all"; export const first = 1, shared = 1; export default 1;',
      ["two.ts"] = 'export * from "./three";',
      ["three.ts"] = "export const deep = 3;",
      ["all.ts"] = 'export * from "./one"; export * from "./two"; export const shared = 0;',
      ["a.ts"] = [[
        import * as all from "./all";
        import { deep } from "./one";
        import absent from "./all"; // error
        const values: [1, 3, 0, 3] = [all.first, all.deep, all.shared, deep];]],
    })
  end)
end)

describe("resolution", function()
  it("tries moduleSuffixes in order", function()
    check({
      ["tsconfig.json"] = config({ moduleSuffixes = { ".phone", "" } }),
      ["screen.phone.ts"] = "export const width = 1;",
      ["screen.ts"] = "export const width = 9;",
      ["a.ts"] = 'import { width } from "./screen"; const narrow: 1 = width;',
    })
  end)

  it("follows import() of a template without holes", function()
    check({
      ["b.ts"] = "export const n = 1;",
      ["a.ts"] = "import(`./b`).then((b) => b.n);\nimport(`./b`).then((b) => b.m); // error",
    })
  end)

  it("takes imports that point into outDir back to the sources", function()
    check({
      ["tsconfig.json"] = config({ outDir = "built", rootDir = "src" }),
      ["package.json"] = '{ "imports": { "#*": "./built/*.js" } }',
      ["src/tool.ts"] = "export const size = 1;",
      ["src/a.ts"] = 'import { size } from "#tool";\nconst text: string = size; // error',
    })
  end)

  it("lets a declaration file name a source's extension, and a source only with the option", function()
    check({
      ["node_modules/kit/index.d.ts"] = 'export { size } from "./part.ts";',
      ["node_modules/kit/part.d.ts"] = "export const size: 1;",
      ["b.ts"] = "export const n = 1;",
      ["a.ts"] = [[
        import { size } from "kit";
        import { n } from "./b.ts"; // error
        const text: string = size; // error]],
    })
  end)

  it("takes two copies of one version of a package for one", function()
    for version, mark in pairs({ ["1.0.0"] = "", ["2.0.0"] = " // error" }) do
      check({
        ["node_modules/key/package.json"] = '{ "name": "key", "version": "1.0.0" }',
        ["node_modules/key/index.d.ts"] = "export class Key { private cut }",
        ["node_modules/lock/node_modules/key/package.json"] = ('{ "name": "key", "version": %q }'):format(version),
        ["node_modules/lock/node_modules/key/index.d.ts"] = "export class Key { private cut }",
        ["node_modules/lock/index.d.ts"] = 'import { Key } from "key"; export function open(key: Key): void;',
        ["a.ts"] = 'import { Key } from "key"; import { open } from "lock"; open(new Key());' .. mark,
      })
    end
  end)

  it("reads JSON, and checks imports for their effects, only when asked", function()
    for asked, marks in pairs({ [true] = { "", " // error" }, [false] = { " // error", "" } }) do
      check({
        ["tsconfig.json"] = config({ resolveJsonModule = asked, noUncheckedSideEffectImports = asked }),
        ["data.json"] = '{ "n": 1 }',
        ["a.ts"] = ('import data from "./data.json";%s\nimport "./gone";%s'):format(marks[1], marks[2]),
      })
    end
  end)
end)

describe("a function whose result another file needs first", function()
  it("keeps the types of its callbacks' parameters", function()
    check({
      ["a.ts"] = 'import { doubled } from "./b"; const early = doubled([1]);',
      ["b.ts"] = [[
        export function doubled(numbers: number[]) {
          const rows = numbers.map((n) => ({ n }));
          let kept = [];
          for (let i = 0; i < rows.length; i++) {
            const n = rows[i].n;
            kept.push(n);
          }
          kept = kept.map((n) => n * 2);
          return kept;
        }]],
    })
  end)
end)
