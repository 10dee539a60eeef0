local probe = require "spec.inspection.probe"

describe("tokens and comments", function()
  local cx, at = probe.open({
    ["a.ts"] = [[
// first
const text = `a // b ${ /* inside */ (1.5e+3) } c` + "/* no */" + /\/\/ no/.source;
text /* why */ ?. length; // last
/** Old, says me@example.org. Not `@internal`.
 * @deprecated Use {@link fresh}
 *   instead.
 * @since 2 */
// a remark
export const old = () => 1;
/** @deprecated */ declare function f(a: 1): void;
declare function f(a: 2): void;
old(); f(1); f(2);
]],
  })

  it("splits a node into tokens", function()
    local tokens = cx:tokens(at("text", nil, 1).parent.initializer)
    assert.equal('`a // b ${ ( 1.5e+3 ) } c` + "/* no */" + /\\/\\/ no/ . source', probe.each(tokens, "text"))
    assert.equal("string sign number sign string sign string sign regex sign word", probe.each(tokens, "kind"))
  end)

  it("finds comments, but not inside strings", function()
    local comments = cx:comments(cx:ancestor(at("text"), "file"))
    assert.same(
      { "// first", "/* inside */", "/* why */", "// last" },
      { comments[1].text, comments[2].text, comments[3].text, comments[4].text }
    )
    assert.equal(7, #comments)
    assert.equal("// first", probe.each(cx:comments_before(at("text", nil, 1).parent.parent), "text"))
  end)

  it("finds the token beside a node, past comments and the ends of other nodes", function()
    assert.same({ ";", "?." }, { cx:token_before(at("text")).text, cx:token_after(at("text")).text })
    assert.equal("f", cx:token_after(at("old();")).text)
    assert.is_nil(cx:token_after(at("f(2);")))
  end)

  it("reads documentation and its tags", function()
    local doc = cx:doc_of(at("old"))
    assert.equal("Old, says me@example.org. Not `@internal`.", doc.text)
    assert.same(
      { { name = "deprecated", text = "Use {@link fresh}\n  instead." }, { name = "since", text = "2" } },
      doc.tags
    )
    assert.equal("2", cx:tag_of(cx:signature_of(at("old()")), "since"))
  end)

  it("keeps the tags of overloads apart", function()
    assert.equal("", cx:tag_of(cx:signature_of(at("f(1)")), "deprecated"))
    assert.is_nil(cx:tag_of(cx:signature_of(at("f(2)")), "deprecated"))
  end)

  it("finds the node at a byte", function()
    local name = at("length")
    assert.equal(name, cx:node_at(cx:source_of(name), name.to))
    assert.equal("file", cx:node_at(cx:source_of(name), 1).kind)
  end)

  it("steps over parentheses", function()
    assert.equal(at("1.5e+3"), cx:inner(at("(1.5e+3)")))
    assert.equal(at("(1.5e+3)"), cx:outer(at("1.5e+3")))
  end)
end)
