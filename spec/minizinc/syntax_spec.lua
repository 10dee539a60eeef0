local Syntax = require "settle.minizinc.syntax"
local outline = require "settle.minizinc.syntax.outline"
local t = require("settle.busted").with({ language = "minizinc" })

--- An expression with parentheses around each operator.
local function grouped(expression)
  local text = "constraint " .. expression
  local function show(node)
    if node.kind == "binary" then
      return ("(%s %s %s)"):format(show(node.left), node.operator, show(node.right))
    end
    return node.kind == "unary" and ("(%s %s)"):format(node.operator, show(node.operand))
      or text:sub(node.from, node.to)
  end
  return show(Syntax.with():model(text).items[1].value)
end

describe("the MiniZinc grammar", function()
  it("groups operators by precedence", function()
    assert.equal("(a <-> (b -> (c \\/ (d /\\ (e = f)))))", grouped "a <-> b -> c \\/ d /\\ e == f")
    assert.equal("(a in (b union (c intersect (1 .. (2 + (3 * 4))))))", grouped "a in b union c intersect 1..2 + 3 * 4")
    assert.equal("((a - b) - c)", grouped "a - b - c")
    assert.equal("((- (2 ^ 2)) * a)", grouped "-2^2 * a")
    assert.equal("((..o 1) union (o.. (n + 1)))", grouped "1.. union ..n + 1")
    assert.equal("(((not a) /\\ (b != c)) -> (d in e))", grouped "¬a ∧ b ≠ c → d ∈ e")
  end)

  it("reads every kind of literal", function()
    t.check [==[
      enum E = {A, 'b c'};
      any: n = 0x1F + 0o17 + 2⁻¹ + (1 `max` 2) + infinity; % type n: int
      any: f = 1e3 + 2.5E-1 + 0x1.8p1;                     % type f: float
      any: s = "\"\(n + string_length("\(f)%"))\x41\n";    % type s: string
      any: m = [| A: 'b c': | 1: 1, 2, | 2: 3, 4 |];       % type m: array [int, E] of int
      any: c = [| |1, 2|3, 4|, |5, 6|7, 8| |];             % type c: array [int, int, int] of int
      any: i = [A: 1.5, 2, ];                              % type i: array [E] of float
      any: one = (1,);                                     % type one: tuple(int)
      array [int, int] of int: none = [| |];
    ]==]
  end)

  it("reads a long run of numbers as one node, with the same verdicts", function()
    local run = ("1, -2 ,"):rep(20)
    assert.equal(2, #Syntax.with():model("a = [" .. run .. "3];").items[1].value.elements)
    t.type_of("any: a = [" .. run .. "0.5, " .. run .. "<>];", "a", "array [int] of opt float")
    t.type_of("any: a = [|" .. run .. "0|" .. run .. "0|];", "a", "array [int, int] of int")
    t.diagnostics("any: a = [|" .. run .. "0|" .. run .. "0, 0|];", { "1 syntax" })
    t.diagnostics("any: a = [" .. run .. '"s"];', { { code = "no-common-type", text = '"s"' } })
  end)

  it("reads the short forms of items", function()
    t.check [[
      var int: twice(var int: x) = 2 * x;
      predicate native(var int, int);
      predicate told(var int: x) ann: notes = length(notes) > x;
      int: n; n == 3;
      constraint :: "named \(n)" (twice(n) > 1) :: domain;
      output :: "section" ["a"];
      solve :: seq_search([]) :: restart_none satisfy
    ]]
  end)

  it("says what it expected, and where", function()
    t.diagnostics("int: n = (1 + 2;", { { line = 1, code = "syntax", text = ";", contains = '")"' } })
    t.diagnostics("int: list = 1;", { { code = "syntax", message = 'expected a name, but found the keyword "list"' } })
    t.diagnostics('string: s = "open;', { { code = "syntax", contains = "a string that is never closed" } })
    t.diagnostics("int: n;\n/* open", { { line = 2, code = "syntax", contains = "a comment that is never closed" } })
    t.diagnostics("int: n =\n", { { line = 1, code = "syntax", contains = "the end of the file" } })
  end)

  it("reports text that parses but makes no sense", function()
    t.check [==[
      bool: a = 1 < 2 < 3;                  % error syntax
      any: b = [| 1, 2 | 3 |];              % error syntax
      any: c = sum([1] where true);         % error syntax
      any: d = [1, 2 | i in 1..2];          % error syntax
      any: e = [1, 2: 3];                   % error syntax
    ]==]
  end)

  it("goes on at the next item, and stays quiet about what a broken one declares", function()
    t.check [[
      int: a = 1
      int: b = 1 + "s";                     % error syntax % error no-overload
      array [1..3 of int: c;                % error syntax
      enum E = {Red, Green Blue};           % error syntax
      predicate p(int: x) = let {
        int: y = ;                          % error syntax
        constraint y > x;
      } in true;
      constraint p(c[Blue]) /\ p(b, (;      % error syntax
      constraint p(c[Red]);
      int: flat = let {
      int: u = * 2;                         % error syntax
      constraint u > 0;
      } in u;
      int: open = let { int: v = ;          % error syntax
      string: d = 1;                        % error not-assignable
    ]]
  end)
end)

describe("the outline of a library file", function()
  it("finds each item's name past comments, strings and nested semicolons", function()
    local entries = outline.file [[
      include "a.mzn"; % predicate no(int: x);
      function tuple(int, record(int: f)): '+'(int: x) :: total = let { int: y; } in ";\(g(";"))";
      /* enum No; */ annotation mark; opt bool: flag :: mark; enum E = {A};
      constraint flag :: mark; var int: short(int: x) = x
    ]]
    local found = {}
    for i = 2, #entries, 3 do
      found[#found + 1] = entries[i] .. " " .. entries[i + 1]
    end
    local expected = "include a.mzn|function +|annotation mark|value flag|enum E|other |function short"
    assert.equal(expected, table.concat(found, "|"))
  end)
end)
