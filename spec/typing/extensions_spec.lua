-- What a script can add to a language: operators, declarations and syntax.
local lpeg = require "lpeg"
local settle = require "settle"
local shell = require "spec.support.shell"
local t = require "settle.busted"

local function under(script)
  return { rules = { "tsc", script }, stdlib = "builtin" }
end

local function failure_of(script, text)
  local finished, failure = pcall(settle.check_string, text or "1;", under(script))
  assert.is_false(finished)
  assert.equal("script", failure.code)
  return failure.message
end

local function wrapper(parts)
  return { declarations = "type Wrap<T> = intrinsic;", operators = { Wrap = parts } }
end

local function operand(_, use)
  return use:arguments()[1]
end

describe("an operator", function()
  it("with no parts fits only itself, and survives substitution, inference and printing", function()
    t.check(
      [[
      type Twice<T> = Wrap<Wrap<T>>;
      declare function open<T>(value: Wrap<T>): T;
      declare const twice: Twice<1>;
      const once = open(twice); // type once: Wrap<1>
      const wider: Wrap<number> = once; // error not-assignable
      const bare: 1 = once; // error not-assignable
      type Inner<W> = W extends Wrap<infer T> ? T : never;
      declare const inner: Inner<Wrap<"a">>; // type inner: "a"
      ]],
      under(wrapper({}))
    )
  end)

  it("has the members, keys, calls and elements of its bound", function()
    t.check(
      [[
      declare const shape: Wrap<{ a: 1 } | { a: 2; b: 3 }>, run: Wrap<() => 4>, list: Wrap<5[]>;
      const a = shape.a, four = run(), [five] = list; // type a: 1 | 2 // type four: 4 // type five: 5
      for (const item of list) {} // type item: 5
      declare const key: keyof Wrap<{ a: 1; b: 2 }>; // type key: "a" | "b"
      declare const common: keyof typeof shape; // type common: "a"
      declare const part: Wrap<{ a: 1 }>["a"]; // type part: 1
      ]],
      under(wrapper({ bound = operand }))
    )
  end)

  it("is evaluated again when type arguments are put in", function()
    local function evaluate(cx, arguments)
      return type(arguments[1].value) == "number" and cx:literal(arguments[1].value + 1) or nil
    end
    t.check(
      "declare function next<N extends number>(n: N): Wrap<N>; const three = next(next(1)); // type three: 3",
      under(wrapper({ evaluate = evaluate }))
    )
  end)

  it("can make claims through recursive types, and can refuse its bound", function()
    local parts = { bound = operand }
    function parts.as_target(_, source, target)
      return source.name == "Wrap" and { all = { { source:bound(), target:bound() } } }
    end
    function parts.as_source(_, _, target)
      if target.kind == "record" then
        return false
      end
    end
    t.check(
      [[
      interface Ones { value: 1; next: Wrap<Ones> }
      interface Numbers { value: number; next: Wrap<Numbers> }
      declare const ones: Ones, numbers: Numbers;
      const up: Numbers = ones;
      const down: Ones = numbers; // error not-assignable
      const bare: { value: 1 } = ones.next; // error not-assignable
      ]],
      under(wrapper(parts))
    )
  end)

  it("is refused, with its line, when a part answers wrongly or never ends", function()
    local function text()
      return "number"
    end
    local function endless(cx, arguments)
      return cx:apply("Wrap", cx.store:array(arguments[1]))
    end
    local use = "const a: Wrap<1> = 1; const b: 2 = a;"
    local place = "extensions_spec.lua:%d+: "
    assert.matches(
      place .. "`bound` of the operator Wrap must return nil or a type",
      failure_of(wrapper({ bound = text }), use)
    )
    assert.matches(place .. "`as_target` .* a pair of types", failure_of(wrapper({ as_target = text }), use))
    assert.matches(place .. "`evaluate` .* without end", failure_of(wrapper({ evaluate = endless }), use))
  end)

  it("needs a capital, known parts and a name of its own", function()
    assert.matches("starts with a capital", failure_of({ operators = { keyof = {} } }))
    assert.matches("did you mean 'bound'", failure_of({ operators = { A = { bounds = print } } }))
    assert.matches("already defined", failure_of({ extends = { { operators = { A = {} } } }, operators = { A = {} } }))
  end)
end)

describe("a type that a script makes straight from the store", function()
  it("needs no data", function()
    local made = {}
    local function rule(cx, node)
      local store = cx.store
      made.Declared = made.Declared
        or store:declare({ name = "Declared", shape = { properties = { { name = "a", type = cx:type("1") } } } })
      made.Empty = made.Empty or store:declare({ name = "Empty" })
      made.Applied = made.Applied or store:deferred(store:operator({ name = "applied" }), { cx:type("1") })
      return made[node.name.name]
    end
    t.check(
      [[
      declare const declared: Declared, empty: Empty; // type declared: Declared
      declare const applied: Applied; // type applied: applied<1>
      const a = declared.a; // type a: 1
      declare const key: keyof Declared; // type key: "a"
      const copy = { ...declared, ...empty }; // type copy: { a: 1 }
      const wrong: string[] = [declared, empty]; // error not-assignable
      const same: Applied = applied, other: Applied = 1; // error not-assignable
      empty.a; // error missing-property
      ]],
      under({ typing = { type_reference = rule } })
    )
  end)
end)

describe("declarations", function()
  it("come from a file beside the script, and a later layer's overloads go first", function()
    shell.with_folder(function(folder)
      shell.write(folder .. "/more.d.ts", "interface Math { abs(x: 0): 'zero'; abs(x: 1): 'one' }")
      shell.write(folder .. "/more.lua", "return { declarations = 'more.d.ts' }")
      t.check(
        'const a = Math.abs(0), b = Math.abs(1), c = Math.abs(2); // type a: "zero" // type b: 1 // type c: number',
        { rules = { "tsc", folder .. "/more.lua", { declarations = "interface Math { abs(x: 1): 1 }" } } }
      )
    end)
  end)

  it("are checked, and a fault is reported at its place in the script", function()
    shell.with_folder(function(folder)
      shell.write(folder .. "/slip.lua", "return {\n  declarations = [[\n    declare const a: Nmber;\n  ]],\n}")
      local found = settle.check_string("1;", under(folder .. "/slip.lua")).diagnostics[1]
      assert.same(
        { "slip.lua", 3, 22, "unknown-name" },
        { found.file:match("[^/]*$"), found.line, found.column, found.code }
      )
    end)
  end)

  it("name the script when their file is missing", function()
    assert.matches("in declarations: .*absent.d.ts", failure_of({ declarations = "absent.d.ts" }))
  end)
end)

describe("a type form", function()
  local function form(pattern, after, meaning)
    return {
      syntax = {
        {
          pattern = pattern,
          after = after,
          meaning = meaning or function(cx)
            return cx:type("number")
          end,
        },
      },
    }
  end

  it("may be one word, wherever that stands", function()
    t.check(
      "let a: int = 1, b: int[], c: Map<int, int>; function f(d: int) {} // type a: number // type d: number",
      under(form(function(g)
        return g.keyword("int")
      end))
    )
  end)

  it("may follow a type, and can reach its node", function()
    local function meaning(cx, left)
      return cx.store:tuple({ left, cx:literal(cx:text(cx.node)) })
    end
    t.check(
      'let a: 1 | 2!, b: 3![]; // type a: 1 | [2, "2!"] // type b: [3, "3!"][]',
      under(form(function(g)
        return g.symbol("!")
      end, "type", meaning))
    )
  end)

  it("may follow a result, and is then compared as the signature's effect", function()
    local function meaning(_, effect)
      return effect
    end
    t.check(
      [[
      declare const reads: () => void does "read", both: () => void does "read" does "write";
      const more: typeof both = reads;
      const less: typeof reads = both; // error not-assignable
      const pure: () => void = reads; // error not-assignable
      const anything: (...all: any[]) => void = both;
      ]],
      under(form(function(g)
        return g.keyword("does") * g.operand
      end, "result", meaning))
    )
  end)

  it("is refused, with its line, if it starts with a type or can be empty", function()
    assert.matches(
      'extensions_spec.lua:%d+: .* must start with a token; .* after = "type"',
      failure_of(form(function(g)
        return g.operand * g.symbol("?")
      end))
    )
    assert.matches(
      "can match without taking any text",
      failure_of(form(function()
        return lpeg.P(true)
      end, "type"))
    )
  end)
end)
