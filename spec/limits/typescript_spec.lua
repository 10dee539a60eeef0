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
    "nested connectives in a constant",
    quick = 80,
    source = function(n)
      local test = ("("):rep(n) .. 'typeof x === "string"' .. (" && c) || c)"):rep(math.floor(n / 2))
      return ("function f(x: string | number, c: boolean) { const test = %s; if (test) { %s x; } }"):format(test, WRONG)
    end,
  },
  {
    "uses of each constant in the next",
    quick = 40,
    source = function(n)
      local constants = repeated(4, "const c#+ = c#" .. (" || c#"):rep(n - 1) .. ";")
      local format = 'function f(x: string | number) { const c1 = typeof x === "string"; %s if (c5) { %s x.length; } }'
      return format:format(constants, WRONG)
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
    "properties tested between writes to a table",
    quick = 1000,
    heavy = 20000,
    source = function(n)
      local body = repeated(n, 'if (o.p#) o.p#.length; o[key] = "a";')
      return ("function f(o: { [key: string]: string | undefined }, key: string) { %s %s o; }"):format(body, WRONG)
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

local function nested(open, middle, close)
  return function(n)
    return "declare function f<T>(x: T): T; const a = " .. open:rep(n) .. middle .. close:rep(n) .. ";"
  end
end

local function digits(n)
  return repeated(n, "#", "|")
end

---The name of each limit, a size that passes, one that does not, and the input of a size.
local EDGES = {
  { "nested parentheses", 2490, 2500, nested("(", "1", ")") },
  { "nested arrays", 500, 2500, nested("[", "1", "]") },
  { "nested objects", 500, 1250, nested("{ a: ", "1", "}") },
  { "nested calls", 500, 2500, nested("f(", "1", ")") },
  { "nested callbacks", 300, 2500, nested("f(() => ", "1", ")") },
  {
    "thousands of members in a template literal type #heavy",
    100,
    101,
    function(n)
      return ("type A = %s; type B = %s; declare const a: `${A}-${B}`;"):format(digits(n), digits(1000))
    end,
  },
  {
    "thousands of elements in a tuple #heavy",
    200,
    201,
    function(n)
      return ("type A = [%s]; declare const a: [%s];"):format(repeated(1000, "0", ","), repeated(n, "...A", ","))
    end,
  },
  {
    "levels of a recursive conditional type",
    95,
    101,
    function(n)
      local build = 'type Build<A extends 0[]> = A["length"] extends %d ? [] : [0, ...Build<[0, ...A]>];'
      return build:format(n) .. "declare const a: Build<[]>;"
    end,
  },
  {
    "rounds of a conditional type that calls itself last",
    999,
    1000,
    function(n)
      local peel = "type Peel<S> = S extends `x${infer Rest}` ? Peel<Rest> : S;"
      return peel .. ('declare const a: Peel<"%s">;'):format(("x"):rep(n))
    end,
  },
}

describe("TypeScript at a limit:", function()
  for _, edge in ipairs(EDGES) do
    it(("%d and not %d %s"):format(edge[2], edge[3], edge[1]), function()
      assert.same({}, codes_of(edge[4](edge[2])))
      assert.equal("limit", codes_of(edge[4](edge[3]))[1])
    end)
  end

  it("a body is checked for 4,096 regions of one overload, and not for more", function()
    local function source(count)
      local names, lines = repeated(count, "p#: boolean", ", "), {}
      for n = 1, count do
        lines[n] = ("function f(%s): 1;"):format((names:gsub("p" .. n .. ": boolean", "p" .. n .. ": true")))
      end
      return table.concat(lines, "\n") .. ("function f(%s): 1 { return 1; }"):format(names)
    end
    assert.same({}, codes_of(source(13)))
    assert.same({ "coverage-undecided" }, codes_of(source(14)))
  end)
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
