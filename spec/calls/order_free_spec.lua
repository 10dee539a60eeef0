local settle = require("settle")
local busted = require("settle.busted")

local exact, proposal = busted.with({ rules = "exact" }), busted.with({ rules = "proposal" })
local uof, ordered = busted.with({ rules = "uof" }), busted.with({ rules = "exact,ordered" })

local DIAGONAL = [[
declare function mix(a: "r", b: "r"): "red";
declare function mix(a: "b", b: "b"): "blue";
declare const x: "r" | "b", y: "r" | "b", wide: "r" | "b" | "g";
]]

describe("order-free overloads", function()
  it("give the union of the results that the arguments reach", function()
    for _, t in ipairs({ exact, proposal }) do
      t.check([[
        declare function size(x: string): "chars";
        declare function size(x: number[]): "items";
        declare function size(x: null): "none";
        declare const value: string | number[];
        const r = size(value); // type r: "chars" | "items"
      ]])
    end
  end)

  it("name the kind of failure, with a witness", function()
    exact.diagnostics(DIAGONAL .. 'mix("g", "g");\nmix(wide, "r");\nmix("r");', {
      { line = 4, code = "no-overload", witness = { '"g"', '"g"' } },
      { line = 5, code = "excess-argument", text = "wide", witness = { '"g"', '"r"' } },
      { line = 6, code = "no-overload", witness = { '"r"' } },
    })
    exact.diagnostics(DIAGONAL .. 'mix(x, "r");', {
      {
        line = 4,
        code = "uncovered-call",
        witness = { '"b"', '"r"' },
        message = 'no overload of mix takes ("b", "r")',
      },
    })
  end)

  it("leave a gap unseen when only each position is tested", function()
    proposal.check(DIAGONAL .. 'const r = mix(x, y); // type r: "red" | "blue"\nmix(wide, y); // error excess-argument')
  end)

  it("let a trap cover the rest, and record that it is reached", function()
    local seen = {}
    local listener = {
      on = {
        call = function(_, call)
          seen[#seen + 1] = call.trap ~= nil
        end,
      },
    }
    local source = DIAGONAL:gsub("declare const", "declare function mix(...rest: any[]): throws Error;\n%0")
    exact.check(
      source .. 'const r = mix(x, y); // type r: "red" | "blue"\nmix("r", "r");',
      { rules = { "exact", listener } }
    )
    assert.same({ true, false }, seen)
  end)

  it("send each combination to its first overload when ordered", function()
    ordered.check([[
      declare function parse(text: string): number;
      declare function parse(text: string | undefined): number | undefined;
      declare const maybe: string | undefined;
      const sure = parse("1"), unsure = parse(maybe); // type sure: number // type unsure: number | undefined
    ]])
  end)

  it("type literals and callbacks in a context that the overloads share", function()
    exact.check([[
      declare function open(o: { raw: true }): "bytes";
      declare function open(o: { raw: false; encoding?: string }): "text";
      const bytes = open({ raw: true }); // type bytes: "bytes"
      declare function on(event: "key", run: (code: number) => void): void;
      declare function on(event: "text", run: (text: string) => void): void;
      declare const event: "key" | "text";
      on("key", a => { const code = a; }); // type code: number
      on(event, a => { const both = a; }); // type both: number | string
    ]])
  end)

  it("infer for each generic overload", function()
    exact.check([[
      declare function first<T>(list: T[]): T;
      declare function first(text: string): "char";
      declare function keep<T, S extends T>(list: T[], test: (x: T) => x is S): S[];
      declare function keep<T>(list: T[], test: (x: T) => boolean): T[];
      declare const either: number[] | string;
      const r = first(either); // type r: number | "char"
      const kept = keep([1, 2], n => n > 1); // type kept: number[]
    ]])
  end)

  it("say nothing of the result when an argument is any", function()
    exact.check(DIAGONAL .. "declare const loose: any;\nconst r = mix(loose, loose); // type r: any")
  end)

  it("explain a result that a more general overload has widened", function()
    local source = 'declare function get(key: "port"): number;\ndeclare function get(key: string): string;\n'
    local found = settle.check_string(source .. 'const port: number = get("port");', { stdlib = "builtin" }).diagnostics
    assert.matches("the call reaches overloads 1, 2", require("dkjson").encode(found[1].notes), 1, true)
  end)

  it("keep first-match for the standard library", function()
    exact.check("const total = [1, 2].reduce((sum, n) => sum + n, 0); // type total: number")
  end)

  it("let a script select among the matches", function()
    local last = {
      select = function(_, call)
        return { call.matches[#call.matches] }
      end,
    }
    exact.check(DIAGONAL .. 'const r = mix(x, y); // type r: "blue"', { rules = { "proposal", last } })
  end)
end)

describe("unions of functions", function()
  local TOOLS = [[
    declare const tool: ((n: 1 | 2) => "low") | ((n: 2 | 3) => "high");
    declare const low: 1 | 2;
  ]]

  it("must take the call in every member under exact", function()
    exact.check(TOOLS .. 'const r = tool(2); // type r: "low" | "high"\ntool(low); // error not-assignable')
  end)

  it("type a callback for whichever member calls it", function()
    exact.check([[
      declare const each: ((run: (n: number) => void) => 1) | ((run: (s: string) => void) => 2);
      const r = each(item => { const seen = item; }); // type r: 1 | 2 // type seen: number | string
    ]])
  end)

  it("are a set of overloads under uof, of which one must match", function()
    uof.check(TOOLS .. 'const r = tool(low); // type r: "low" | "high"\ntool(1); // error no-overload')
  end)

  it("list the combinations under uof up to the limit, and warn beyond it", function()
    uof.check(DIAGONAL .. "mix(x, y); // error uncovered-call", { settings = { coverage_limit = 4 } })
    uof.check(DIAGONAL .. "mix(x, y); // warning coverage-undecided", { settings = { coverage_limit = 3 } })
  end)
end)

describe("exact", function()
  it("matches the overloads of a function that is passed as a value", function()
    exact.check([[
      declare function flip(x: "up"): "down";
      declare function flip(x: "down"): "up";
      declare function run<A, B>(input: A, f: (input: A) => B): B;
      declare const ways: ("up" | "down")[];
      const one = run("up", flip); // type one: "down"
      const all = ways.map(flip); // type all: ("up" | "down")[]
    ]])
  end)

  it("correlates two reads of one unchanging value", function()
    exact.check([[
      type Cell = { value: number; show(v: number): "n" } | { value: string; show(v: string): "s" };
      function render(cell: Cell, other: Cell, moving: Cell) {
        const r = cell.show(cell.value); // type r: "n" | "s"
        cell.show(other.value); // error not-assignable
        moving = [cell, other][0];
        moving.show(moving.value); // error not-assignable
      }
    ]])
  end)

  it("correlates what was taken from one value, a spread union of tuples, and a write", function()
    exact.check([[
      type Cell = { value: number; first: number; show(v: number): 1 } | { value: ""; first: ""; show(v: ""): 2 };
      declare function pair(key: "n", value: number): 1;
      declare function pair(key: "s", value: string): 2;
      function render(cell: Cell, { value, show }: Cell, entry: ["n", number] | ["s", string]) {
        const a = show(value), b = pair(...entry); // type a: 1 | 2 // type b: 1 | 2
        const first = cell.first;
        cell.show(first);
        show(first); // error not-assignable
        const both: [number, number] | ["", ""] = [cell.value, cell.first];
        cell.value = cell.first;
        cell.value = value; // error not-assignable
      }
    ]])
  end)

  it("lets a member of a union ignore arguments that another member needs", function()
    exact.check([[
      declare const notify: (() => void) | ((message: string) => void);
      notify("hello");
      notify(); // error arity
      notify("hello", "again"); // error arity
    ]])
  end)

  it("writes through a union only what keeps the object in it", function()
    exact.check([[
      function set(o: { n: 1 | 2 } | { n: 2 | 3; wide: true }, list: string[] | number[]) {
        o.n = 2;
        o["n"] = 3; // error not-assignable
        list[0] = "a"; // error not-assignable
      }
    ]])
  end)

  it("compares whatever may be one value", function()
    exact.check([[
      declare const a: { a: 1 }, b: { b: 1 }, other: { a: 2 };
      a === b;
      a === other; // error no-overlap
    ]])
  end)
end)

describe("reordering overloads", function()
  local PARAMETERS = { "1", "2", "3", "1 | 2", "2 | 3", "number", "string", "{ k: 1 }", "{ k: 1 | 2 }", "T", "T[]" }
  local VALUES = { "1", "2", "low", "high", "text", "{ k: 1 }", "tagged", "[1]" }
  local HEADER = "declare const low: 1 | 2, high: 2 | 3, text: string, tagged: { k: 1 | 2 };\n"

  local function generator(seed)
    return function(count)
      seed = seed * 16807 % 2147483647
      return seed % count + 1
    end
  end

  local function canonical(text)
    local words = {}
    for word in text:gmatch("[%w_]+") do
      words[#words + 1] = word
    end
    table.sort(words)
    return table.concat(words, " ")
  end

  local function answers(overloads, calls, rules)
    local source = HEADER .. table.concat(overloads, "\n") .. "\n" .. calls
    local result, lines = settle.check_string(source, { rules = rules, stdlib = "builtin", types = true }), {}
    for _, diagnostic in ipairs(result.diagnostics) do
      lines[#lines + 1] = diagnostic.line .. " " .. diagnostic.code
    end
    for _, variable in ipairs(result.types) do
      lines[#lines + 1] = variable.line > #overloads + 1 and variable.name .. ": " .. canonical(variable.type) or nil
    end
    return lines, source
  end

  for _, rules in ipairs({ "proposal", "exact" }) do
    it("changes no answer under " .. rules, function()
      for seed = 1, 25 do
        local random, overloads, calls = generator(seed * 7919), {}, {}
        for index = 1, 2 + random(3) do
          local a, b = PARAMETERS[random(#PARAMETERS)], PARAMETERS[random(#PARAMETERS)]
          local generic = (a .. b):find("T")
          local result = generic and ("[T, 'r%d']"):format(index) or ("'r%d'"):format(index)
          overloads[index] = ("declare function f%s(a: %s, b: %s, c?: (x: %s) => void): %s;"):format(
            generic and "<T>" or "",
            a,
            b,
            a,
            result
          )
        end
        for index = 1, 10 do
          local callback = random(3) == 1 and ", x => {}" or ""
          calls[index] = ("const r%d = f(%s, %s%s);"):format(
            index,
            VALUES[random(#VALUES)],
            VALUES[random(#VALUES)],
            callback
          )
        end
        local before = answers(overloads, table.concat(calls, "\n"), rules)
        for index = #overloads, 2, -1 do
          local other = random(index - 1)
          overloads[index], overloads[other] = overloads[other], overloads[index]
        end
        local after, source = answers(overloads, table.concat(calls, "\n"), rules)
        assert.same(before, after, source)
      end
    end)
  end
end)
