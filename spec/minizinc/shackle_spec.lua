-- Shackle's account of its type checker, one `describe` for each of its sections.
local settle = require "settle"
local t = require("settle.busted").with({ language = "minizinc", rules = "shackle" })

--- Calls `fn(cx, find)` on a checked model. `find(text, kind)` is the first node that reads so.
local function inspect(model, fn)
  local program = settle.open({ language = "minizinc", rules = "shackle", stdlib = "builtin" })
  local source = program:add("model.mzn", model)
  program:check({ source })
  local cx = program.cx
  fn(cx, function(text, kind)
    for node in cx:walk(program.session:tree(source), kind) do
      if cx:text(node) == text then
        return node
      end
    end
    error("no " .. kind .. " reads " .. text)
  end)
  program:close()
end

describe("signatures and bodies", function()
  it("take a signature from the left-hand side alone, unless it has a hole", function()
    t.check [[
      any: area = scale(side);      % type area: float
      annotation unit;
      function float: scale(int: n :: unit) = n * 1.5;
      2..9: side = 40;              % type side: int
    ]]
  end)

  it("keep a wrong body from spoiling the callers", function()
    t.check [[
      function int: size() = "big"; % error not-assignable
      int: wrong = 1.5;             % error not-assignable
      any: total = size() + wrong;  % type total: int
    ]]
  end)

  it("check the annotations of a parameter with the body", function()
    t.check "function int: f(int: n :: missing) = n; % error unknown-name"
  end)
end)

describe("the results", function()
  it("give the type of each expression and pattern", function()
    inspect('any: (n, (s, _)) = (1, ("a", {2, 2.5}));', function(cx, find)
      assert.equal("set of float", tostring(cx:type_of(find("{2, 2.5}", "set"))))
      assert.equal("tuple(string, set of float)", tostring(cx:type_of(find("(s, _)", "tuple_pattern"))))
      assert.equal("string", tostring(cx:type_of(find("s", "binding"))))
    end)
  end)

  it("resolve a name to its binding, innermost first", function()
    inspect("int: n = 1;\nint: m = let { int: n = 2 } in n + 0;", function(cx, find)
      assert.equal(2, (cx:position(cx:definition_of(find("n + 0", "binary").left))))
    end)
  end)

  it("resolve a pattern that names a member of an enum", function()
    inspect("enum Coin = {Heads, Tails};\nany: n = case Tails of Heads => 1, other => 2 endcase;", function(cx, find)
      assert.equal(1, (cx:position(cx:definition_of(find("Heads", "binding")))))
      assert.equal("Coin", tostring(cx:type_of(find("other", "binding"))))
    end)
  end)

  it("resolve an operator to its overload", function()
    inspect('function int: \'+\'(string: a, string: b);\nany: n = "a" + "b";', function(cx, find)
      assert.equal("+", cx:definition_of(find('"a" + "b"', "binary")).name.name)
    end)
  end)

  it("resolve a call to its overload, and give the callee the type of that operation", function()
    inspect("test f(string: s);\nfunction $T: f($T: x, int: n);\nany: r = f(1.5, true);", function(cx, find)
      local call = find("f(1.5, true)", "call")
      assert.equal(2, (cx:position(cx:definition_of(call))))
      assert.equal("op(float: (float, int))", tostring(cx:type_of(call.callee)))
    end)
  end)
end)

describe("expressions", function()
  it("are typed from the leaves up, with the most specific supertype", function()
    t.check [[
      var 0..1: v;
      any: a = ([true, 2], [3, 0.5]); % type a: tuple(array [int] of int, array [int] of float)
      any: b = [v, <>];               % type b: array [int] of var opt int
      any: c = [(1, <>), (v, "s")];   % type c: array [int] of tuple(var int, opt string)
      any: d = [1, "s"];              % error no-common-type
    ]]
  end)

  it("call a callee that is not a name without choosing among overloads", function()
    t.check [[
      any: pair = (lambda int: (int: n) => n + 1, 0);
      any: next = pair.1(2);          % type next: int
      any: wrong = pair.1("two");     % error no-overload
      any: worse = pair.2(2);         % error not-callable
    ]]
  end)
end)

describe("identifiers", function()
  it("report a cycle once, and go on", function()
    t.check [[
      any: a = b;
      any: b = [a];                   % error cyclic-definition
      any: c = a + 1;
      int: d = e;
      int: e = d;                     % error cyclic-definition
      type Tree = tuple(int, Tree);   % error cyclic-definition
    ]]
  end)

  it("report a cycle among the signatures of functions", function()
    t.check [[
      function set of int: up(down(1): x) = 1..2;
      function set of int: down(up(1): x) = 1..2; % error cyclic-definition
    ]]
  end)

  it("let a signature call another overload of its own function", function()
    t.check [[
      function string: span(span(false): n, int: pad) = "two";
      function float: span(span(true): x) = 1.0;
      function set of int: span(bool: wide) = 1..9;
      any: r = span(2.0 > 1.0);       % type r: set of int
    ]]
  end)

  it("let bodies recurse, and a variable share the name of a function", function()
    t.check [[
      function int: fall(int: n) = if n = 0 then 0 else fall(n - 1) endif;
      any: sum = sum([fall(3)]);      % type sum: int
    ]]
  end)
end)

describe("ascribed types", function()
  it("take their base from a domain", function()
    t.check [[
      enum Size = {S, M, L};
      var 1..3: a;                    % type a: var int
      var opt 0.0..1.0: b;            % type b: var opt float
      array [Size, 1..2] of var set of S..M: c; % type c: array [Size, int] of var set of Size
    ]]
  end)

  it("fill holes from the value", function()
    t.check [[
      enum Size = {S, M};
      array [_] of var set of any: a = [S: {1}, M: {}]; % type a: array [Size] of var set of int
      record(var any: n, any: s): b = (s: "x", n: 1);   % type b: record(var int: n, string: s)
      opt any: c = 1.5;               % type c: opt float
      tuple(any, int): d = (1, "s");  % error not-assignable
      any: e;                         % error invalid-declaration
    ]]
  end)
end)

describe("patterns", function()
  it("are typed from the top down", function()
    t.check [[
      tuple(var float, any): (x, (y, z)) = (1, (true, "s")); % type x: var float % type y: bool % type z: string
      any: (left: l) = (left: 1, right: 2.0);                % type l: int
      any: sums = [a + b | (a, b) in [(1, 2.5)] ];           % type sums: array [int] of float
      any: (p, q) = (1, 2, 3);                               % error invalid-pattern
      any: (u, 1) = (1, 1);                                  % error invalid-pattern
      any: fine = p + q;
    ]]
  end)

  it("find the constructor from the type that it must give", function()
    t.check [[
      enum Paint = Mixed(Hue) ++ {Clear};
      enum Hue = {Red, Blue};
      var opt Paint: paint;
      any: a = case Clear of Mixed(h) => h, _ => Red endcase;          % type a: Hue % type h: Hue
      any: b = case paint of Mixed(k) => k, <> => Red, _ => Blue endcase; % type k: var opt Hue
      any: c = case Red of Mixed(m) => 1, _ => 2 endcase;              % error invalid-pattern
      any: d = case paint of Red => 1, _ => 2 endcase;                 % error invalid-pattern
      any: e = case paint of Clear => "a", _ => "b" endcase;           % error invalid-type
    ]]
  end)
end)

describe("function resolution", function()
  it("prefers a variable that holds an operation", function()
    t.check [[
      function string: f(int: n) = "item";
      op(float: (int)): f = lambda (int: n) => 1.0;
      any: r = f(1);                  % type r: float
    ]]
  end)

  it("prefers bool to int, and int to var int and to float", function()
    t.check [[
      function string: f(bool: x);
      function int: f(int: x);
      function var int: f(var int: x);
      function float: f(float: x);
      var bool: v;
      any: a = f(true);               % type a: string
      any: b = f(1);                  % type b: int
      any: c = f(v);                  % type c: var int
    ]]
  end)

  it("compares instantiated parameters, then prefers concrete, then $$E, then $T", function()
    t.check [[
      enum Suit = {Clubs};
      function string: f(float: x);
      function bool: f($$E: x);
      function set of int: f($T: x);
      function int: f(bool: x);
      any: a = f(1);                  % type a: bool
      any: b = f(Clubs);              % type b: bool
      any: c = f(true);               % type c: int
      any: d = f(0.5);                % type d: string
      any: e = f("s");                % type e: set of int
    ]]
  end)

  it("prefers the one with a body", function()
    t.check [[
      function int: f(int: x) = 1;
      function float: f(int: x);
      any: r = f(0);                  % type r: int
    ]]
  end)

  it("fails when candidates cannot be compared, or none is left", function()
    t.check [[
      test f(bool: a, int: b);
      test f(int: a, bool: b);
      any: a = f(true, true);         % error ambiguous-overload
      any: b = f(1, 1);               % error no-overload
      test only(int: n);
      any: c = only();                % error no-overload
    ]]
  end)

  it("says why each candidate lost", function()
    local model = 'test f(int: a);\ntest f($$E: a, $$E: b);\ntest f(bool: a, string: b);\nany: r = f(1, "s");'
    local report = settle.check_string(model, { language = "minizinc", rules = "shackle", stdlib = "builtin" })
    local notes = {}
    for i, note in ipairs(report.diagnostics[1].notes) do
      notes[i] = note.message or note
    end
    assert.same({
      "function bool: f($$E, $$E): $$E stands for a Boolean, an integer or an enum, and string is not one",
      "function bool: f(bool, string): argument 1 is int, which does not fit bool",
      "function bool: f(int): it takes 1 argument",
    }, notes)
  end)

  it("takes definitions that differ only in the names of their variables for equal", function()
    t.check [[
      function int: at(array[$$E] of $T: all, $T: one) = 1;
      function int: at(array[$$F] of $U: all, $V: one) = 2;
      function int: at(array[$$F] of $U: all, $U: one) = 3;    % error duplicate-function
      function int: at(array[$$F] of $U: all, any $U: one) = 4;
    ]]
  end)

  it("goes on with either of two equal definitions, and reports the second", function()
    t.check [[
      function int: f(int: a) = 1;
      function int: f(int: b) = 2;    % error duplicate-function
      any: r = f(0);                  % type r: int
    ]]
  end)
end)

describe("type-inst variables", function()
  it("$T takes anything but an array or a function, and $$E only what can be counted", function()
    t.check [[
      function $T: same($T: x) = x;
      function $$E: step($$E: x) = x;
      any: a = same(({1}, "s"));      % type a: tuple(set of int, string)
      any: b = same([1]);             % error no-overload
      any: c = same(lambda (int: n) => n); % error no-overload
      any: d = step(false);           % type d: bool
      any: e = step(0.5);             % error no-overload
    ]]
  end)

  it("are true parameters inside the function", function()
    t.check [[
      function $$E: next($$E: x) = x + 1;  % error not-assignable
      function $T: first($T: a, $U: b) = b; % error not-assignable
      function any $T: keep($T: a) = a;
    ]]
  end)

  it("stand for all the dimensions of an array as its index", function()
    t.check [[
      enum Row = {Top};
      function array [$I] of bool: mask(array [$I] of int: cells);
      array [Row, 1..2] of int: grid;
      any: m = mask(grid);            % type m: array [Row, int] of bool
    ]]
  end)

  it("are par and present unless they say otherwise", function()
    t.check [[
      function $T: fixed($T: x);
      function any $T: kept(any $T: x);
      function opt $T: maybe(any $T: x);
      function var $T: decided(var $T: x);
      var opt 1..2: v;
      any: a = fixed(v);              % error no-overload
      any: b = kept(v);               % type b: var opt int
      any: c = maybe(1);              % type c: opt int
      any: d = decided("s");          % error no-overload
    ]]
  end)

  it("join what each argument gives, less the parameter's own modifiers", function()
    local model = "function var opt $T: mix(var $T: a, any $T: b);\nvar bool: p;\nopt float: q;\nany: r = mix(p, q);"
    inspect(model, function(cx, find)
      assert.equal("op(var opt float: (var float, opt float))", tostring(cx:type_of(find("mix(p, q)", "call").callee)))
    end)
  end)
end)

describe("output", function()
  it("takes top-level names as par in output items and output_only declarations, and nowhere else", function()
    t.check [[
      var 1..3: n;
      output [if n > 1 then "many" else "one" endif | i in 1..n];
      any: twice :: output_only = 2 * n; % type twice: int
      string: late :: output_only;
      late = ["a", "b", "c"][n];
      any: outside = 2 * n;           % type outside: var int
      output [let { var bool: b } in if b then "y" else "n" endif]; % error invalid-type
    ]]
  end)

  it("does not leak into a signature that output is the first to need", function()
    t.check [[
      output [show(copy)];
      any: copy = n;                  % type copy: var int
      var 1..3: n;
    ]]
  end)
end)
