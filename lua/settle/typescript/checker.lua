-- Internal. The checker's class table. Every other file of the front end adds methods to it, and session.lua makes
-- the instances. The checker works on demand: whatever it computes about a node or a symbol is computed once, on
-- first use, and kept on that node or symbol.

---@alias settle.ts.Type table A type value of the core store.
---@alias settle.ts.Node table A syntax node; see syntax/nodes.lua.

---@alias settle.ts.ValueKind
---| "variable" # `declaration` is a declarator, or a binding element within one; catch variables too
---| "parameter" # `declaration` is a parameter, or a binding element within one
---| "function" # `declarations` holds the overloads and the implementation
---| "class"
---| "enum"
---| "enum_member"
---| "namespace" # a namespace that holds values, or a module
---| "property" # of a class, interface or type literal; parameter properties too
---| "method"
---| "accessor"
---| "expando" # `f.name = value` on a function; `declarations` holds the assignments
---| "expression" # `export default expression`; `declaration` is the statement
---| "module_object" # what `import * as` makes of CommonJS; `target` is the whole
---| "builtin" # `undefined`, `globalThis`, or the target of an import that could not be resolved

---One name in one scope, with all the declarations that merge under it. It has up to three meanings.
---@class settle.ts.Symbol
---@field name string
---@field declarations settle.ts.Node[] Every declaration, in order.
---@field kind settle.ts.ValueKind? Set when the name means a value.
---@field declaration settle.ts.Node? The first declaration of the value.
---@field type_kind ("class"|"interface"|"alias"|"enum"|"enum_member"|"parameter")? Set when the name means a type.
---@field exports table<string, settle.ts.Symbol>? Set when the name means a namespace, a module or an enum.
---@field export_names string[]? The keys of `exports`, in order.
---@field assigned settle.ts.Symbol? What a module exports with `export =`.
---@field import settle.ts.Node? The import or export that makes this name stand for another symbol.
---@field holder settle.ts.Symbol? An exported value that may have a property of this name.
---@field mutability ("const"|"let"|"var")? Of a variable or parameter. Parameters are "var", `using` is "const".
---@field container settle.ts.Node? The function, static block, namespace or file that a variable or parameter lives in.
---@field parent settle.ts.Symbol? The enum of an enum member.
---@field owner settle.ts.Node? The class, interface or type literal that declares a member.
---@field static boolean? Whether a member belongs to the class itself.
---@field abstract boolean?
---@field stubs any Set while some of its declarations are not parsed yet.
---@field type settle.ts.Type? Memo of `type_of_symbol`. It may be set ahead, as for a contextually typed parameter.
---@field declared settle.ts.Type? Memo of `declared_type`.

---A region of the program in which names are declared. The binder sets `_scope` on every identifier, `parent` on every
---node and `_symbol` on every declaration; members get theirs on first use, through `symbol_of`.
---@class settle.ts.Scope
---@field parent settle.ts.Scope?
---@field names table<string, settle.ts.Symbol>?
---@field owner settle.ts.Symbol? The namespace, module or enum whose exports are visible here.
---@field container settle.ts.Node? The function, static block, namespace or file around it.
---@field hoist settle.ts.Scope Where `var` declarations go.
---@field ambient boolean? Inside `declare`, or in a declaration file.
---@field exports_all boolean? Whether declarations are exported without saying so.

---The types that every program has. Besides the fields below it holds `any`, `unknown`, `never`, `error`, `object`,
---`string`, `number`, `bigint`, `symbol`, `boolean`, `true`, `false`, `null`, `undefined` and `void`.
---@class settle.ts.Builtins
---@field empty settle.ts.Type `{}`
---@field blank_brand settle.ts.Type A `{}` that no intersection drops.
---@field nullish settle.ts.Type `null | undefined`
---@field key settle.ts.Type `string | number | symbol`
---@field numeric settle.ts.Type `number | bigint`
---@field boolean_atom settle.ts.Type The parent of `true` and `false`; never the type of anything.
---@field any_array settle.ts.Type `any[]`

---Its fields are declared in state.lua.
---@class settle.ts.Checker
---@field [string] any The methods, which other files add.
local Checker = {}
Checker.__index = Checker

return Checker
