---@meta
-- TypeScript's questions about comparisons, writes, literals and annotations. docs/typing-checks.md is their manual.

---@alias settle.Verdict fun(): boolean

---@class (partial) settle.TypingRules
---@field excess (fun(cx: settle.Context, excess: settle.ExcessProperty, base: settle.Verdict): boolean?)?
---@field compare (fun(cx: settle.Context, pair: settle.Comparison, base: settle.Verdict): boolean?)?
---@field write (fun(cx: settle.Context, write: settle.Write, base: fun(): true|string): true|string|nil)?
---@field annotation (fun(cx: settle.Context, parameter: settle.Annotation, base: settle.Base): settle.Type?)?
---@field variable (fun(cx: settle.Context, node: settle.Node, base: fun(): settle.VariableKind): settle.VariableKind?)?

---@alias settle.VariableKind
---| "fixed" # It keeps the type of its first value.
---| "evolving" # Each read has the type of the last value, and a read that cannot know it is an error.
---| "open" # The same, but such a read gives `any`.

---The two sides of `===`, `!==`, `==`, `!=` or a `case`. They differ, and neither is just `null` or `undefined`.
---@class settle.Comparison
---@field node settle.Node
---@field left settle.Type
---@field right settle.Type

---A value that fits a property is being stored there. The answer is true, or the message of an error.
---@class settle.Write
---@field node settle.Node The member or index expression.
---@field holder settle.Type
---@field name string
---@field type settle.Type The value.
local Write = {}

---Whether the value would fit if the object had another type, such as one member of `holder`.
---@param holder settle.Type
---@return boolean
function Write:fits(holder) end

---A parameter of a function expression that has both an annotation and a type from its context.
---@class settle.Annotation
---@field node settle.Node
---@field written settle.Type
---@field expected settle.Type

---A property of an object literal that its target does not know. The answer says whether that is an error.
---@class settle.ExcessProperty
---@field name string
---@field literal settle.Type The type of the object literal that has it.
---@field target settle.Type
---@field wanted settle.Type? Set when some member of a union knows the name, but none with such a value.
