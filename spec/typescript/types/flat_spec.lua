-- Declarations of plain data take a shortcut through the parser and the checker. Nothing may tell them from the others.

local t = require("settle.busted").with({ rules = "tsc" })

describe("an interface of plain data", function()
  it("keeps its modifiers, literals, unions, arrays and nested records", function()
    t.check [[
      interface Order { readonly id: 7; note?: string | null; lines: { sku: 'a' | "b" }[]; done: true }
      declare const order: Order;
      const id = order.id; // type id: 7
      const note = order.note; // type note: string | null | undefined
      const sku = order.lines[0].sku; // type sku: "a" | "b"
      order.id = 7; // error readonly
      const bare: Order = { id: 7, lines: [], done: true };
      const open: Order = { id: 7, lines: [], done: false }; // error not-assignable
    ]]
  end)

  it("may name itself, a later type, or a property `readonly`", function()
    t.check [[
      interface Link { next: Link | null; label: Label; readonly: boolean }
      type Label = "first" | "rest";
      declare const link: Link;
      const label = link.next!.label; // type label: "first" | "rest"
      link.readonly = false;
    ]]
  end)

  it("reports each mistake in its members at its place", function()
    t.check [[
      interface Unknown { size: number;
        owner: { name: Missing } } // error unknown-name
      interface Twice { size: number;
        size: number } // error conflicting-declaration
      interface Short { size: number;
        items: Array } // error type-arity
    ]]
  end)

  it("merges, is extended, and is mapped", function()
    t.check [[
      interface Point { x: number }
      interface Point { y: number }
      interface Named { name: string }
      interface Place extends Named { name: number } // error incompatible-base
      const origin: Point = { x: 0 }; // error not-assignable
      declare const key: keyof Named; // type key: "name"
    ]]
  end)

  it("reads a type parameter of the function around it", function()
    t.check [[
      function wrap<T>(value: T) {
        interface Box { value: T }
        const box: Box = { value };
        return box;
      }
      const inner = wrap<string>("a").value; // type inner: string
    ]]
  end)
end)

describe("an alias for a union of tokens", function()
  it("holds literals, keywords and interfaces that lead back to it", function()
    t.check [[
      type Tree = | Fork | "leaf" | 0 | null;
      interface Fork { left: Tree; right: Tree }
      const tree: Tree = { left: "leaf", right: { left: 0, right: null } };
      const bent: Tree = { left: "leaf", right: 1 }; // error not-assignable
    ]]
  end)

  it("reports unknown names, missing arguments and cycles", function()
    t.check [[
      type Unknown = "a" | Missing; // error unknown-name
      type Short = "a" | Array; // error type-arity
      type First = "a" | Second; // error cyclic-alias
      type Second = "b" | First; // error cyclic-alias
    ]]
  end)

  it("finds the member with a tag, among unions that share tags and members", function()
    local lines, names = {}, {}
    for index = 1, 12 do
      names[index] = "M" .. index
      lines[index] = ("interface M%d { tag: %d; size: number }"):format(index, index)
    end
    t.check(table.concat(lines, "\n") .. ([[

      interface Twin { tag: 3; size: string }
      interface Both { tag: 4 | 5; size: null }
      type Plain = MEMBERS;
      type Twinned = MEMBERS | Twin;
      type Mixed = MEMBERS | Both;
      declare const twin: { tag: 3; size: string }, four: { tag: 4; size: null }, other: { tag: 13; size: 1 };
      const a: Twinned = twin;
      const b: Plain = twin; // error not-assignable
      const c: Plain = other; // error not-assignable
      const d: Mixed = four;
      const e: Plain = four; // error not-assignable
    ]]):gsub("MEMBERS", table.concat(names, " | ")))
  end)
end)
