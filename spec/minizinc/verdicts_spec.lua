-- What MiniZinc 2.10 accepts and rejects, topic by topic.
local t = require("settle.busted").with({ language = "minizinc", rules = "minizinc" })

describe("type-insts", function()
  it("coerce bool to int to float, par to var, and present to opt", function()
    for _, pair in ipairs({
      { "bool", "int" },
      { "int", "float" },
      { "bool", "var opt float" },
      { "set of int", "var set of int" },
      { "set of int", "array [int] of var float" },
      { "array [int, int] of bool", "array [int, int] of var int" },
      { "tuple(int, bool)", "tuple(var float, opt int)" },
      { "record(int: a, bool: b)", "record(int: b, var int: a)" },
    }) do
      t.assignable(pair[1], pair[2])
      t.not_assignable(pair[2], pair[1])
    end
  end)

  it("coerce nothing else", function()
    t.not_assignable("set of float", "array [int] of float")
    t.not_assignable("var set of int", "array [int] of var int")
    t.not_assignable("array [int] of int", "array [int, int] of int")
    t.not_assignable("record(int: a, int: b)", "record(int: a)")
    t.not_assignable("opt int", "var int")
    t.disjoint("string", "float")
    t.not_disjoint("var int", "opt float")
  end)

  it("refuse what no solver can decide", function()
    t.check [[
      var string: a;                  % error invalid-type
      var set of float: b;            % error invalid-type
      var opt set of 1..2: c;         % error invalid-type
      var tuple(int, string): d;      % error invalid-type
      opt tuple(var int): e;          % error invalid-type
      var set of int: f;              % error invalid-declaration
      var tuple(int, 1..2): g;        % type g: tuple(var int, var int)
    ]]
  end)

  it("need sets for domains and integers for indexes", function()
    t.check [[
      var 1..3: v;
      var 1 + 3: a;                   % error invalid-type
      var 1..v: b;                    % error invalid-type
      array [0.0..1.0] of int: c;     % error invalid-type
      array [2..infinity] of int: d;  % error invalid-type
      $T: e;                          % error invalid-type
    ]]
  end)

  it("have aliases, which take modifiers and join", function()
    t.check [[
      type Point = record(int: x);
      type Cell = 1..9;
      var Point ++ record(bool: on): a; % type a: record(bool: on, var int: x)
      list of var opt Cell: b;        % type b: array [int] of var opt int
      Point ++ Point: c;              % error duplicate-name
      set of Point: d;                % error invalid-type
      int: e = Cell;                  % error unknown-name
    ]]
  end)

  it("name indexes and give set sizes only in the declaration of a variable", function()
    t.check [[
      array [i in 1..3] of var set(i) of 1..3: a; % type a: array [int] of var set of int
      test f(array [i in 1..3] of 1..i: x);       % error invalid-type
      test g(set(2) of int: x);                   % error invalid-type
      var set("two") of 1..3: b;                  % error not-assignable
    ]]
  end)
end)

describe("enums", function()
  it("fit int, but int and other enums do not fit them", function()
    t.check [[
      enum Day = {Mon, Tue};
      enum Meal = {Tea};
      int: a = Mon;
      Day: b = 1;                     % error not-assignable
      bool: c = Mon = Tea;            % error no-overload
      bool: d = Mon = 1;
      any: e = [Mon, Tea];            % type e: array [int] of int
      any: f = Mon..Tue;              % type f: set of Day
    ]]
  end)

  it("have constructors, inverses and anonymous cases", function()
    t.check [[
      enum Day = {Mon};
      enum Slot = On(Day) ++ _(1..2) ++ {Never} ++ anon_enum(3);
      var opt Day: d;
      any: a = On(d);                 % type a: var opt Slot
      any: b = On⁻¹(Never);           % type b: Day
      any: c = On^-1({Never});        % type c: set of Day
      any: e = On(1);                 % error no-overload
      enum Bad = Of(3);               % error not-assignable
    ]]
  end)

  it("index arrays, and a literal takes the index set of its declaration", function()
    t.check [[
      enum Day = {Mon, Tue};
      array [Day] of int: a = [1, 2];
      array [Day, Day] of int: b = [| 1, 2 | 3, 4 |];
      array [int] of int: plain = a;
      array [Day] of int: c = plain;  % error not-assignable
      int: d = a[1];                  % error invalid-index
      any: e = b[Mon, ..];            % type e: array [Day] of int
      predicate p(array [Day] of int: x) = true;
      constraint p(plain);
    ]]
  end)
end)

describe("expressions", function()
  it("index arrays by par, var and optional values", function()
    t.check [[
      var 1..2: v;
      var opt 1..2: o;
      any: a = [1.5, 2][v];           % type a: var float
      any: b = [1, 2][o];             % type b: var opt int
      any: c = ["a", "b"][v];         % error invalid-index
      any: d = [1, 2][1, 1];          % error invalid-index
      any: e = [1, 2][0.5];           % error invalid-index
      any: f = [1, 2][1..v];          % error invalid-index
      any: g = v[1];                  % error invalid-index
    ]]
  end)

  it("read fields, of arrays too", function()
    t.check [[
      any: a = (1, (2.0, "s")).2.2;   % type a: string
      any: b = [(n: 1), (n: 2)].n;    % type b: array [int] of int
      any: c = (1, 2).3;              % error missing-field
      any: d = (n: 1).m;              % error missing-field
      any: e = (n: 1) ++ (m: true);   % type e: record(bool: m, int: n)
    ]]
  end)

  it("make the elements of a comprehension var opt when decisions choose them", function()
    t.check [[
      var set of 1..3: s;
      var bool: b;
      any: p = [i | i in s];          % type p: array [int] of var opt int
      any: q = {i | i in 1..3 where b}; % type q: var set of int
      any: r = [(i, j): i * j | i in 1..2, j = i + 1]; % type r: array [int, int] of int
      any: u = ["a" | i in s];        % error invalid-type
      any: v = [i | i in 3];          % error not-iterable
      any: w = [i | i in 1..2 where i]; % error not-assignable
    ]]
  end)

  it("choose with `if`", function()
    t.check [[
      var bool: b;
      any: p = if b then 1 elseif true then 2.5 else <> endif; % type p: var opt float
      any: q = if true then "s" endif; % type q: string
      any: r = if true then 1 endif;  % error invalid-type
      any: s = if b then [1] else [2] endif; % error invalid-type
      any: u = if true then 1 else "s" endif; % error no-common-type
      any: v = if 1 then 1 else 2 endif; % error not-assignable
    ]]
  end)

  it("bind locals in order with `let`", function()
    t.check [[
      int: n = 1;
      any: a = let { float: n = n / 2 } in n;        % type a: float
      any: b = let { var 1..2: v } in true;          % type b: var bool
      any: c = let { int: k } in k;                  % error invalid-declaration
      any: d = let { int: k = m; int: m = 1 } in k;  % error unknown-name
      any: e = let { int: k = 1, int: k = 2 } in k;  % error duplicate-name
      any: f = let { constraint 1 } in 1;            % error not-assignable
    ]]
  end)

  it("need one type for all the rows of an array of arrays", function()
    t.type_of("any: a = [[1], [2, 3]];", "a", "array [int] of array [int] of int")
    t.diagnostics("any: a = [[1], [2.0]];", { "1 no-common-type" })
    t.type_of("any: a = [[1], [2.0]];", "a", "array [int] of array [int] of float", { rules = "shackle" })
  end)

  it("allow _ beside an element that gives it a type", function()
    t.check [[
      any: a = [1, _];                % type a: array [int] of var int
      array [1..2] of var int: b = [_, _]; % error invalid-type
    ]]
  end)
end)

describe("functions", function()
  it("take the first overload in order of parameters, where Shackle finds no most specific one", function()
    t.check [[
      function string: f(float: a, int: b) = "";
      function bool: f(int: a, float: b) = true;
      any: r = f(1, 1);               % type r: bool
    ]]
  end)

  it("see $$E as int and $T as top in a body", function()
    t.check [[
      function $$E: next($$E: x) = x + 1;
      function $T: one($T: x) = 1;
      function $T: more($T: x) = x + 1;   % error no-overload
      function $T: fixed(any $T: x) = x;  % error not-assignable
      function $U: lost(int: x);          % error invalid-type
      any: r = next(true);                % type r: int
    ]]
  end)

  it("check a generic body again for the types of each call", function()
    t.check [[
      var bool: b;
      function any $T: pick(any $T: x, any $T: y) = if b then x else y endif;
      function any $T: same(any $T: x) = pick(x, x);
      any: p = same(1);
      any: q = same("s");             % error invalid-instance
    ]]
  end)

  it("take named arguments and defaults", function()
    t.check [[
      function int: pad(int: width, int: fill = 0) = width;
      any: a = pad(1) + pad(fill: 1, width: 2) + pad(1, fill: 2);
      any: b = pad(fill: 1);          % error no-overload
      any: c = pad(1, width: 2);      % error no-overload
      any: d = pad(width: 1, 2);      % error no-overload
      test native(int: a);
      any: e = native(a: 1);          % error no-overload
      test late(int: a = 1, int: b) = true; % error invalid-declaration
    ]]
  end)

  it("tell overloads apart by names, and not by enums", function()
    t.check [[
      enum Day = {Mon};
      test span(int: start, int: stop) = true;
      test span(int: start, int: length) = true;
      bool: a = span(1, stop: 2);
      bool: b = span(1, 2);           % error ambiguous-overload
      test on(int: d) = true;
      test on(Day: d) = true;         % error duplicate-function
      function int: half(int: n) = 1;
      function var float: half(var int: n) = 1.0; % error duplicate-function
    ]]
  end)

  it("leave out the annotated expression", function()
    t.check [[
      function ann: watch(var int: x :: annotated_expression) = empty_annotation;
      function ann: tag(var int: x :: annotated_expression, string: s) = empty_annotation;
      var 1..2: v :: watch :: tag("v") :: output;
      var 1..2: w :: v;               % error not-assignable
    ]]
  end)

  it("keep what their annotations promise", function()
    t.check [[
      annotation minizinc_value_propagator;
      annotation blackbox_exec(string: path);
      predicate a(list of var int: xs, int: n) :: minizinc_value_propagator :: blackbox_exec("a");
      predicate b(var int: x) :: minizinc_value_propagator :: blackbox_exec("b"); % error invalid-declaration
      predicate c(list of var int: xs) :: minizinc_value_propagator;              % error invalid-declaration
      test d(int: x, float: y) :: promise_commutative = true;                     % error invalid-declaration
    ]]
  end)
end)

describe("items", function()
  it("each demand their type", function()
    t.check [[
      var 1..3: v;
      constraint v + 1;               % error not-assignable
      solve minimize "v";             % error not-assignable
      solve satisfy;                  % error duplicate-item
      output [v];                     % error not-assignable
      output :: "raw" v;
      int: n = 1;
      n = 2;                          % error duplicate-item
      float: n;                       % error duplicate-name
    ]]
  end)

  it("name the objective _objective", function()
    t.check "any: best = _objective; var 0.0..1.0: cost; solve minimize cost; % type best: var float"
  end)

  it("take no name as par in output, and only warn of a string that depends on a var condition", function()
    local model = 'var 1..3: n;\noutput [if n > 1 then "s" else "" endif];\noutput ["*" | i in 1..n];'
    t.diagnostics(model, { "2 unfixed-condition", "3 invalid-type" })
    t.diagnostics(model, { "2 invalid-type", "3 invalid-type" }, { settings = { output_mode = "off" } })
  end)

  it("have none of Shackle's syntax", function()
    t.check [[
      any: (a, b) = (1, 2);           % error syntax
      any: c = case a of _ => b endcase; % error syntax
      any: d = lambda (int: n) => n;  % error syntax
    ]]
  end)

  it("get five errors for five mistakes, and none that follows from them", function()
    t.check [[
      include "globals.mzn";
      int: n = "eight";               % error not-assignable
      array [1..size] of var 1..n: q; % error unknown-name
      any: total = sum(q) + [1];      % error no-overload
      var 0..total: cost = total * 2;
      constraint all_different(q) /\ q[1, 2] > cost; % error invalid-index
      function var int: gap(int: i) = q[i] - ; % error syntax
      constraint forall(i in 1..n)(gap(i) > 0);
      solve minimize cost + total;
    ]]
  end)
end)
