local probe = require "spec.inspection.probe"

describe("what cx knows of a MiniZinc model", function()
  local cx, at = probe.open({
    ["a.mzn"] = [[
enum Day = {Mon, Tue};
/** The size. @unit boxes */
int: n;
n = 3; % assigned
array[1..n] of var Day: plan;
function var float: half(var float: x) = x / 2.0;
function var int: half(var bool: x) = 0;
constraint forall(i in 1..n)(plan[i] != Tue);
constraint half(1.5) > 0.0;
output ["n is \(n) % truly"];
]],
  }, { check = { "a.mzn" } })

  it("has symbols, and one for each overload", function()
    assert.same({ "variable", "enum_member" }, { cx:symbol_of(at("n")).kind, cx:symbol_of(at("Tue")).kind })
    assert.equal("a.mzn:6", probe.places(cx, cx:symbol_of(at("half(1.5)")).declarations))
    assert.equal("a.mzn:6", probe.places(cx, { cx:definition_of(cx:signature_of(at("half(1.5)"))) }))
  end)

  it("has references, and knows the assignment among them", function()
    local uses = cx:references(at("n"))
    assert.equal("a.mzn:4 a.mzn:5 a.mzn:8 a.mzn:10", probe.places(cx, uses))
    assert.same({ "write", "read" }, { cx:access_of(uses[1]), cx:access_of(uses[2]) })
    assert.same({}, cx:references(at("function var int: half(var bool: x) = 0")))
  end)

  it("tells the library from the model", function()
    assert.is_true(cx:is_library(at("forall"), "forall"))
    assert.equal("project", cx:origin_of(at("half")).from)
  end)

  it("has expected types and the members of enums", function()
    assert.equal("var float", cx:show(cx:expected_type(at("1.5"))))
    assert.equal("int", cx:show(cx:expected_type(at("3"))))
    assert.equal("var bool", cx:show(cx:expected_type(at("half(1.5) > 0.0"))))
    assert.equal("Mon Tue", probe.each(cx:enum_members(cx:type_of(at("plan[i]"))), "name"))
  end)

  it("has scopes", function()
    assert.equal("i", probe.each(cx:scope_of(at("plan[i]")).symbols, "name"))
    assert.equal(cx:symbol_of(at("n")), cx:lookup(at("plan[i]"), "n"))
    assert.is_true(cx:is_library(cx:lookup(at("plan[i]"), "sum")))
    assert.is_nil(cx:lookup(at("1.5"), "i"))
  end)

  it("has tokens, comments and tags", function()
    assert.equal('[ "n is \\( n ) % truly" ]', probe.each(cx:tokens(at("n").parent.parent), "text"))
    assert.equal(
      "/** The size. @unit boxes */ % assigned",
      probe.each(cx:comments(cx:ancestor(at("n"), "model")), "text")
    )
    assert.equal("boxes", cx:tag_of(at("n"), "unit"))
  end)

  it("says so when a question has no meaning in the language", function()
    assert.error_matches(function()
      cx:awaited("int")
    end, "the minizinc front end has no `awaited`")
  end)
end)
