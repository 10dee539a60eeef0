local t = require("settle.busted").with({ rules = "tsc" })

describe("the limit on", function()
  local count = "type Count<N, A extends 0[] = []> = A['length'] extends N ? 1 : "

  it("steps of a conditional type is 1,000", function()
    local tail = count .. "Count<N, [...A, 0]>;\n"
    t.check(tail .. "declare const inside: Count<999>; // type inside: 1")
    t.check(tail .. "declare const outside: Count<1000>; // error limit")
  end)

  it("nested evaluations is 100, and is reported where it is met", function()
    local nested = count .. "Count<N, [...A, 0]> | 1;\n"
    t.check(nested .. "declare const inside: Count<98>; // type inside: 1")
    t.check(nested .. "declare const outside: Count<100>; // error limit\nconst again: Count<100> = 2; // error limit")
  end)

  it("the members of a template literal type is 100,000", function()
    local digits = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\n"
    t.check(digits .. 'const inside: `${D}${D}${D}${D}${D}` = "12345";')
    t.check(digits .. "type Outside = `${D}${D}${D}${D}${D | -1}`; // error limit")
  end)

  it("the text of a template literal type is 1,000,000 bytes", function()
    local text = "type Ten<S extends string> = `${S}${S}${S}${S}${S}${S}${S}${S}${S}${S}`;\n"
      .. 'type Inside = Ten<Ten<Ten<Ten<Ten<Ten<"x">>>>>>;\n'
    t.check(text)
    t.check(text .. "type Outside = `${Inside}x`; // error limit")
  end)
end)

describe("a limit", function()
  local endless = "type Endless<T> = T extends 0 ? never : [...Endless<T>];\n"
    .. "declare function endless<T>(x: T): Endless<T>;\n"

  it("costs its expression, and the rest of the function is checked", function()
    t.check(endless .. [[
      function f() {
        const before: 1 = 2; // error not-assignable
        const list = [endless(1)]; // error limit
        const after: 1 = list; // error not-assignable
      }
    ]])
  end)

  it("is covered by @ts-expect-error", function()
    t.check(endless .. "// @ts-expect-error\ntype Refused = Endless<1>;")
  end)
end)

describe("a spread whose bound spreads it again", function()
  it("is compared as it stands, and does not grow", function()
    t.check [[
      function grow<T extends [1, ...T]>(list: [0, ...T]) {
        const flags: boolean[] = list; // error not-assignable
      }
    ]]
  end)
end)
