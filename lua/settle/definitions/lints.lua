---@meta
-- What a lint has beside its handlers: its description, its options and its fixes. docs/team.md is the manual.

---@class (partial) settle.RuleScript
---@field reason string? Why the code that it reports is a problem, for `settle rules NAME`.
---@field example string|settle.LintExample|nil Code that it reports, for `settle rules NAME`.
---@field per_file boolean? Its handlers keep no state from one file to the next, so files may be checked apart.
---@field compiler_check boolean? It stands in for a check of the compiler, so `@ts-ignore` and its kin apply to it.

---@class settle.LintExample
---@field bad string Code that the lint reports.
---@field good string? The same, put right.
---@field path string? A file name, where the extension matters.

---@class (partial) settle.OptionDeclaration
---@field items "boolean"|"number"|"string"|"table"|nil For a list: the type of its items.

---@class (partial) settle.Context
---@field options table<string, any> The running script's own options, as they are in the present file.

---Puts `text` in place of a node or of some bytes, or before or after a node.
---@class settle.Edit
---@field text string Write "" to delete, and "\n" for a line end.
---@field node settle.Node?
---@field before settle.Node?
---@field after settle.Node?
---@field from integer? The first byte.
---@field to integer? The last byte, or `from - 1` to insert.

---@class settle.Suggestion
---@field message string What it does, such as "Add await".
---@field fix settle.Edit|settle.Edit[]

---@class (partial) settle.Finding
---@field fix settle.Edit|settle.Edit[]|false|nil A repair that is safe to apply unseen, which `--fix` does.
---@field suggestions settle.Suggestion[]|false|nil Repairs that need a person to choose them.
