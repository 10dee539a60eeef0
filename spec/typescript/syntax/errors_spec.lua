local outline = require "spec.typescript.syntax.outline"
local syntax = require "settle.typescript.syntax"

---Each error as "offending text: message", and the outline of what was kept.
local function recover(text, path)
  local file, errors = outline.parse(text, path)
  local shown = {}
  for index, fault in ipairs(errors) do
    shown[index] = text:sub(fault.from, fault.to) .. ": " .. fault.message
  end
  return shown, outline.of(file.body)
end

describe("a syntax error", function()
  for _, case in ipairs({
    { "f(a b)", 'b: expected "," or ")", but found "b"' },
    { "let x = ;", ';: expected an expression, but found ";"' },
    { "type A = B |", "|: expected a type, but found the end of the file" },
    { "let s = 'abc", "': expected an expression, but found a string that is never closed" },
    { "/* abc", "/*: expected a statement, but found a comment that is never closed" },
    { "x = “a”", '“: expected an expression, but found "“"' },
    { "try {} f()", 'f: expected "catch" or "finally", but found "f"' },
    { "function () {}", '(: expected a name, but found "("' },
    { "if (a) { b;", '{: expected "}" to close this "{", but found the end of the file' },
  }) do
    it("says what was expected in " .. case[1], function()
      assert.same({ case[2] }, (recover(case[1])))
    end)
  end

  it("is reported for a lone type", function()
    local node, errors = syntax.parse_type({ text = "A B" })
    assert.is_nil(node)
    assert.same({ { from = 3, to = 3, message = 'expected the end of the type, but found "B"' } }, errors)
  end)
end)

describe("recovery", function()
  it("drops only the broken statements, at any depth", function()
    local errors, kept = recover("f(;\n{ a; g(1 2); b }\n}\nc")
    assert.equal(3, #errors)
    assert.equal("[(block [(expression_statement a) (expression_statement b)]) (expression_statement c)]", kept)
  end)

  it("drops only the broken members", function()
    assert.equal("[(interface A [(property b B)])]", select(2, recover("interface A { a: ; b: B }")))
    assert.equal("[(class_declaration A [(property b)])]", select(2, recover("class A {\n  m(1) {\n  }\n  b\n}")))
  end)

  it("skips the whole of a statement that spans lines", function()
    local errors, kept = recover("f(a b,\n  c, () => {\n  d;\n});\ne")
    assert.equal(1, #errors)
    assert.equal("[(expression_statement e)]", kept)
  end)

  it("declares as any the name of a broken declaration", function()
    local _, kept = recover("export const a = { b: 1\ntype T = ;")
    assert.equal(
      "[(variable_statement declare exported keyword=var [(declarator keyword=var a any)]) (type_alias T any)]",
      kept
    )
  end)

  it("ends with an error on any fragment of a program that is cut inside a bracket", function()
    local text = "class A<T> { m(a = `x${[1, /r/]}`): { b: T } { for (;;) { switch (a) { case 1: f(() => ({})) } } } }"
    for length = #"class A<T> {", #text - 1 do
      assert.is_not_nil(recover(text:sub(1, length))[1])
    end
  end)
end)
