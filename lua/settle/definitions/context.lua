---@meta
-- What a rule script's `cx` offers: syntax, types, relations and reports. docs/scripts.md is the manual.

---A type, or the text of one. Names in the text resolve at the top level of the present file.
---@alias settle.TypeLike settle.Type|string

---@alias settle.Relation "assignable"|"subtype"|"weakly_assignable"|"comparable"|"disjoint"

---The decoded text of one file.
---@class settle.Source
---@field path string
---@field text string UTF-8 with LF line ends, however the file was saved.
local Source = {}

---The text of a line, counted from 1.
---@param number integer
---@return string
function Source:line(number) end

---The place of a byte. Columns count characters.
---@param byte integer
---@return integer line
---@return integer column
function Source:position(byte) end

---A remark under a diagnostic, with a place of its own.
---@class settle.PlacedNote
---@field message string
---@field node settle.Node?
---@field source settle.Source?
---@field from integer?
---@field to integer?

---What `cx:report` takes.
---@class settle.Finding
---@field message string
---@field node settle.Node? The place; or give `from` and `to`.
---@field from integer? The first byte.
---@field to integer? The last byte.
---@field source settle.Source? The file of `from` and `to`, if it is not the present one.
---@field code string? The default is the script's name.
---@field severity "error"|"warning"|nil The default is what `codes` declares, else "error".
---@field notes (string|settle.PlacedNote)[]?
---@field witness settle.TypeLike[]? Types that show the fault.

---@class settle.Context
---@field source settle.Source The present file.
---@field settings table<string, any> The effective settings.
---@field language string The front end's name.
---@field compiler_options table<string, any> TypeScript only: the options in effect, by tsc's names.
---@field store settle.Store The core's store, for all that `cx` has no shorter way to do.
local cx = {}

---The type of an expression, a written type, a declaration or its name. Any other node gives nil.
---@param node settle.Node
---@return settle.Type
function cx:type_of(node) end

---The declaration that a name, a member, a call, a symbol, a type or a signature leads to.
---@param thing settle.Thing
---@return settle.Node?
function cx:definition_of(thing) end

---The source text of a node.
---@param node settle.Node
---@return string
function cx:text(node) end

---Where a node starts.
---@param node settle.Node
---@return integer line
---@return integer column
function cx:position(node) end

---The source that holds a node.
---@param node settle.Node
---@return settle.Source
function cx:source_of(node) end

---The children of a node, in source order.
---@param node settle.Node
---@return settle.Node[]
function cx:children(node) end

---Iterates over a node and all below it, in source order.
---@param node settle.Node
---@param ... settle.NodeKind Only nodes of these kinds.
---@return fun(): settle.Node?
function cx:walk(node, ...) end

---The nearest node above `node` that has one of the kinds.
---@param node settle.Node
---@param ... settle.NodeKind
---@return settle.Node?
function cx:ancestor(node, ...) end

---The type that a text names. It is an error if the text is not a type.
---@param text settle.TypeLike
---@param given table<string, settle.TypeLike>? The types that some names in the text stand for.
---@return settle.Type
function cx:type(text, given) end

---The type that a text names, or nil and a message.
---@param text string
---@return settle.Type?
---@return string? message
function cx:try_type(text) end

---The text of a type, or of a list of types with commas between.
---@param t settle.TypeLike|settle.TypeLike[]
---@param style "expanded"|"brief"|"operand"|nil Without aliases and uncut, cut short, or bracketed if need be.
---@return string
function cx:show(t, style) end

---The union of the arguments, or of one list.
---@param ... settle.TypeLike|settle.TypeLike[]
---@return settle.Type
function cx:union(...) end

---The intersection of the arguments, or of one list.
---@param ... settle.TypeLike|settle.TypeLike[]
---@return settle.Type
function cx:intersection(...) end

---The members of `a` that are not within `b`.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return settle.Type
function cx:difference(a, b) end

---The members of a union. Any other type is its own one member.
---@param t settle.TypeLike
---@return settle.Type[]
function cx:members(t) end

---The properties of a type, inherited ones too.
---@param t settle.TypeLike
---@return settle.Property[]
function cx:properties(t) end

---The type that reading a property gives, or nil when there is no such property.
---@param t settle.TypeLike
---@param name string
---@return settle.Type?
function cx:member(t, name) end

---The signatures of a type, in order.
---@param t settle.TypeLike
---@param kind "call"|"construct"|nil The default is "call".
---@return settle.Signature[]
function cx:signatures(t, kind) end

---@param signature settle.Type
---@return settle.Parameter[]
function cx:parameters(signature) end

---@param signature settle.Type
---@return settle.Type
function cx:result(signature) end

---Whether every value of `a` fits `b`. `any` fits everything.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return boolean
function cx:assignable(a, b) end

---As `assignable`, but `any` fits only `any` and `unknown`. Lints usually want this one.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return boolean
function cx:subtype(a, b) end

---Whether each is assignable to the other.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return boolean
function cx:equivalent(a, b) end

---Whether some part of `a` fits `b`.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return boolean
function cx:weakly_assignable(a, b) end

---As `weakly_assignable`, with generic signatures erased.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return boolean
function cx:comparable(a, b) end

---Whether no value is in both.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@return boolean
function cx:disjoint(a, b) end

---Why a relation fails, as sentences for `notes`. The list is empty when it holds.
---@param a settle.TypeLike
---@param b settle.TypeLike
---@param relation settle.Relation? The default is "assignable".
---@return string[]
function cx:explain(a, b, relation) end

---Matches argument types against the signatures of `callee`, with covering on.
---@param callee settle.TypeLike
---@param arguments settle.TypeLike[]
---@param options settle.MatchOptions?
---@return settle.Matching
function cx:match(callee, arguments, options) end

---Whether every combination of `types` is in one of `rows`.
---@param types settle.TypeLike[]
---@param rows settle.TypeLike[][]
---@return boolean? covered Nil past the budget.
---@return settle.Type[]? witness A combination that is in no row.
function cx:cover(types, rows) end

---Adds a diagnostic. The same one twice is kept once.
---@param finding settle.Finding
function cx:report(finding) end
