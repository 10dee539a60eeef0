---@meta
-- TypeScript's questions about comparisons, writes, literals and annotations. docs/typing-checks.md is their manual.

---@alias settle.Verdict fun(): boolean

---@class (partial) settle.TypingRules
---@field excess (fun(cx: settle.Context, excess: settle.ExcessProperty, base: settle.Verdict): boolean?)?

---A property of an object literal that its target does not know. The answer says whether that is an error.
---@class settle.ExcessProperty
---@field name string
---@field literal settle.Type The type of the object literal that has it.
---@field target settle.Type
---@field wanted settle.Type? Set when some member of a union knows the name, but none with such a value.
