-- The questions that TypeScript puts to typing rules. docs/typing.md has an example of each, which is replayed.
local settle = require "settle"
local t = require "settle.busted"

local function under(typing)
  return { rules = { "tsc", { name = "mine", typing = typing } } }
end

local function answering(text)
  return function(cx)
    return cx:type(text)
  end
end

describe("a rule for a node kind", function()
  it("is asked about every node of a chain, where the checker would loop over it", function()
    local seen = {}
    local function note(cx, node)
      seen[cx:text(node)] = true
    end
    t.check(
      "declare const c: boolean; const a = 1 + 2 + 3, b = c ? 1 : c ? 2 : 3; type U = 'x' | 'y'; declare const u: U;",
      under({ binary = note, conditional = note, literal_type = note })
    )
    for _, text in ipairs({ "1 + 2", "1 + 2 + 3", "c ? 2 : 3", "'x'", "'y'" }) do
      assert.is_true(seen[text], text)
    end
  end)

  it("replaces the complaints about its node, but not those about the parts", function()
    t.diagnostics("const a = {} * 2;\nconst b = missing * 2;", { "2 unknown-name" }, under({ binary = answering("1") }))
  end)

  it("is asked about a written type that nothing uses, and not about the text that it reads itself", function()
    local function rule(cx, node)
      if node.name == "any" and not cx:is_ambient(node) then
        cx:report({ node = node, message = "no any" })
        return cx:type("any[]")
      end
    end
    t.check(
      "interface I { f(): any } // error mine\nlet a: any; // error mine // type a: any[]",
      under({ keyword_type = rule })
    )
  end)

  it("gives each kind of binding its type, unless that has an annotation", function()
    local function rule(cx, node)
      return not cx:is_ambient(node) and cx:type("unknown") or nil
    end
    t.check(
      [[
      let open; // type open: unknown
      const written: 1 = 1; // type written: 1
      const { part }: { part: 1 } = { part: 1 }; // type part: unknown
      [1].map((given) => 0); // type given: unknown
      class C { field = 1; read() { const copy: number = this.field; } } // error not-assignable
      ]],
      under({ declarator = rule, binding_element = rule, parameter = rule, property = rule })
    )
  end)

  it("can ask what is expected of its node while the call around it is being resolved", function()
    local function rule(cx, node)
      return cx:expected_type(node)
    end
    t.check("declare function f(a: 'x'): void; declare function f(a: 2): 2; f(1);", under({ number = rule }))
  end)

  it("is asked about JSX", function()
    local options = under({ jsx_element = answering("'markup'") })
    options.path = "a.tsx"
    t.type_of("const page = <p />;", "page", '"markup"', options)
  end)

  it("has its report dropped with an abandoned attempt, and silenced by a directive", function()
    local function rule(cx, node)
      if cx:check(node.operand) == cx:type("0") then
        cx:report({ node = node, message = "only zero" })
      end
    end
    t.diagnostics(
      [[
      function f(go: boolean) {
        let n: 0 | 1 = 0, m: number | string = "";
        while (go) { m = +n; n = m ? 1 : 0; }
        const zero: 0 = 0;
        // @ts-ignore
        +zero;
        +zero;
      }]],
      { "7 mine" },
      under({ unary = rule })
    )
  end)

  it("is stopped, with its line, when it asks its own question", function()
    local function rule(cx, node)
      return cx:check(node)
    end
    local _, failure = pcall(settle.check_string, "1;", under({ number = rule }))
    assert.matches("questions_spec.lua:%d+: the rule for `number` asks its own question without end", failure.message)
  end)

  it("must name a kind that has a type", function()
    local _, failure = pcall(settle.check_string, "1;", under({ binnary = print }))
    assert.matches("unknown question 'binnary'; did you mean 'binary'", failure.message)
  end)
end)

describe("a rule for slots", function()
  it("is keyed by the property, however that is reached", function()
    t.check(
      [[
      interface Login { secret: string; name: string }
      declare const login: Login, other: { secret: string };
      const a = login.secret, b = login["secret"], { secret } = login; // type a: 0 // type b: 0 // type secret: 0
      const c = login.name, d = other.secret; // type c: string // type d: string
      ]],
      under({ slot = { ["Login.secret"] = answering("0") } })
    )
  end)

  it("changes nothing in a mapped type or a spread while it gives no answer", function()
    t.check(
      [[
      type Shape = { a?: 1 | undefined; b?: 2 };
      declare const whole: Required<Shape>, same: Readonly<Shape>;
      const a = whole.a, b = same.b; // type a: 1 // type b: 2 | undefined
      const c = { a: 3 as 3, ...same }.a; // type c: 1 | 3
      const blank: Readonly<Shape> = { b: undefined };
      ]],
      under({ slot = function() end })
    )
  end)
end)

describe("a rule for inference", function()
  it("gets the candidates from both sides, and its answer is held to the bound", function()
    local function rule(cx, candidates)
      return cx.store:tuple({ cx:union(candidates.lower), cx:union(candidates.upper) })
    end
    t.check(
      [[
      declare function both<T>(value: T | 1, use: (value: T) => void): T;
      declare const use: (value: unknown) => void, text: string;
      const free = both(text, use); // type free: [string, unknown] // error not-assignable
      declare function bounded<T extends number>(): T;
      const cut = bounded(); // type cut: number
      ]],
      under({ infer = rule })
    )
  end)
end)

describe("a rule for narrowing", function()
  it("is asked about tests that no built-in rule narrows by", function()
    local function rule(cx, flow)
      local remainder = flow.test.left and flow.test.left.operator == "%" and flow.test.left
      return remainder and flow:is(remainder.left) and cx:type(flow.holds and "0 | 2" or "1 | 3") or nil
    end
    t.check(
      [[
      function f(box: { n: number }) {
        if (!(box.n % 2 < 1)) { const odd = box.n; return; } // type odd: 1 | 3
        const even = box.n; // type even: 0 | 2
      }]],
      under({ narrow = rule })
    )
  end)
end)

describe("a rule for effects", function()
  it("may leave the declared type, on one way or round a loop, until an assignment", function()
    local function rule(cx, flow)
      return flow:is(flow.test.arguments[1]) and cx:type("null") or nil
    end
    t.check(
      [[
      declare function release(text: unknown): void;
      function f(a: string, b: string, go: boolean) {
        if (go) release(a);
        const maybe = a; // type maybe: string | null
        a = "";
        const again = a; // type again: string
        while (go) { const round = b; release(b); } // type round: string | null
      }]],
      under({ effect = { release = rule } })
    )
  end)

  it("is not asked about the facts of another script", function()
    local function always(cx, flow)
      return flow.fact and cx:type("true")
    end
    local function read(cx, node)
      return cx:fact(node, "called", node.operand)
    end
    local text = "declare const a: 1; declare function f(): void; f(); const known = void a;"
    t.type_of(text, "known", "true", under({ effect = always, unary = read }))
    local apart = { "tsc", { typing = { effect = always } }, { typing = { unary = read } } }
    t.type_of(text, "known", "undefined", { rules = apart })
  end)
end)

describe("rules that only call base", function()
  it("change no answer", function()
    local typing = { slot = true, infer = true, narrow = true, effect = true, call = true }
    for kind in pairs(require("settle.helpers.tables").merge(typing, require("settle.typescript").typed_kinds())) do
      typing[kind] = function(_, _, base)
        return base()
      end
    end
    for _, name in ipairs({ "calls-invalidate", "exact-optional", "has-narrows", "unchecked-index" }) do
      local path = ("spec/typing/variants/%s.ts"):format(name)
      local plain = settle.check_files(path, { rules = "tsc", stdlib = "builtin", types = true })
      local rules = { "tsc", { typing = typing, operators = { Unused = {} } } }
      local asked = settle.check_files(path, { rules = rules, stdlib = "builtin", types = true })
      assert.is_not_nil(plain.types[1])
      assert.same({ plain.diagnostics, plain.types }, { asked.diagnostics, asked.types })
    end
  end)
end)
