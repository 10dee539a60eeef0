---@meta
-- TypeScript's `call` question. docs/typing-calls.md is its manual.

---@class (partial) settle.RuleScript
---@field implements string[]? The settings whose meaning it is. It applies only while one is not at its default.

---Asks the earlier layers and then the built-in rule: about this call, or about another callee or `call:with(...)`.
---@alias settle.CallBase fun(other: settle.Type|settle.Call|nil): settle.CallAnswer

---@alias settle.CallRule fun(cx: settle.Context, call: settle.Call, base: settle.CallBase): settle.CallAnswer?

---@class (partial) settle.TypingRules
---@field call settle.CallRule|table<string, settle.CallRule>|nil What a call, `new` or a tagged template resolves to.
---@field correlate (fun(cx: settle.Context, test: settle.Correlation, base: settle.Base): settle.Type?)?
---@field promise (fun(cx: settle.Context, region: settle.Region, base: settle.Base): settle.Type?)?

---@class (partial) settle.CallMatch
---@field declared settle.Signature? The signature as it is declared.
---@field inferred settle.Type[]? Its type arguments, when they were inferred.

---A call, `new` or tagged template that is being resolved.
---@class (partial) settle.Call
---@field node settle.Node
---@field callee settle.Type
---@field signatures settle.Signature[] Those that can be tried. For a union, those that tsc combines from its members.
---@field library boolean Whether all of them are declared in the standard library or under node_modules.
---@field construct boolean Whether they are construct signatures.
---@field count integer The number of arguments, with spread tuples laid out.
---@field spread integer? The position of the first argument that stands for any number.
---@field has_callbacks boolean Whether a function among the arguments still waits for the types of its parameters.
---@field name string What a message calls the callee.
---@field traced boolean Whether an answer's `steps` would be shown.
local Call = {}

---Attempts one signature, with inference of its type arguments.
---@param index integer
---@param relation "assignable"|"subtype"|"weakly_assignable"|nil
---@return settle.CallMatch? match
---@return settle.CallFailure? failure why not, for an answer to pass on
function Call:try(index, relation) end

---The same call to another callee, for `base` or for its own methods.
---@param callee settle.Type a function type, or one signature
---@param count number? Only this many arguments are passed.
---@return settle.Call
function Call:with(callee, count) end

---The same call as if no type arguments were written, for `base` or for its own methods.
---@return settle.Call
function Call:inferring() end

---Types the arguments once, in the context that some signatures share, and lays those out for `store:match`.
---@param indexes integer[] Pass the same list for the same callee each time, and its work is kept.
---@param options {all_lead: boolean?}? With `all_lead`, callbacks are ready for every signature, not the most specific.
---@return settle.CallTable
function Call:tabulate(indexes, options) end

---@class (partial) settle.CallTable
---@field arguments settle.Type[]
---@field rows settle.Type A function type with a signature for each row, which has its type arguments put in.
---@field indexes integer[] For each row, the index of the signature that it stands for.
local CallTable = {}

---@param row integer
---@return settle.CallMatch
function CallTable:match(row) end

---Why a signature does not take the arguments. It gives nothing while the checker is only making an attempt.
---@param index integer
---@param arguments settle.Type[]? The default is the call's own.
---@return string? reason such as "rejects argument 1: ..."
---@return settle.Node? declaration
---@return settle.Node? place The part of an argument that is at fault, if the counts are right.
function CallTable:refusal(index, arguments) end

---@class settle.CallAnswer
---@field type settle.Type
---@field matches settle.CallMatch[]?
---@field failure settle.CallFailure?
---@field signature settle.Signature|false|nil The one that describes the call. The default is that of the only match.
---@field arguments settle.Type[]?
---@field witness settle.Type[]? Arguments that no signature takes.
---@field trap settle.Signature? A trap that the call may reach.
---@field undecided boolean? Warns `coverage-undecided`.
---@field steps settle.CallStep[]? For a trace.
---@field alternative settle.Alternative?

---What other rules would make of a call. An error that would not arise with that type gets the note.
---@class settle.Alternative
---@field type settle.Type
---@field note string

---@class settle.CallFailure
---@field message string
---@field code string? The default is "no-overload".
---@field node settle.Node? The place. The default is the call.
---@field position integer? The argument that is the place.
---@field notes (string|{message: string, node: settle.Node?})[]?
---@field witness settle.Type[]?

---@class settle.CallStep
---@field signature settle.Signature?
---@field label string? For a step that is about no one signature.
---@field verdict string?
---@field note string?
---@field failed boolean?

---A test on the result of a call that has several matches, or a generic one. The answer is the type of one argument.
---@class settle.Correlation
---@field node settle.Node The call.
---@field matches settle.CallMatch[]
---@field position integer The argument that is being narrowed.
---@field type settle.Type Its type so far.
local Correlation = {}

---Whether the call may have given a value of this type, now that the test has gone the way it did.
---@param result settle.Type
---@return boolean
function Correlation:passes(result) end

---Inputs that the same overloads take. The answer is what the body must return for them.
---@class settle.Region
---@field node settle.Node The implementation.
---@field arguments settle.Type[]
---@field signatures settle.Signature[] Those overloads in order, with `any` for their type parameters.

---@class (partial) settle.Context
local Context = {}

---The type of a value that may have any of these types: their union, without the members that others contain.
---@param types settle.TypeLike[]
---@return settle.Type
function Context:join(types) end

---What is left of a type once a guard has said that the value is a `candidate`, or with `false`, that it is not.
---@param t settle.TypeLike
---@param candidate settle.TypeLike
---@param holds boolean?
---@return settle.Type
function Context:narrowed(t, candidate, holds) end
