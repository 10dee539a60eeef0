local outline = require "spec.typescript.syntax.outline"
local syntax = require "settle.typescript.syntax"

local function parses(text, tree)
  assert.equal(tree, outline.statements(text))
end

local function parses_type(text, tree)
  assert.equal(tree, outline.of(assert(syntax.parse_type({ text = text }))))
end

describe("the grammar of expressions", function()
  it("applies precedence", function()
    parses("a + b * c - d", "((a + (b * c)) - d)")
    parses("a || b && c | d == e < f << g", "(a || (b && (c | (d == (e < (f << g))))))")
    parses("a * b ** c ** d", "(a * (b ** (c ** d)))")
    parses("a + b as T < c", "((as (a + b) T) < c)")
    parses("a == b satisfies T", "(a == (satisfies b T))")
    parses("a = b ? c : d = e, f", "((assignment operator== a (conditional b c (assignment operator== d e))) , f)")
    parses("-a++ + --b", "((unary operator=- (update operator=++ a)) + (update operator=-- prefix b))")
    parses("a >>>= b >>> c", "(assignment operator=>>>= a (b >>> c))")
    parses("a in b instanceof c", "((a in b) instanceof c)")
  end)

  it("marks optional chains", function()
    parses(
      "a?.b.c!(d)?.[e]",
      "(index in_chain optional (call in_chain (non_null in_chain (member in_chain (member in_chain "
        .. "optional a b) c)) [d]) e)"
    )
    parses("(a?.b).c", "(member (parenthesized (member in_chain optional a b)) c)")
    parses("a?.<T>(b)", "(call in_chain optional a [T] [b])")
    parses("a?.5:b", "(conditional a 0.5 b)")
  end)

  it("tells type arguments from comparisons", function()
    parses("f<T>(x)", "(call f [T] [x])")
    parses("a < b > c", "((a < b) > c)")
    parses("f<T>;", "(instantiation f [T])")
    parses("a < b || c > (d)", "((a < b) || (c > (parenthesized d)))")
    parses("f<A<B>>`x`", "(tagged_template f [(type_reference A [B])] (template []))")
    parses("a < b >= c", "((a < b) >= c)")
  end)

  it("parses new", function()
    parses("new A", "(new A [])")
    parses("new a.B<T>(x).y", "(member (new (member a B) [T] [x]) y)")
    parses("new new A()()", "(new (new A []) [])")
    parses("new A!(x)", "(new (non_null A) [x])")
    parses("new.target", "(meta_property name=new.target)")
  end)

  it("tells arrows from parentheses and assertions", function()
    parses("(a, b)", "(parenthesized (a , b))")
    parses("(a, b) => c", "(arrow [(parameter a) (parameter b)] c)")
    parses("async x => x", "(arrow async [(parameter x)] x)")
    parses("async(x)", "(call async [x])")
    parses("<T>(x)", "(as prefix (parenthesized x) T)")
    parses("<T,>(x: T): x is U => y", "(arrow [(type_parameter T)] [(parameter x T)] (type_predicate x U) y)")
    parses("a ? (b) : c => d", "(conditional a (parenthesized b) (arrow [(parameter c)] d))")
    parses("a ? (b): c => d : e", "(conditional a (arrow [(parameter b)] c d) e)")
    parses(
      "a ? x => (b) : c => d",
      "(conditional a (arrow [(parameter x)] (parenthesized b)) (arrow [(parameter c)] d))"
    )
  end)

  it("parses literals", function()
    parses("[a, , ...b,]", "(array [a (omitted) (spread b)])")
    parses(
      "({ a, b: 1, [c]: 2, ...d, get: 3 })",
      "(parenthesized (object [(shorthand_property a) (property_assignment b 1) (property_assignment "
        .. "(computed_name c) 2) (spread d) (property_assignment get 3)]))"
    )
    parses(
      "({ async *m() {}, get x() {} })",
      "(parenthesized (object [(method async generator m [] (block [])) (getter x [] (block []))]))"
    )
    parses("a / b / c", "((a / b) / c)")
    parses("x = /[/]\\//g", "(assignment operator== x (regex text=/[/]\\//g))")
    parses("`a${b}c`", "(template [b])")
    parses("x as const", "(as const x)")
  end)

  it("parses await and yield", function()
    parses("await a.b", "(await (member a b))")
    parses("yield* a", "(yield delegate a)")
    parses("yield\na", "(yield); a")
  end)
end)

describe("the grammar of statements", function()
  it("ends statements at line breaks only where it must", function()
    parses("a\n(b)", "(call a [b])")
    parses("a\n++b", "a; (update operator=++ prefix b)")
    parses("return\na", "(return_statement); a")
    parses("a /*\n*/ b", "a; b")
    parses("a\n!b", "a; (unary operator=! b)")
    parses("type\nA", "type; A")
    parses("declare\nlet a", "declare; (variable_statement keyword=let [(declarator keyword=let a)])")
  end)

  it("parses loops", function()
    parses(
      "for (const a of b);",
      "(for_of (variable_statement keyword=const [(declarator keyword=const a)]) b (empty))"
    )
    parses("for (a.b in c);", "(for_in (member a b) c (empty))")
    parses(
      "for await (using a of b);",
      "(for_of await (variable_statement keyword=using [(declarator keyword=using a)]) b (empty))"
    )
    parses(
      "for (let i = 0; i in a;);",
      "(for_statement (variable_statement keyword=let [(declarator keyword=let i 0)]) (i in a) (empty))"
    )
    parses("a: do break a; while (b) c", "(labeled_statement label=a (do_statement (break_statement label=a) b)); c")
  end)

  it("parses branches", function()
    parses(
      "if (a) b; else if (c); else d",
      "(if_statement a (expression_statement b) (if_statement c (empty) (expression_statement d)))"
    )
    parses("switch (a) { case 1: default: }", "(switch_statement a [(case_clause 1 []) (case_clause [])])")
    parses(
      "try {} catch (e: any) {} finally {}",
      "(try_statement (block []) (catch_clause (declarator keyword=catch e any) (block [])) (block []))"
    )
  end)

  it("parses patterns", function()
    parses(
      "let { a, b: [c = 1, , ...d], ...e } = f",
      "(variable_statement keyword=let [(declarator keyword=let (object_pattern [(binding_element a) "
        .. "(binding_element b (array_pattern [(binding_element c 1) (omitted) (binding_element rest d)])) "
        .. "(binding_element rest e)]) f)])"
    )
    parses(
      "let a!: T, b",
      "(variable_statement keyword=let [(declarator definite keyword=let a T) (declarator keyword=let b)])"
    )
  end)

  it("takes contextual keywords as names", function()
    parses(
      "type = of + declare(namespace, abstract)",
      "(assignment operator== type (of + (call declare [namespace abstract])))"
    )
    parses(
      "let async, get",
      "(variable_statement keyword=let [(declarator keyword=let async) (declarator keyword=let get)])"
    )
  end)
end)

describe("the grammar of declarations", function()
  it("parses functions", function()
    parses(
      "declare function f(this: A, b?: B, ...c: C): throws E",
      "(function_declaration declare f (parameter this A) [(parameter optional b B) (parameter rest c C)] "
        .. "(throws_type E))"
    )
    parses(
      "export default async function* () {}",
      "(function_declaration async exported generator is_default [] (block []))"
    )
    parses(
      "function f<const A in 1, out B = A>(): asserts this;",
      "(function_declaration f [(type_parameter const A (literal_type literal=number value=1)) "
        .. "(type_parameter variance_out B A)] [] (type_predicate asserts (this_type)))"
    )
  end)

  it("parses classes", function()
    parses(
      "@d export abstract class A<T> extends B<T> implements C {}",
      "(class_declaration abstract exported [d] A [(type_parameter T)] (heritage B [T]) [C] [])"
    )
    parses(
      "class A { static; private readonly b?: T; #c = 1 }",
      "(class_declaration A [(property static) (property optional readonly visibility=private b T) "
        .. "(property (private_name name=#c) 1)])"
    )
    parses(
      "class A { constructor(@d public a) {} static {} }",
      "(class_declaration A [(constructor [(parameter visibility=public [d] a)] (block [])) (static_block "
        .. "(block []))])"
    )
    parses(
      "class A { get\na() {} *b?(); [k: K]: V }",
      "(class_declaration A [(getter a [] (block [])) (method generator optional b []) (index_signature "
        .. "(parameter k K) V)])"
    )
  end)

  it("parses interfaces, enums and namespaces", function()
    parses(
      "interface A extends B { (): C; new (): D, readonly?: E }",
      "(interface A [B] [(call_signature [] C) (construct_signature [] D) (property optional readonly E)])"
    )
    parses(
      "declare const enum A { B = 1, 'c' }",
      "(enum const declare A [(enum_member B 1) (enum_member (string value=c))])"
    )
    parses("namespace A.B {}", "(namespace A [(namespace exported B [])])")
    parses("declare module 'm';", "(namespace declare shorthand (string value=m) [])")
    parses("declare global {}", "(namespace declare global global [])")
  end)

  it("parses imports", function()
    parses(
      "import a, * as b from 'm'",
      "(import_declaration [(import_specifier imported=default a) (namespace_import b)] (string value=m))"
    )
    parses(
      "import type { a as b } from 'm'",
      "(import_declaration type_only [(import_specifier imported=a b)] (string value=m))"
    )
    parses(
      "import { type, type as, type as as as } from 'm'",
      "(import_declaration [(import_specifier imported=type type) (import_specifier imported=as type_only "
        .. "as) (import_specifier imported=as type_only as)] (string value=m))"
    )
    parses(
      "import type from 'm' with { type: 'json' }",
      "(import_declaration [(import_specifier imported=default type)] (string value=m))"
    )
    parses("import 'm'", "(import_declaration [] (string value=m))")
    parses("export import a = b.c", "(import_equals exported a (qualified_name b c))")
    parses("import a = require('m')", "(import_equals a (string value=m))")
  end)

  it("parses exports", function()
    parses(
      "export { a as default, type b }",
      "(export_declaration [(export_specifier exported_as=default a) (export_specifier exported_as=b "
        .. "type_only b)])"
    )
    parses("export type * as a from 'm'", "(export_all type_only a (string value=m))")
    parses("export = a", "(export_assignment equals a)")
    parses("export default a", "(export_assignment a)")
    parses("export as namespace a", "(namespace_export a)")
  end)
end)

describe("the grammar of types", function()
  it("applies precedence", function()
    parses_type("| A & B | keyof C[]", "(union_type [(intersection_type [A B]) (keyof_type (array_type C))])")
    parses_type("() => A | B", "(function_type [] (union_type [A B]))")
    parses_type("A extends B ? C : D extends E ? F : G", "(conditional_type A B C (conditional_type D E F G))")
    parses_type("readonly A[B][]", "(readonly_type (array_type (indexed_type A B)))")
    parses_type("keyof { a: B }", "(keyof_type (object_type [(property a B)]))")
  end)

  it("gives infer a constraint unless a conditional needs it", function()
    parses_type("A extends infer B extends C ? D : E", "(conditional_type A (infer_type (type_parameter B C)) D E)")
    parses_type(
      "[infer B extends C ? D : E]",
      "(tuple_type [(tuple_element (conditional_type (infer_type (type_parameter B)) C D E))])"
    )
  end)

  it("parses the structured forms", function()
    parses_type(
      "[a?: A, B?, ...c: C]",
      "(tuple_type [(tuple_element label=a optional A) (tuple_element optional B) (tuple_element label=c "
        .. "rest C)])"
    )
    parses_type("{ -readonly [K in A as B]?: C }", "(mapped_type optional=+ readonly=- (type_parameter K A) B C)")
    parses_type("abstract new (...a) => this", "(constructor_type abstract [(parameter rest a)] (this_type))")
    parses_type("`a${B}`", "(template_type [B])")
    parses_type("typeof import('m').a<B>", "(import_type is_typeof (string value=m) a [B])")
    parses_type("typeof this.a", "(typeof_type (member (this) a))")
    parses_type("-1n | unique symbol", "(union_type [(literal_type literal=bigint value=-1) (unique_symbol_type)])")
  end)
end)
