-- The `call` question and its neighbours, as a script of one's own meets them.
local settle = require "settle"
local t = require "settle.busted"

local SIZE = [[
declare function size(of: string): "letters";
declare function size<T>(of: T[], limit?: number): T;
declare function size(of: string | number): "digits";
]]

local function with(typing)
  return t.with({ rules = { extends = "tsc", typing = typing } })
end

describe("a `call` rule", function()
  it("tries signatures one by one, and passes on the failure of one", function()
    local last_wins = with({
      call = function(cx, call)
        local match, failure
        for index = #call.signatures, 1, -1 do
          match, failure = call:try(index)
          if match then
            return { type = match.result, matches = { match } }
          end
        end
        return failure and { type = cx.store.error, failure = failure }
      end,
    })
    last_wins.check(SIZE .. [[
      const a = size("word"); // type a: "digits"
      const b = size([true]); // type b: boolean
      size(null); // error not-assignable
    ]])
  end)

  it("tries a signature by a weaker relation", function()
    with({
      call = function(cx, call)
        return { type = cx:type(call:try(1, "weakly_assignable") and '"some"' or '"none"') }
      end,
    }).check(SIZE .. [[
      declare const mixed: string | null;
      const a = size(mixed), b = size(null); // type a: "some" // type b: "none"
    ]])
  end)

  it("resolves against another callee, or one signature of it", function()
    with({
      call = function(cx, call, base)
        return base(call.signatures[3] or cx:member(call.callee, "run"))
      end,
    }).check(SIZE .. [[
      declare const job: { run(times: number): "done" };
      const a = job(1), b = size("word"); // type a: "done" // type b: "digits"
      job("often"); // error not-assignable
    ]])
  end)

  it("sees the type arguments that were inferred", function()
    with({
      call = function(cx, _, base)
        return { type = cx.store:tuple(base().matches[1].inferred) }
      end,
    }).check(SIZE .. 'const a = size(["word"]); // type a: [string]')
  end)

  it("fails a call in its own words, at an argument", function()
    with({
      call = function(cx, call)
        local failure =
          { message = call.name .. " is retired", code = "not-callable", position = 1, notes = { "sorry" } }
        return { type = cx.store.error, failure = failure }
      end,
    }).diagnostics(
      SIZE .. 'size("word");',
      { { line = 4, column = 6, code = "not-callable", message = "size is retired" } }
    )
  end)

  it("leaves the arguments checked when it answers without them", function()
    with({
      call = function(cx)
        return { type = cx:type("1") }
      end,
    }).check(SIZE .. "size(absent); // error unknown-name")
  end)

  it("adds its note to an error that its alternative would not give, and to no other", function()
    local rule = function(cx, _, base)
      return { type = cx:type("unknown"), alternative = { type = base().type, note = "results are unknown here" } }
    end
    local text = SIZE .. 'const unit = size("word");\nconst a: string = unit;\nconst b: number = unit;'
    local found = settle.check_string(text, { stdlib = "builtin", rules = { "tsc", { typing = { call = rule } } } })
    assert.equal("results are unknown here", found.diagnostics[1].notes[1].message)
    assert.same({}, found.diagnostics[2].notes or {})
  end)

  for message, rule in pairs({
    ["a table such as { type = t }"] = function(cx)
      return cx:type("1")
    end,
    ["`matches` is a list of"] = function(cx)
      return { type = cx:type("1"), matches = { 1 } }
    end,
    ["the field 'message' is missing"] = function(cx)
      return { type = cx:type("1"), failure = {} }
    end,
    ["one of the 3 call.signatures, got 4"] = function(_, call)
      return call:try(4)
    end,
    ["did you mean"] = function(_, call)
      return call:try(1, "subtyp")
    end,
    ["the other callee must be a type"] = function(_, _, base)
      return base("size")
    end,
  }) do
    it("is refused with its place: " .. message, function()
      local _, failure = pcall(with({ call = rule }).check, SIZE .. 'size("word");')
      assert.matches(message, tostring(failure), 1, true)
      assert.matches("question_spec.lua:%d+", tostring(failure))
    end)
  end
end)

describe("`select`", function()
  local function seen_under(base, text)
    local seen = {}
    local function select(cx, call)
      seen[#seen + 1] = cx:position(call.node) .. ":" .. #call.matches
    end
    settle.check_string(text, { stdlib = "builtin", rules = { extends = base, select = select } })
    return seen
  end

  it("is asked at each call that matched, about the matches of the rule set", function()
    local text = SIZE .. 'declare function one(n: 1): 1;\none(1);\nsize("word");\nsize(null);'
    assert.same({ "5:1", "6:1" }, seen_under("tsc", text))
    assert.same({ "5:1", "6:2" }, seen_under("proposal", text))
  end)

  it("loses its reports with an attempt that is abandoned", function()
    local function select(cx, call)
      cx:report({ node = call.node, code = "seen", message = cx:show(call.arguments) })
    end
    local text = [[
      declare function step(n: number | string): string;
      let value: number | string = 0;
      while (value !== "") value = step(value);
    ]]
    t.diagnostics(text, { { line = 3, message = "string | number" } }, { rules = { extends = "tsc", select = select } })
  end)
end)

describe("the other questions of calls and checks", function()
  it("let `correlate` narrow an argument by the matches that can pass a test", function()
    local rules = {
      extends = "proposal",
      typing = {
        correlate = function(cx, test)
          return cx:type(test:passes(test.matches[1].result) and "1" or "never")
        end,
      },
    }
    t.check(
      [[
      declare function f(n: 1): "a";
      declare function f(n: 2 | 3): "b";
      declare const n: 1 | 2 | 3;
      if (f(n) === "b") { const seen = n; } // type seen: never
    ]],
      { rules = rules }
    )
  end)

  it("let `promise` say what a body must return", function()
    local text =
      "function f(n: 1): string;\nfunction f(n: 2): number;\nfunction f(n: 1 | 2): string | number { return 1; }"
    local function anything(cx)
      return cx:type("unknown")
    end
    t.diagnostics(text, { "3 overload-return" }, { rules = "exact" })
    t.diagnostics(text, {}, { rules = { extends = "exact", typing = { promise = anything } } })
  end)

  it("let `excess` spare some properties, and still find the others", function()
    with({
      excess = function(_, excess)
        return excess.name:sub(1, 1) ~= "_"
      end,
    }).check([[
      const a: { n: 1 } = { n: 1, _note: "" };
      const b: { n: 1 } = { _note: "", n: 1, m: 2 }; // error excess-property
    ]])
  end)

  it("let `write` refuse every kind of store", function()
    with({
      write = function(_, write)
        return write.name == "id" and "an id never changes" or nil
      end,
    }).check([[
      declare const row: { id: number; size: number };
      row.size = 1;
      row.id = 1; // error not-assignable
      row["id"] ||= 1; // error not-assignable
      row.id += 1; // error not-assignable
      row.id++; // error not-assignable
      [row.id] = [1]; // error not-assignable
    ]])
  end)

  it("let `variable` fix the type of a variable that would evolve", function()
    with({
      variable = function()
        return "fixed"
      end,
    }).check("let found = null;\nfound = 1; // error not-assignable")
  end)

  it("keep an annotation, and what is inferred from it, when `annotation` passes", function()
    with({ annotation = function() end }).check([[
      declare function keep<T>(use: (value: T) => void): T;
      const kept = keep((value: string) => {}); // type kept: string
      const f: (n: number) => void = (s: string) => {}; // error not-assignable
    ]])
  end)

  it("refuse an answer of the wrong kind", function()
    local function one()
      return 1
    end
    local text = "declare const o: { n: number };\nlet n = o.n;\no.n = 1;\nn === 2;"
    for key, message in pairs({ compare = "a boolean", write = "the words of a refusal", variable = '"fixed"' }) do
      local _, failure = pcall(with({ [key] = one }).check, text)
      assert.matches(message, tostring(failure), 1, true)
    end
  end)
end)
