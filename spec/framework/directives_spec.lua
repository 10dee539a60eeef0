local ts = require "settle.busted"

describe("a settle-disable comment", function()
  it("switches codes off on its line", function()
    ts.diagnostics(
      [[
const a: string = 1; // settle-disable-line not-assignable
const b: string = 1; // settle-disable-line arity, no-overlap
const c: string = 1; /* settle-disable-line */
const d: string = 1; // settle-disable-line arity not-assignable -- because of reasons
const e: string = 1;
]],
      { "2 not-assignable", "2 unused-directive", "4 unused-directive", "5 not-assignable" }
    )
  end)

  it("switches them off on the next line", function()
    local text = "// settle-disable-next-line not-assignable\nconst a: 1 = 2; gone;\nconst b: 1 = 2;"
    ts.diagnostics(text, { "2 unknown-name", "3 not-assignable" })
  end)

  it("switches them off for the file, wherever it stands", function()
    ts.diagnostics("const a: 1 = 2;\ngone;\n/*\n * settle-disable-file not-assignable\n */", { "2 unknown-name" })
  end)

  it("uses the language's own comments", function()
    ts.diagnostics('int: a = "x"; % settle-disable-line', {}, { language = "minizinc" })
  end)

  it("is only text inside a string, or in the middle of a sentence", function()
    ts.diagnostics('const a: 1 = "// settle-disable-line";', { "1 not-assignable" })
    ts.diagnostics("const a: 1 = `\n// settle-disable-file\n`;", { "1 not-assignable" })
    ts.diagnostics("const a: 1 = 2; // do not use settle-disable-line", { "1 not-assignable" })
  end)

  it("warns when it is misspelt", function()
    ts.diagnostics("// settle-disable-lines\n// settle-disable-file not-asignable", {
      { code = "invalid-directive", contains = "did you mean 'settle-disable-line'?" },
      { code = "invalid-directive", contains = "did you mean 'not-assignable'?" },
    })
  end)

  it("may name the code of a lint that is not running", function()
    ts.diagnostics("// settle-disable-file my-own-lint", {})
  end)
end)
