---@meta
-- What `cx` knows about names, origins, expected types, comments and control flow. docs/inspecting.md is the manual.

---@alias settle.SymbolKind
---| "variable"
---| "parameter"
---| "function"
---| "class"
---| "interface"
---| "type" # an alias
---| "type_parameter"
---| "enum"
---| "enum_member"
---| "namespace"
---| "module"
---| "property"
---| "method"
---| "accessor"
---| "import" # from `binding_of`, or when the import cannot be resolved
---| "builtin" # `undefined`
---| "annotation" # in MiniZinc

---One named thing. Compare symbols with `==`, and use them as keys.
---@class settle.Symbol
---@field name string
---@field kind settle.SymbolKind
---@field declarations settle.Node[] All that merge under the name: overloads, interfaces, members of a union.

---Whatever may have a declaration.
---@alias settle.Thing settle.Node|settle.Symbol|settle.Type|settle.Signature

---@class settle.Origin
---@field name string The qualified name, such as "JSON.parse" or "Observable.pipe".
---@field from "library"|"package"|"project"
---@field public package string? The name of the package; that of `@types/x` is `x`.
---@field module string? The name in `declare module "name"`, without `node:`.
---@field path string The file.

---@class settle.PlacedName
---@field name string|string[]
---@field from "library"|"package"|"project"|nil
---@field public package string?
---@field path string? The end of the path of the file that declares it.

---A name, with or without its qualifiers, or a name and the place that it must come from.
---@alias settle.Specifier string|settle.PlacedName

---@class settle.LexicalScope
---@field node settle.Node The node that opens it.
---@field parent settle.LexicalScope?
---@field symbols settle.Symbol[] What it declares, in order. An imported name is its import.

---@class settle.Token
---@field kind "word"|"number"|"string"|"regex"|"sign"|"text"|"comment" Keywords are words. `text` is the text in JSX.
---@field text string
---@field from integer
---@field to integer

---A documentation comment.
---@class settle.Doc
---@field text string What stands before the first tag.
---@field tags {name: string, text: string}[]
---@field from integer
---@field to integer

---@class settle.EnumMember
---@field name string
---@field type settle.Type
---@field value string|number|nil Absent when it is not a constant.
---@field node settle.Node

---@alias settle.Fact
---| "truthy"
---| "falsy"
---| "null"
---| "undefined"
---| "nullish"
---| "string"
---| "number"
---| "bigint"
---| "boolean"
---| "symbol"
---| "function"
---| "object"
---| "not null"
---| "not undefined"
---| "not nullish"
---| "not string"
---| "not number"
---| "not bigint"
---| "not boolean"
---| "not symbol"
---| "not function"
---| "not object"

---@alias settle.Primitive "string"|"number"|"bigint"|"boolean"|"symbol"|"null"|"undefined"|"void"

---@class (partial) settle.Context
local Context = {}

---What a name, a member, a declaration, a type or a signature stands for, with imports followed to their end.
---A call stands for its callee.
---@param thing settle.Thing
---@return settle.Symbol?
function Context:symbol_of(thing) end

---The same as `symbol_of`, but an imported name stands for its import.
---@param node settle.Node
---@return settle.Symbol?
function Context:binding_of(node) end

---The symbol of a property. Pass the node where you have one: equal object types are one type, and the node tells
---which was meant.
---@param holder settle.Node|settle.TypeLike
---@param name string
---@return settle.Symbol?
function Context:property_of(holder, name) end

---The imports and re-exports that a name passes through, from the use to the declaration.
---@param node settle.Node
---@return settle.Node[]
function Context:import_chain(node) end

---The names that use a symbol, in order. Declarations are not among them.
---@param thing settle.Thing
---@param within settle.Node? The default is every checked file, which a `per_file` script must not rely on.
---@return settle.Node[]
function Context:references(thing, within) end

---Whether anything reads a symbol, or what a node declares. Assignments and recursive calls do not count.
---@param thing settle.Node|settle.Symbol
---@param within settle.Node? As for `references`.
---@return boolean
function Context:is_read(thing, within) end

---Whether a name or a member is read, written, or both, as by `+=`.
---@param node settle.Node
---@return "read"|"write"|"update"
function Context:access_of(node) end

---The name of the property that a member, an index, a property or a part of a pattern is about, if that is a constant.
---@param node settle.Node
---@return string?
function Context:key_of(node) end

---The `a` of the call `a.b()`, `a["b"]()` or `(a.b)!()`. Nil for any other node, such as the call `b()`.
---@param node settle.Node
---@return settle.Node?
function Context:receiver_of(node) end

---Whether a node is under `declare` or in a declaration file.
---@param node settle.Node
---@return boolean
function Context:is_ambient(node) end

---@alias settle.Erasure
---| "type" # it is only a type, or a namespace of types
---| "type-only" # it is a value, but comes by way of `import type` or `export type`
---| "const enum" # it is an ambient `const enum`

---Why a name, an import, an export or one declaration of a namespace has no value at run time. Nil when it has one,
---and when it cannot be resolved.
---@param node settle.Node
---@return settle.Erasure?
---@return settle.Node? marker The first import or export on its way that says `type`.
function Context:erasure_of(node) end

---Whether the file of a node is compiled to CommonJS.
---@param node settle.Node
---@return boolean
function Context:is_commonjs(node) end

---Where the first declaration of a thing is.
---@param thing settle.Thing
---@return settle.Origin?
function Context:origin_of(thing) end

---The name of a thing with those of its class and namespaces, such as "JSON.parse": the key of a typing rule.
---@param thing settle.Thing
---@return string?
function Context:qualified_name(thing) end

---Whether a thing comes from the standard library.
---@param thing settle.Thing
---@param ... string Only under one of these qualified names.
---@return boolean
function Context:is_library(thing, ...) end

---Whether a thing is declared in a package or a named module, or is imported by way of one.
---@param thing settle.Thing
---@param package string
---@param ... string Only under one of these qualified names.
---@return boolean
function Context:is_from(thing, package, ...) end

---Whether a thing is in a list, as an option may hold one. A type also counts by its alias and by what it extends.
---@param thing settle.Thing
---@param list settle.Specifier[]
---@return boolean
function Context:is_listed(thing, list) end

---The innermost scope at a node, which is its own if it opens one.
---@param node settle.Node
---@return settle.LexicalScope
function Context:scope_of(node) end

---What a name would stand for at a node.
---@param node settle.Node
---@param name string
---@param meaning "value"|"type"|nil The default is "value".
---@return settle.Symbol?
function Context:lookup(node, name, meaning) end

---The type that its place expects of an expression: an annotation, a parameter, a result, or a part of one of those.
---@param node settle.Node
---@return settle.Type?
function Context:expected_type(node) end

---The property of the expected type that a member of an object literal, or an attribute in JSX, gives a value to.
---@param member settle.Node
---@return settle.Symbol?
function Context:expected_property(member) end

---The signature that a call resolves to, with its type arguments put in; or the signature of a function.
---@param node settle.Node
---@return settle.Signature?
function Context:signature_of(node) end

---The type arguments of a call, written or inferred; or those of a type. An array and a tuple give their elements.
---@param thing settle.Node|settle.TypeLike
---@return settle.Type[]
function Context:type_arguments(thing) end

---What `await` gives for a value of the type.
---@param t settle.TypeLike
---@return settle.Type
function Context:awaited(t) end

---What `for...of` gives, or nil when the type cannot be iterated.
---@param t settle.TypeLike
---@param async boolean? For `for await`.
---@return settle.Type?
function Context:iterated(t, async) end

---What a class or an interface extends directly.
---@param t settle.TypeLike
---@return settle.Type[]
function Context:base_types(t) end

---The types that the declaration of a class or an interface extends and implements, as it writes them.
---@param node settle.Node
---@return settle.Type[]
function Context:supertypes(node) end

---@param t settle.TypeLike
---@return settle.Index[]
function Context:index_signatures(t) end

---The name of the property whose key is a well-known symbol: "iterator" for `Symbol.iterator`.
---@param name string
---@return string
function Context:well_known(name) end

---The enum that every member of a type belongs to.
---@param t settle.TypeLike
---@return settle.Type?
function Context:enum_of(t) end

---All the members of the enum that a type belongs to, or whose object it is.
---@param t settle.TypeLike
---@return settle.EnumMember[]
function Context:enum_members(t) end

---The alias by which a type was first named.
---@param t settle.TypeLike
---@return settle.Symbol?
function Context:alias_of(t) end

---A type with its type parameters replaced by their bounds. One without a bound gives `unknown`.
---@param t settle.TypeLike
---@return settle.Type
function Context:bound(t) end

---A type with its literals replaced by their primitives or enums.
---@param t settle.TypeLike
---@return settle.Type
function Context:widened(t) end

---Whether some value of the type may pass a test. `any` and `unknown` may pass every one.
---@param t settle.TypeLike
---@param fact settle.Fact
---@return boolean
function Context:may_be(t, fact) end

---Whether a type is `any`, or could not be worked out.
---@param t settle.TypeLike
---@return boolean
function Context:is_any(t) end

---In MiniZinc: whether the solver decides a value of the type, or some part of it.
---@param t settle.TypeLike
---@return boolean
function Context:is_var(t) end

---Whether some member of a type has a call signature.
---@param t settle.TypeLike
---@return boolean
function Context:is_callable(t) end

---Whether some member of a type has a `then` that takes a callback, as a promise has.
---@param t settle.TypeLike
---@return boolean
function Context:is_thenable(t) end

---The primitive that every value of a type is. Literals, enums, templates and brands count.
---@param t settle.TypeLike
---@return settle.Primitive?
function Context:primitive_of(t) end

---The value of a literal type or of an enum member. That of a bigint is its digits.
---@param t settle.TypeLike
---@return string|number|boolean|nil
function Context:constant(t) end

---Whether `any`, at the top of a value's type or as a type argument, stands where the target has a real type.
---@param value settle.Node|settle.TypeLike
---@param target settle.TypeLike
---@return boolean
function Context:leaks_any(value, target) end

---The type of a link of an optional chain when it is reached: without the `undefined` that an earlier `?.` adds.
---@param node settle.Node
---@return settle.Type
function Context:link_type(node) end

---The nearest function, method or accessor above a node.
---@param node settle.Node
---@return settle.Node?
function Context:enclosing_function(node) end

---The expressions that a function returns, in order.
---@param fn settle.Node
---@return settle.Node[]
function Context:returned(fn) end

---Whether a test holds for some member of the bound of a type.
---@param t settle.TypeLike
---@param test fun(member: settle.Type, cx: settle.Context): any
---@return boolean
function Context:some(t, test) end

---Whether a test holds for every member of the bound of a type. It does not for `never`, which has none.
---@param t settle.TypeLike
---@param test fun(member: settle.Type, cx: settle.Context): any
---@return boolean
function Context:every(t, test) end

---Whether every member of a type is, or inherits from, the class or interface of that name. Shape plays no part.
---@param t settle.TypeLike
---@param name string
---@param package string? The default is the standard library.
---@return boolean
function Context:is_instance(t, name, package) end

---Whether control that enters the function or the file around a node can get to it.
---@param node settle.Node
---@return boolean
function Context:is_reachable(node) end

---Whether control can leave a statement, a `case` or a function by its end.
---@param node settle.Node
---@return boolean
function Context:can_complete(node) end

---The innermost node that holds a byte of a file; the root when the byte is between statements.
---@param source settle.Source
---@param byte integer
---@return settle.Node?
function Context:node_at(source, byte) end

---An expression without the parentheses around it.
---@param node settle.Node
---@return settle.Node
function Context:inner(node) end

---An expression with all the parentheses around it. Its `parent` is what uses the expression.
---@param node settle.Node
---@return settle.Node
function Context:outer(node) end

---The tokens of a node, without comments. A template is split at its substitutions.
---@param node settle.Node
---@return settle.Token[]
function Context:tokens(node) end

---@param node settle.Node
---@return settle.Token?
function Context:token_before(node) end

---@param node settle.Node
---@return settle.Token?
function Context:token_after(node) end

---The comments within a node; for the root, all those of the file.
---@param node settle.Node
---@return settle.Token[]
function Context:comments(node) end

---The comments between a node and the token before it.
---@param node settle.Node
---@return settle.Token[]
function Context:comments_before(node) end

---The documentation comment of a declaration, or the first among the declarations of anything else.
---@param thing settle.Thing
---@return settle.Doc?
function Context:doc_of(thing) end

---The text of a tag in any of those comments, which may be empty; nil when none has the tag.
---A member whose comment has no tags has those of the member that it overrides or implements.
---@param thing settle.Thing
---@param name string Without the `@`.
---@return string?
function Context:tag_of(thing, name) end

---A set with the name of every declaration that has a tag, and perhaps other words. It is quick to make, and saves
---asking `tag_of` about every name in the code. Do not change it.
---@param name string Without the `@`.
---@return table<string, true>
function Context:names_with_tag(name) end
