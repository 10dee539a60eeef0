local outline = require "spec.typescript.syntax.outline"

local function first(text)
  local file, errors = outline.parse(text)
  assert.same({}, errors)
  return file.body[1].expression
end

describe("tokens", function()
  it("decodes escapes in strings", function()
    assert.equal("a\n\t\\'é€😀😀q", first([['a\n\t\\\'\xe9\u20AC\u{1F600}\uD83D\uDE00\q']]).value)
    assert.equal("ab", first("'a\\\nb'").value)
  end)

  it("splits a template into texts and expressions", function()
    assert.same({ "a$", "\n`", "" }, first("`a$${b}\\n\\`${`${c}`}`").texts)
  end)

  it("reads numbers in every base", function()
    for text, value in pairs({
      ["1_000"] = 1000,
      ["0xFf"] = 255,
      ["0o17"] = 15,
      ["0b101"] = 5,
      [".5e1"] = 5,
      ["1."] = 1,
    }) do
      assert.equal(tostring(value), tostring(first(text).value))
    end
    assert.equal(2 ^ 64, first("0x10000000000000000").value)
    assert.equal(math.huge, first("1e999").value)
  end)

  it("keeps every digit of a bigint", function()
    assert.equal("18446744073709551617", first("0x1_0000_0000_0000_0001n").value)
  end)

  it("takes letters beyond ASCII in names, and wide spaces between them", function()
    assert.equal("(größe + 名前)", outline.statements("größe\194\160+\227\128\128名前"))
    assert.equal("abc", first("\\u0061b\\u{63}").name)
  end)

  it("leaves space and comments out of spans", function()
    local text = "#!/usr/bin/env node\n/* a */ export let a = f( 1 ) /* b */\n"
    local statement = outline.parse(text).body[1]
    assert.equal("export let a = f( 1 )", text:sub(statement.from, statement.to))
  end)
end)

describe("a file", function()
  it("is a module when it imports or exports", function()
    assert.is_nil(outline.parse("import a = b.c; import('m')").is_module)
    assert.is_true(outline.parse("export {}").is_module)
    assert.is_true(outline.parse("", "a.MTS").is_module)
  end)

  it("lists each module that it names once, even where the parser backtracks", function()
    local names = {}
    for index, name in ipairs(outline.parse("import 'a'; (x = import('b')); let y: import('c').T; f(;").imports) do
      names[index] = name.value
    end
    assert.same({ "a", "b", "c" }, names)
  end)

  it("reads references and @ts-nocheck only before the first token", function()
    local file = outline.parse('// @ts-nocheck\n/// <reference types="a" />\nx\n/// <reference path="b" />')
    assert.same({ { kind = "types", name = "a", from = 16, to = 42 } }, file.references)
    assert.is_true(file.nocheck)
    assert.is_nil(outline.parse("x // @ts-nocheck").nocheck)
  end)

  it("applies a directive to the next line of code, and finds none in a string or an example", function()
    local text = "// @ts-expect-error why\n\n// more\nfirst()\nlet s = `\n// @ts-ignore\n`"
    text = text .. "\n/** For example:\n// @ts-ignore\nf()\n*/"
    local directives = outline.parse(text).directives
    assert.equal(1, #directives)
    assert.equal("first()", text:sub(directives[1].covers_from, directives[1].covers_to))
  end)
end)
