---@meta
-- Typing rules: the `typing` field of a script, the questions that its rules get, and the methods of `cx` for them.
-- docs/typing.md is the manual.

---@class (partial) settle.RuleScript
---@field typing settle.TypingRules? Rules that answer the checker's questions.
---@field operators table<string, settle.TypeOperator>? New kinds of type, by a name that starts with a capital.
---@field declarations string|string[]|nil Text, or files beside the script, to add to the library.

---True, false, a pair of a source and a target that must fit, or several claims of which all or any must hold.
---@alias settle.Claim boolean|settle.Type[]|{all: settle.Claim[]}|{any: settle.Claim[]}

---@alias settle.ClaimRule fun(cx: settle.Context, source: settle.Type, target: settle.Type): settle.Claim?

---@class settle.TypeOperator
---@field evaluate (fun(cx: settle.Context, arguments: settle.Type[]): settle.Type?)? A simpler type that it equals.
---@field bound (fun(cx: settle.Context, t: settle.Type): settle.Type?)? A type that holds it, and gives it members.
---@field as_source settle.ClaimRule? What it fits. False stops its bound from being tried.
---@field as_target settle.ClaimRule? What fits it.
---@field disjoint (fun(cx: settle.Context, t: settle.Type, other: settle.Type): boolean?)?
---@field meet (fun(cx: settle.Context, t: settle.Type, other: settle.Type): settle.Type?)? Their intersection.
---@field show (fun(cx: settle.Context, t: settle.Type): string?)?

---Asks the earlier layers and then the built-in rule. It does so once, however often it is called.
---@alias settle.Base fun(): settle.Type

---@alias settle.NodeRule fun(cx: settle.Context, node: settle.Node, base: settle.Base): settle.Type?
---@alias settle.SlotRule fun(cx: settle.Context, slot: settle.Slot, base: settle.Base): settle.Type?
---@alias settle.InferRule fun(cx: settle.Context, candidates: settle.Candidates, base: settle.Base): settle.Type?
---@alias settle.FlowRule fun(cx: settle.Context, flow: settle.Flow, base: settle.Base): settle.Type?

---Each rule is a function, or a table of functions by qualified name. Any other key is a node kind.
---@class (partial) settle.TypingRules
---@field slot settle.SlotRule|table<string, settle.SlotRule>|nil The type that is read from a member, or written to it.
---@field infer settle.InferRule|table<string, settle.InferRule>|nil One type argument of a call.
---@field narrow settle.FlowRule|table<string, settle.FlowRule>|nil A type where a condition holds, or fails.
---@field effect settle.FlowRule|table<string, settle.FlowRule>|nil A type after a call.
---@field [string] settle.NodeRule|table<string, settle.NodeRule>|nil

---@class settle.Slot
---@field node settle.Node? The member or index expression, or the part of a pattern.
---@field holder settle.Type
---@field name string? Nil when the key is not one name, as in `list[i]`.
---@field key settle.Type? Set when the slot is an index signature, or an element that may be past the end.
---@field type settle.Type As it was declared, without the `undefined` that `?` adds.
---@field optional boolean
---@field readonly boolean
---@field writing boolean
---@field present boolean? A mapped type asks what an optional property holds when it is there. It has no `node`.

---@class settle.Candidates
---@field node settle.Node? The call.
---@field signature settle.Signature
---@field parameter settle.Type
---@field lower settle.Type[] Types that must fit the type argument.
---@field upper settle.Type[] Types that it must fit.

---@class (partial) settle.Flow
---@field test settle.Node The condition, or for `effect` the call.
---@field holds boolean? Which way the condition went.
---@field type settle.Type The type before it.
---@field declared settle.Type The type without any narrowing.
---@field subject settle.Node Some expression that reads the thing being narrowed.
---@field fact string? Set when that thing is one of the script's facts.
local Flow = {}

---Whether `node` reads the thing being narrowed; with a name, whether that property of `node` is the thing. Of a fact:
---whether the nodes are its parts, or its first ones.
---@param node settle.Node?
---@param ... settle.Node|string|number|nil
---@return boolean
function Flow:is(node, ...) end

---@class (partial) settle.Context
---@field node settle.Node The node that the present typing rule or type form is about.
local Context = {}

---The type of a part of the node that a rule was asked about. `expected` gives context; nothing is compared with it.
---@param node settle.Node
---@param expected settle.TypeLike?
---@return settle.Type
function Context:check(node, expected) end

---What the script's `narrow` and `effect` rules have made of one of its facts, by the time that `at` is evaluated.
---@param at settle.Node
---@param name string
---@param ... settle.Node? The variables, properties or literals that the fact is about. With a nil, the answer is nil.
---@return settle.Type?
function Context:fact(at, name, ...) end

---@param value string|number|boolean
---@return settle.Type
function Context:literal(value) end

---A script's operator, applied to types. A number or a boolean stands for its literal type.
---@param name string
---@param ... settle.TypeLike|number|boolean
---@return settle.Type
function Context:apply(name, ...) end

---The same set of values, marked so that a variable which takes its type from it widens. Only literals and uses of a
---script's operators take the mark, also within a union.
---@param t settle.TypeLike
---@return settle.Type
function Context:fresh(t) end

---Whether a type is fresh, or is that of an object literal that no variable has held yet.
---@param t settle.TypeLike
---@return boolean
function Context:is_fresh(t) end
