local outline = require "spec.typescript.syntax.outline"
local peg = require "settle.peg"

local function nest(open, middle, close, depth)
  return open:rep(depth) .. middle .. close:rep(depth)
end

local function codes(text)
  local file, errors = outline.parse(text)
  local found = {}
  for index, fault in ipairs(errors) do
    found[index] = fault.code or "syntax"
  end
  return found, file.body
end

describe("the parser's limits", function()
  -- The statement and the innermost name are levels too.
  local brackets = peg.MAX_DEPTH - 2

  it("takes nesting up to the limit", function()
    assert.same({}, (codes(nest("(", "a", ")", brackets))))
    assert.same({}, (codes(nest("f(() => {", "", "});", 300))))
  end)

  it("gives limit just beyond, and goes on with the next statement", function()
    local found, body = codes(nest("(", "a", ")", brackets + 1) .. ";\nb")
    assert.same({ "limit" }, found)
    assert.equal("[(expression_statement b)]", outline.of(body))
  end)

  it("gives limit far beyond", function()
    assert.same({ "limit" }, (codes(nest("[", "", "]", 200000))))
  end)

  it("puts no bound on lists and chains", function()
    -- More than the 32,759 values that LPeg can hold pending.
    local found, body = codes("{" .. ("a;"):rep(40000) .. "} type A = " .. ("1|"):rep(40000) .. "2")
    assert.same({}, found)
    assert.same({ 40000, 40001 }, { #body[1].body, #body[2].type.types })
    assert.same({}, (codes(("if (a) b; else "):rep(5000) .. ("a + "):rep(20000) .. "a" .. (".b()"):rep(5000))))
  end)

  -- At 60 levels, a parser that tried each of them twice would never finish.
  for _, shape in ipairs({
    { "", "(a = ", ")" },
    { "", "<T>(a = ", ")" },
    { "", "async (a = ", ")" },
    { "", "await (", ")" },
    { "", "a ? (b) : c => ", "" },
    { "", "({ [", "]: 1 })" },
    { "", "for (f(() => {", "});;);" },
    { "type A = ", "infer U extends (", ")" },
    { "type A = ", "infer U extends (", ") ? 1 : 2" },
  }) do
    it("is not exponential in " .. shape[2] .. "..." .. shape[3], function()
      assert.same({}, (codes(shape[1] .. nest(shape[2], "1", shape[3], 60))))
      assert.same({ "syntax" }, (codes(shape[1] .. nest(shape[2], "1 1", shape[3], 60))))
    end)
  end
end)
