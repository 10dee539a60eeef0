local t = require "settle.busted"

t.rule("unconstrained-variable", {
  valid = {
    "int: n = 1; var 1..3: x; var 1..3: y; var int: total = x + n; solve minimize y;",
  },
  invalid = {
    "array[1..3] of var bool: picks; % warning unconstrained-variable\noutput [show(picks)];",
    "var 1..3: x; % warning unconstrained-variable\nsolve :: int_search([x], input_order, indomain_min) satisfy;",
  },
})

local DAY = "enum Day = {Mon, Tue}; array[1..2] of var Day: plan;\n"

t.rule("enum-as-integer", {
  valid = { DAY .. "var 1..2: n; constraint plan[1] = Mon /\\ n = 1;" },
  invalid = {
    {
      code = DAY .. "constraint 2 > plan[1];",
      diagnostics = { "2 enum-as-integer `2`" },
      suggestions = { DAY .. "constraint Tue > plan[1];" },
    },
  },
})
