-- Large and hostile inputs, end to end. Each input within a limit ends in a planted error, which shows that the
-- checker got that far and still knows the types. The cases tagged "heavy" are the full sizes of docs/limits.md.
local settle = require "settle"

local function repeated(count, format, separator)
  local parts = {}
  for n = 1, count do
    parts[n] = (format:gsub("#%+", tostring(n + 1)):gsub("#", tostring(n)))
  end
  return table.concat(parts, separator or "\n")
end

local function codes_of(text, options)
  options = options or {}
  options.stdlib = "builtin"
  local codes = {}
  for index, diagnostic in ipairs(settle.check_string(text, options).diagnostics) do
    codes[index] = diagnostic.code
  end
  return codes
end

local WRONG = "const wrong: null = "

local WITHIN = {
  {
    "else-if arms",
    quick = 2000,
    source = function(n)
      local arms = repeated(n, "if (x === #) return #;", " else ")
      return ("function f(x: 0 | %s) { %s else { const zero: 0 = x; %s x; } }"):format(
        repeated(n, "#", "|"),
        arms,
        WRONG
      )
    end,
  },
  {
    "terms in one sum",
    quick = 20000,
    source = function(n)
      return "declare const n: number;" .. WRONG .. repeated(n, "n", " + ")
    end,
  },
  {
    "operands of one condition",
    quick = 2000,
    heavy = 20000,
    source = function(n)
      local test = repeated(n, "x === #", " || ")
      return ("function f(x: 0 | %s) { if (%s) return; const zero: 0 = x; %s x; }"):format(
        repeated(n, "#", "|"),
        test,
        WRONG
      )
    end,
  },
  {
    "calls in one chain",
    quick = 2000,
    heavy = 20000,
    source = function(n)
      return "interface Step { next(): Step } declare const step: Step;" .. WRONG .. "step" .. (".next()"):rep(n)
    end,
  },
  {
    "nested callbacks",
    quick = 60,
    source = function(n)
      local call = "declare function run<T>(f: (n: number) => T): T;"
      return call .. WRONG .. repeated(n, "run(n# => ", "") .. "n1" .. (")"):rep(n)
    end,
  },
  {
    "union members, each with a case",
    quick = 3000,
    heavy = 100000,
    source = function(n)
      local format = 'function f(x: "last" | %s) { switch (x) { %s default: const last: "last" = x; %s x; } }'
      return format:format(repeated(n, '"w#"', "|"), repeated(n, 'case "w#": return x;'), WRONG)
    end,
  },
  {
    "tagged members, each with a test",
    quick = 500,
    heavy = 20000,
    source = function(n)
      local members, tests = repeated(n, "{ tag: #; v#: 1 }", "|"), repeated(n, "if (x.tag === #) return x.v#;")
      return ("function f(x: { tag: 0; rest: 1 } | %s) { %s %s x.rest; }"):format(members, tests, WRONG)
    end,
  },
  {
    "statements in one block",
    quick = 3000,
    heavy = 100000,
    source = function(n)
      return ("function f(c: boolean) { let x: number | string | null = 0; %s %s x; }"):format(
        repeated(n, "if (c) x = #;"),
        WRONG
      )
    end,
  },
  {
    "interfaces that each hold the next",
    quick = 2000,
    heavy = 100000,
    source = function(n)
      local chains = repeated(n, "interface A# { next: A#+ } interface B# { next: B#+ }")
      local ends = ("interface A%d { end: 1 } interface B%d { end: 2 }"):format(n + 1, n + 1)
      return chains .. ends .. "declare const a: A1; const b: B1 = a;"
    end,
  },
  {
    "interfaces that each extend the next",
    quick = 2000,
    heavy = 100000,
    source = function(n)
      local chain = repeated(n, "interface A# extends A#+ {}") .. ("interface A%d { end: 1 }"):format(n + 1)
      return chain .. "declare const a: A1;" .. WRONG .. "a.end"
    end,
  },
  {
    "kilobytes in one file",
    quick = 100,
    heavy = 16384,
    source = function(n)
      local unit = "function f#(items: string[], limit: number) { return limit > 0 ? items.slice(0, limit) : items; }"
      return repeated(math.ceil(n * 1024 / #unit), unit) .. WRONG .. "f1([], 1)"
    end,
  },
}

describe("TypeScript within the limits:", function()
  for _, case in ipairs(WITHIN) do
    for _, size in ipairs({ "quick", "heavy" }) do
      if case[size] then
        it(("%d %s%s"):format(case[size], case[1], size == "heavy" and " #heavy" or ""), function()
          assert.same({ "not-assignable" }, codes_of(case.source(case[size])))
        end)
      end
    end
  end
end)

local BEYOND = {
  { "200,000 nested brackets", "const deep = " .. ("["):rep(200000) .. ("]"):rep(200000) .. ";" },
  { "200,000 nested blocks", ("{"):rep(200000) .. ("}"):rep(200000) },
  { "200,000 nested type arguments", "type Deep = " .. ("Array<"):rep(200000) .. "1" .. (">"):rep(200000) .. ";" },
  { "an alias that expands without end", "type Grow<T> = T extends 0 ? 0 : Grow<[T]>; declare const g: Grow<1>;" },
  {
    "generics that expand without end as they are compared",
    [[
      interface A<T> { next: A<T[]>; value: T }
      interface B<T> { next: B<T[]>; value: T }
      declare const a: A<1>; const b: B<1> = a;
    ]],
  },
  {
    "an exponential alias",
    "type T41 = [1];" .. repeated(40, "type T# = [...T#+, ...T#+];") .. "declare const t: T1;",
  },
  {
    "a template literal with billions of members",
    "type D = 0|1|2|3|4|5|6|7|8|9; type Code = `" .. ("${D}"):rep(10) .. "`; declare const code: Code;",
  },
}

describe("TypeScript beyond the limits:", function()
  for _, case in ipairs(BEYOND) do
    it(case[1] .. " gives `limit`, and checking goes on", function()
      local codes = codes_of(case[2] .. "\n" .. WRONG .. "1;")
      assert.equal("not-assignable", table.remove(codes))
      assert.equal("limit", codes[1])
      for _, code in ipairs(codes) do
        assert.equal("limit", code)
      end
    end)
  end

  it("covering past its budget warns", function()
    local source = repeated(20, "declare function f(a: #, b: #): #; declare function f(a: #, b: #+): 0;")
      .. ("declare const n: %s; f(n, n);"):format(repeated(20, "#", "|"))
    assert.same({ "uncovered-call" }, codes_of(source))
    assert.same({ "coverage-undecided" }, codes_of(source, { settings = { cover_budget = 1 } }))
  end)
end)
