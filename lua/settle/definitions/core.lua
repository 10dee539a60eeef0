---@meta settle.core
-- The module `settle.core`, and the plain records that its store takes and gives. docs/core.md is the manual.

---@class settle.Property
---@field name string
---@field type settle.Type As written: an optional property's is without `undefined`.
---@field optional boolean?
---@field readonly boolean?
---@field method boolean?
---@field visibility "private"|"protected"|nil
---@field owner settle.Type? The declaration that a private or protected property belongs to.
---@field data any

---@class settle.Index
---@field key settle.Type
---@field type settle.Type
---@field readonly boolean?

---@class settle.Shape
---@field properties settle.Property[]?
---@field indexes settle.Index[]?
---@field calls settle.Signature[]?
---@field constructs settle.Signature[]?
---@field bases settle.Type[]? Only for a declared type.
---@field tag integer? Only for a record: 0 to 255, and part of its identity.

---@class settle.Element
---@field type settle.Type
---@field optional boolean?
---@field rest boolean? It repeats `type`.
---@field spread boolean? It splices in an array or a tuple.

---@class settle.Parameter
---@field name string?
---@field type settle.Type
---@field optional boolean?
---@field rest boolean?

---@class settle.SignatureDescription
---@field parameters settle.Parameter[]
---@field type_parameters settle.Type[]?
---@field receiver settle.Type?
---@field result settle.Type? `describe` leaves it out; ask `result`.
---@field throws settle.Type?
---@field effect settle.Type? What a call may do besides giving its result.
---@field predicate {parameter: integer, type: settle.Type?, asserts: boolean?}? Parameter 0 is the receiver.
---@field bivariant boolean?
---@field abstract boolean?
---@field visibility "private"|"protected"|nil
---@field minimum integer? From `describe`: the fewest arguments.
---@field maximum integer? From `describe`: the most arguments, or nil with a rest.
---@field data any

---@class settle.PathStep
---@field kind "property"|"index"|"element"|"argument"|"parameter"|"receiver"|"result"|"predicate"|"effect"|"member"
---@field name string?
---@field index integer?
---@field readonly boolean?

---@class settle.Mismatch
---@field reason string
---@field source settle.Type
---@field target settle.Type
---@field path settle.PathStep[]
---@field name string? The property that the reason is about.
---@field witness settle.Type?

---@class settle.MatchOptions
---@field construct boolean? Match the construct signatures.
---@field must boolean?
---@field excess boolean?
---@field cover boolean?
---@field first boolean?

---Each list holds indexes of signatures.
---@class settle.Matching
---@field strong integer[] Those that take all of the arguments.
---@field weak integer[] Those that take some part of each argument.
---@field instantiated table<integer, settle.Signature> Each generic signature of the right arity, instantiated.
---@field must integer[] With `must`: those whose parameters lie within the arguments.
---@field first integer[] With `first`: those that some combination reaches before any earlier signature takes it.
---@field excess {position: integer, type: settle.Type}? The first argument with a part that no signature takes.
---@field covered boolean? With `cover`: whether every combination of the arguments is taken.
---@field witness settle.Type[]? A combination that is not.

---@class settle.Candidates
---@field covariant settle.Type[]
---@field contravariant settle.Type[]
---@field priority integer
---@field top_level boolean

---@class settle.Inference
---@field parameters settle.Type[]
local Inference = {}

---Walks `target` beside `source`, and collects candidates for the parameters. The lowest priority wins.
---@param source settle.Type
---@param target settle.Type
---@param options {priority: integer?, contravariant: boolean?}?
function Inference:infer(source, target, options) end

---@param position integer
---@return settle.Candidates
function Inference:candidates(position) end

---Stops collecting for one parameter.
---@param position integer
function Inference:fix(position) end

---Says how many elements a parameter stands for where two spreads meet.
---@param position integer
---@param count integer
function Inference:arity(position, count) end

---@return settle.Inference
function Inference:clone() end

---The default choice of a type for each parameter.
---@return settle.Type[]
function Inference:solve() end

local core = {}

---A new store. A type of one store is refused by every other.
---@return settle.Store
function core.new() end

---@param value any
---@return boolean
function core.is_type(value) end

return core
