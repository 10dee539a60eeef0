---@meta
-- The table that a rule script returns. Write `---@type settle.RuleScript` above its `return`, and an editor completes
-- the fields, `cx` and the events. docs/scripts.md is the manual.

---@class settle.RuleScript
---@field description string? One line, for `settle rules`.
---@field name string? The code of its reports that give none. The default is the file's name.
---@field language string? "typescript" or "minizinc". The default is the language of what it extends, else any.
---@field extends string|settle.RuleScript|(string|settle.RuleScript)[]|nil Names, paths or scripts that come before it.
---@field base boolean? True for a complete rule set, which replaces the language's default.
---@field settings table<string, any>? Values for settings.
---@field options table<string, settle.OptionDeclaration>? Settings of its own.
---@field on settle.Handlers? Handlers for typed events and node kinds.
---@field relate settle.RelateHook?
---@field select (fun(cx: settle.Context, call: settle.CallEvent): settle.CallMatch[]?)? Chooses among `call.matches`.
---@field pending (fun(cx: settle.Context, group: settle.StuckPair[]): boolean|boolean[]|nil)? Settles stuck pairs.
---@field codes table<string, {severity: settle.Severity?, doc: string?}>? Declares its codes.
---@field severity table<string, settle.Severity>? For each code, how it is reported.
---@field messages table<string, string|settle.Wording>? For each code, another wording.
---@field syntax settle.TypeForm[]? New forms of type.

---@alias settle.Severity "error"|"warning"|"off"

---Says whether `source` is assignable to `target`, or nil to leave the pair to the core. A refusal may give its reason.
---@alias settle.RelateHook fun(cx: settle.Context, source: settle.Type, target: settle.Type): boolean?, string?

---Gives a diagnostic's new message, or nil to keep it.
---@alias settle.Wording fun(cx: settle.Context, diagnostic: table): string?

---@class settle.OptionDeclaration
---@field type string "boolean", "integer", "string", "choice", "list" or "table".
---@field choices string[]? For a choice.
---@field default any
---@field doc string

---@class settle.TypeForm
---@field pattern fun(g: settle.FormParts): any Gives an LPeg pattern.
---@field after "type"|"result"|nil It follows a type, which `meaning` gets first; or the result of a signature.
---@field meaning fun(cx: settle.Context, ...: any): settle.Type Gets the captures, with each written type resolved.

---The parts from which a type form's pattern is made.
---@class settle.FormParts
---@field keyword fun(word: string): any That word.
---@field symbol fun(text: string): any Those signs.
---@field type any Captures any type.
---@field operand any Captures a type that binds as tightly as the operand of `keyof`.
---@field name any Captures an identifier.
---@field string any Captures the value of a string literal.
---@field number any Captures the value of a number literal.

---Two types that fit only if one assumes that they do.
---@class settle.StuckPair
---@field source settle.Type
---@field target settle.Type
---@field via settle.PathStep[] The steps by which the pair depends on its group.

---@class settle.CallMatch
---@field index integer The place of the overload among the callee's signatures.
---@field signature settle.Signature With its type arguments put in.
---@field result settle.Type

---@class settle.CallEvent
---@field node settle.Node
---@field callee settle.Type
---@field arguments settle.Type[]
---@field signatures settle.Signature[]
---@field matches settle.CallMatch[]
---@field witness settle.Type[]? Types that no signature takes.
---@field trap settle.Signature? Set when a trap can be reached.
---@field type settle.Type

---@class settle.AssignEvent
---@field node settle.Node
---@field source settle.Type The value's type.
---@field target settle.Type The type that is expected of it.

---@class settle.ReturnEvent
---@field node settle.Node
---@field type settle.Type
---@field expected settle.Type? Set when the function has an annotation.

---@class settle.DeclareEvent
---@field node settle.Node
---@field name string
---@field type settle.Type

---@class settle.NarrowEvent
---@field node settle.Node
---@field name string
---@field before settle.Type
---@field after settle.Type

---@alias settle.NodeHandler fun(cx: settle.Context, node: settle.Node)

---Typed events come while a file is checked. Node kinds, listed in nodes.lua, come after it, in source order.
---@class settle.Handlers: settle.NodeHandlers
---@field call fun(cx: settle.Context, event: settle.CallEvent)? A call was resolved.
---@field call_node settle.NodeHandler? Every `call` node, whether or not it could be resolved.
---@field assign fun(cx: settle.Context, event: settle.AssignEvent)? A value was checked against its destination.
---@field return fun(cx: settle.Context, event: settle.ReturnEvent)? A function returns a value.
---@field declare fun(cx: settle.Context, event: settle.DeclareEvent)? A name was given its type.
---@field narrow fun(cx: settle.Context, event: settle.NarrowEvent)? A condition or an assignment narrowed a name.
---@field finish fun(cx: settle.Context, event: {sources: settle.Source[]})? Comes last.
