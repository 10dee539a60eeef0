local settle = require "settle"

local LIBRARY = [[
declare namespace JSX {
  interface Element { tag: unknown }
  type Child = Element | string | number | null | undefined | boolean | Child[];
  interface ElementClass { render(): Child }
  interface ElementAttributesProperty { props: {} }
  interface ElementChildrenAttribute { children: {} }
  interface IntrinsicAttributes { key?: string }
  interface IntrinsicClassAttributes<T> { ref?: (instance: T) => void }
  interface IntrinsicElements {
    box: { size?: "s" | "l"; "aria-busy"?: boolean; onTap?: (event: { x: number }) => void; children?: Child };
    link: { to: string };
  }
}
declare class Widget<P> { constructor(props: P); props: P; render(): JSX.Child }
]]

---Checks annotated text after the library above, under both of the main rule sets.
local function check(text)
  for _, rules in ipairs({ "tsc", "exact" }) do
    require("settle.busted").check(LIBRARY .. text, { rules = rules, path = "view.tsx" })
  end
end

describe("a JSX element", function()
  it("takes the props of its intrinsic tag", function()
    check([[
      const a = <box size="s" data-any={1} aria-busy onTap={event => event.x} />; // type a: Element
      <box size="m" />; // error not-assignable
      <box aria-busy="yes" />; // error not-assignable
      <box sise="s" />; // error excess-property
      <box onTap={event => event.y} />; // error missing-property
      <box size="s" size="l" />; // error duplicate-property
      <link />; // error not-assignable
      <blink />; // error missing-property]])
  end)

  it("takes the props of a function or a class, with those that the library adds", function()
    check([[
      declare function Title(props: { text: string }): JSX.Element | null;
      class Counter extends Widget<{ start: number }> { count = 0 }
      const parts = { title: Title };
      <><Title text="a" key="k" /><parts.title text="b" /><Counter start={1} ref={c => c.count} /></>;
      <Title text={1} />; // error not-assignable
      <Title text="a" ref={() => {}} />; // error excess-property
      <Counter start={1} ref={c => c.total} />; // error missing-property
      <Missing />; // error unknown-name]])
  end)

  it("needs a tag that makes an element", function()
    check([[
      declare const Five: 5;
      declare function Nothing(): void;
      class Plain { props = {} }
      <Five />; // error not-callable
      <Nothing />; // error invalid-element
      <Plain />; // error invalid-element]])
  end)

  it("asks JSX.ElementType instead, where there is one", function()
    check([[
      declare namespace JSX { type ElementType = string | ((props: any) => string) }
      declare function Text(): string;
      declare function Node(): JSX.Element;
      <Text />;
      <Node />; // error invalid-element]])
  end)

  it("infers type arguments from attributes and children", function()
    check([[
      declare function Each<T>(props: { of: T[]; children: (item: T) => JSX.Child }): JSX.Element;
      <Each of={[{ id: 1 }]}>{item => item.id}</Each>;
      <Each of={[{ id: 1 }]}>{item => item.name}</Each>; // error missing-property
      <Each<string> of={[1]}>{item => item}</Each>; // error not-assignable]])
  end)

  it("types a callback by props that depend on a type argument, or on its default", function()
    check([[
      type Of<T> = T extends "link" ? { on?: (to: string) => void } : { on?: (x: number) => void };
      declare function Any<T extends string = "box">(props: { as?: T } & Of<T>): JSX.Element;
      <Any on={x => x * 2} />;
      <Any as="link" on={to => to.length} />;
      <Any as="link" on={to => to * 2} />; // error invalid-operand]])
  end)

  it("keeps both a declared component and a plain function that may stand in for it", function()
    check([[
      interface Component { (props: {}): JSX.Element | null; label?: string }
      declare const Given: Component | undefined, Usual: (props: { wide?: boolean }) => JSX.Element;
      const Row = Given ?? Usual;
      <Row wide />;
      <Row wide="yes" />; // error]])
  end)

  it("chooses among overloads, and among the members of a union by its tags", function()
    check([[
      declare function Field(props: { text: string }): JSX.Element;
      declare function Field(props: { max: number; onSet: (n: number) => void }): JSX.Element;
      type Choice = { many: true; on: (all: string[]) => void } | { many?: false; on: (one: string) => void };
      declare function Picker(props: Choice): JSX.Element;
      <Field max={3} onSet={n => n * 2} />;
      <Field max="3" />; // error
      <Picker many on={all => all.push("a")} />;
      <Picker on={one => one.push("a")} />; // error missing-property]])
  end)

  it("gives its children as one prop: a lone child itself, and several as a list", function()
    check([[
      declare function One(props: { children: JSX.Element }): JSX.Element;
      declare function Pair(props: { children: [JSX.Element, string] }): JSX.Element;
      <One>
        {/* blank lines and comments are no children */}
        <box />
      </One>;
      <One />; // error not-assignable
      <One>text</One>; // error not-assignable
      <One><box /><box /></One>; // error not-assignable
      <Pair><box />text</Pair>;
      <box>
        fine
        {{ not: "a child" } /* here */} // error
      </box>;]])
  end)

  it("merges spreads in order, and lets them bring more than is asked", function()
    check([[
      declare const wide: { to: string; extra: 1 }, maybe: { to?: string };
      <link {...wide} />;
      <link to="a" {...maybe} />;
      <link {...maybe} />; // error not-assignable
      <link {...wide} to={1} />; // error not-assignable
      <link to="a" {...wide} />; // error duplicate-property
      <link extra={2} {...(wide as { to: string; extra?: 1 })} />;
      <link {...wide} more="a" />; // error excess-property]])
  end)

  it("lets LibraryManagedAttributes change the props", function()
    check([[
      declare namespace JSX {
        type LibraryManagedAttributes<C, P> = C extends { defaults: infer D } ? Omit<P, keyof D> & Partial<D> : P;
      }
      class Badge extends Widget<{ text: string; color: string }> { static defaults = { color: "red" } }
      <Badge text="a" />;
      <Badge color="blue" />; // error not-assignable]])
  end)

  it("sees narrowing, and may be used by the component that it names", function()
    check([[
      const Tree = (props: { path?: string }) => <box>{props.path && <link to={props.path} />}<Tree /></box>;
      const Leaf = (props: { path?: string }) => <link to={props.path} />; // error not-assignable]])
  end)

  it("must be closed by its own tag", function()
    check("<box></link>; // error syntax")
  end)
end)

describe("the JSX runtime", function()
  local FILES = {
    ["node_modules/tiny/package.json"] = '{ "name": "tiny" }',
    ["node_modules/tiny/jsx-runtime.d.ts"] = "export namespace JSX { interface IntrinsicElements { live: {} } }",
    ["node_modules/tiny/jsx-dev-runtime.d.ts"] = "export namespace JSX { interface IntrinsicElements { dev: {} } }",
    ["globals.d.ts"] = "declare namespace JSX { interface IntrinsicElements { common: {} } }",
    ["h.ts"] = "export function h() {}\nexport declare namespace h.JSX { interface IntrinsicElements { own: {} } }",
  }

  ---The codes that a file gets in a project with these options.
  local function codes(options, text)
    local files, found = { ["view.tsx"] = text }, {}
    for path, content in pairs(FILES) do
      files[path] = content
    end
    files["tsconfig.json"] = ('{ "compilerOptions": { "strict": true, "module": "preserve", %s } }'):format(options)
    require "spec.typescript.project.folder"(files, function(root)
      local report = settle.check_files({ root }, { rules = "tsc", stdlib = "builtin" })
      for place, diagnostic in ipairs(report.diagnostics) do
        found[place] = diagnostic.code
      end
    end)
    return table.concat(found, " ")
  end

  for _, case in ipairs({
    { "must be chosen", "", "<common />", "invalid-element" },
    { "needs nothing under preserve", '"jsx": "preserve"', "<common />", "" },
    { "needs React in scope under react", '"jsx": "react"', "<common />", "unknown-name" },
    { "takes the factory's namespace", '"jsx": "react", "jsxFactory": "h"', 'import { h } from "./h"; <own />', "" },
    { "takes the factory of a pragma", '"jsx": "react"', '/** @jsx h */ import { h } from "./h"; <own />', "" },
    {
      "needs a factory for fragments beside a named one",
      '"jsx": "react", "jsxFactory": "h"',
      'declare const React: any; import { h } from "./h"; <></>',
      "invalid-element",
    },
    { "is imported under react-jsx", '"jsx": "react-jsx", "jsxImportSource": "tiny"', "<live />", "" },
    { "hides the global namespace", '"jsx": "react-jsx", "jsxImportSource": "tiny"', "<common />", "missing-property" },
    { "is another module under react-jsxdev", '"jsx": "react-jsxdev", "jsxImportSource": "tiny"', "<dev />", "" },
    { "is imported by a pragma", '"jsx": "preserve"', "/** @jsxImportSource tiny */ <live />", "" },
    { "is reported once when it is missing", '"jsx": "react-jsx"', "[<common />, <common />]", "unknown-module" },
  }) do
    it(case[1], function()
      assert.equal(case[4], codes(case[2], case[3]))
    end)
  end
end)

describe("scripts", function()
  local function check_with(script, text)
    require("settle.busted").check(LIBRARY .. text, { rules = { "tsc", script }, path = "view.tsx" })
  end

  it("hear of JSX nodes, with their types", function()
    local function jsx_attribute(cx, node)
      if node.value and cx:type_of(node.value).kind == "any" then
        cx:report({ node = node, severity = "warning", message = "untyped" })
      end
    end
    check_with(
      { name = "typed-props", on = { jsx_attribute = jsx_attribute } },
      'declare const x: any;\n<link to="a" />;\n<link to={x} />; // warning typed-props'
    )
  end)

  it("hear of an element as a call", function()
    local function call(cx, event)
      if event.node.kind == "jsx_element" and event.arguments[1]:property("to") then
        cx:report({ node = event.node, severity = "warning", message = "a link" })
      end
    end
    check_with({ name = "links", on = { call = call } }, '<box />;\n<link to="a" />; // warning links')
  end)

  it("may give JSX nodes other types, and the props are still checked", function()
    local typing = {
      jsx_element = function(cx)
        return cx:type("string")
      end,
      jsx_text = function(cx, node)
        return cx:type(tonumber(node.value) and "number" or "string")
      end,
    }
    check_with(
      { typing = typing },
      [[
      declare function Count(props: { children: number }): JSX.Element;
      const text = <Count>12</Count>; // type text: string
      <Count>twelve</Count>; // error not-assignable]]
    )
  end)
end)
