---@meta
-- The store of `settle.core`, which a script reaches as `cx.store`. docs/core.md is the manual.

---@class settle.Store
---@field any settle.Type
---@field unknown settle.Type
---@field never settle.Type
---@field error settle.Type It relates like `any`, and silences errors that would follow from an earlier one.
---@field object settle.Type Every value that is not plain.
local store = {}

---Frees the store now. Later calls raise.
function store:close() end

---Sets options, and forgets cached answers.
---@param options table<string, any>
function store:configure(options) end

---Sets the named hooks and keeps the others; `false` removes one.
---@param hooks table<string, function|false>
function store:hooks(hooks) end

---How much the store holds.
---@return {types: integer, pairs: integer, bytes: integer}
function store:stats() end

---A new plain type. A bare one has no members.
---@param name string
---@param options {parent: settle.Type?, bare: boolean?}?
---@return settle.Type
function store:atom(name, options) end

---The literal for a value within an atom.
---@param atom settle.Type
---@param value string|number|boolean
---@return settle.Type
function store:literal(atom, value) end

---A new single value within an atom or a literal.
---@param parent settle.Type
---@param options {name: string?, data: any, loose: boolean?, fits: settle.Type[]?, takes: settle.Type[]?}?
---@return settle.Type
function store:unique(parent, options) end

---The twin of a literal that a front end can widen.
---@param t settle.Type
---@return settle.Type
function store:fresh(t) end

---The type with its fresh members replaced by their regular twins.
---@param t settle.Type
---@return settle.Type
function store:regular(t) end

---The union of two types, or of one list.
---@param a settle.Type|settle.Type[]
---@param b settle.Type?
---@return settle.Type
function store:union(a, b) end

---The intersection of two types, or of one list.
---@param a settle.Type|settle.Type[]
---@param b settle.Type?
---@return settle.Type
function store:intersection(a, b) end

---The members that are not subtypes of `b`.
---@param a settle.Type
---@param b settle.Type
---@return settle.Type
function store:difference(a, b) end

---The members that are not disjoint from `b`.
---@param a settle.Type
---@param b settle.Type
---@return settle.Type
function store:overlapping(a, b) end

---A union without the members that are subtypes of another member.
---@param t settle.Type
---@return settle.Type
function store:simplify(t) end

---The type without the intersections whose required plain properties clash.
---@param t settle.Type
---@return settle.Type
function store:reduce(t) end

---A union's members; none for `never`; else the type itself.
---@param t settle.Type
---@return settle.Type[]
function store:members(t) end

---Two disjoint subsets that make up a union.
---@param union settle.Type
---@return settle.Type
---@return settle.Type
function store:halves(union) end

---An intersection's members; else the type itself.
---@param t settle.Type
---@return settle.Type[]
function store:parts(t) end

---Whether `member` itself is a member of the union.
---@param t settle.Type
---@param member settle.Type
---@return boolean
function store:contains(t, member) end

---The atoms of a union, as one type.
---@param t settle.Type
---@return settle.Type
function store:atoms(t) end

---The literal and unique members of a union, as one type.
---@param t settle.Type
---@return settle.Type
function store:literals(t) end

---The members of a union that are not plain, as one type.
---@param t settle.Type
---@return settle.Type
function store:objects(t) end

---The nearest atom of each plain member.
---@param t settle.Type
---@return settle.Type
function store:roots(t) end

---Narrows a union by the property at `path`.
---@param t settle.Type
---@param path string[]
---@param value settle.Type
---@param equal boolean?
---@return settle.Type
function store:discriminate(t, path, value, equal) end

---An interned record.
---@param shape settle.Shape|any[]
---@return settle.Type
function store:record(shape) end

---An array of this element.
---@param element settle.Type
---@param readonly boolean?
---@return settle.Type
function store:array(element, readonly) end

---A tuple.
---@param elements (settle.Type|settle.Element)[]
---@param readonly boolean?
---@return settle.Type
function store:tuple(elements, readonly) end

---A declared object type with its own identity.
---@param declaration table
---@return settle.Type
function store:declare(declaration) end

---An instance of a declared or lazy type.
---@param declaration settle.Type
---@param arguments settle.Type[]
---@return settle.Type
function store:instance(declaration, arguments) end

---A stand-in for a type that the `force` hook gives on first use.
---@param declaration {name: string?, data: any, parameters: settle.Type[]?}
---@return settle.Type
function store:lazy(declaration) end

---Records that the type is the value of `lazy`, and gives its first such alias.
---@param t settle.Type
---@param lazy settle.Type?
---@return settle.Type?
function store:alias(t, lazy) end

---The type with its lazy members forced.
---@param t settle.Type
---@return settle.Type
function store:force(t) end

---One property. It looks through bounds and intersections, but not unions.
---@param t settle.Type
---@param name string
---@param receiver settle.Type?
---@return settle.Property?
function store:property(t, name, receiver) end

---Only the type of a property.
---@param t settle.Type
---@param name string
---@return settle.Type?
---@return boolean? optional
function store:property_type(t, name) end

---The properties in order, inherited ones too.
---@param t settle.Type
---@param unforced boolean?
---@return settle.Property[]
function store:properties(t, unforced) end

---The properties without their types, so that none is resolved.
---@param t settle.Type
---@return settle.Property[]
function store:keys(t) end

---The index signatures.
---@param t settle.Type
---@param unforced boolean?
---@return settle.Index[]
function store:indexes(t, unforced) end

---The signatures, in order.
---@param t settle.Type
---@param kind "call"|"construct"|nil
---@return settle.Signature[]
function store:signatures(t, kind) end

---The direct bases of an instance.
---@param t settle.Type
---@return settle.Type[]
function store:bases(t) end

---The instance of `declaration` that the type is or inherits.
---@param t settle.Type
---@param declaration settle.Type
---@return settle.Type?
function store:derives(t, declaration) end

---The arguments of an instance, a deferred or a lazy type.
---@param t settle.Type
---@return settle.Type[]
function store:arguments(t) end

---An array's element type, or the union of a tuple's.
---@param t settle.Type
---@return settle.Type
function store:element(t) end

---The elements of a tuple or an array.
---@param t settle.Type
---@return settle.Element[]
function store:elements(t) end

---A signature. A function type is a record with one in `calls`.
---@param description settle.SignatureDescription
---@return settle.Signature
function store:signature(description) end

---The parts of a signature, without its result.
---@param signature settle.Type
---@return settle.SignatureDescription
function store:describe(signature) end

---The result of a signature.
---@param signature settle.Type
---@return settle.Type
function store:result(signature) end

---The parameters of a signature as one tuple.
---@param signature settle.Type
---@return settle.Type
function store:inputs(signature) end

---The type that an argument must have, or nil past the end.
---@param signature settle.Type
---@param position integer
---@param count integer?
---@return settle.Type?
function store:input(signature, position, count) end

---A new type parameter.
---@param declaration {name: string?, data: any, bound: settle.Type?, default: settle.Type?, closed_bound: boolean?}
---@return settle.Type
function store:parameter(declaration) end

---The direct upper bound of a parameter or a deferred type.
---@param t settle.Type
---@return settle.Type?
function store:bound(t) end

---The default of a type parameter.
---@param parameter settle.Type
---@return settle.Type?
function store:default(parameter) end

---The type with parameters and deferred types at its top replaced by their bounds.
---@param t settle.Type
---@return settle.Type
function store:base_bound(t) end

---The type with each parameter replaced by its argument.
---@param t settle.Type
---@param parameters settle.Type[]
---@param arguments settle.Type[]
---@return settle.Type
function store:substitute(t, parameters, arguments) end

---A generic signature with its type parameters replaced.
---@param signature settle.Type
---@param arguments settle.Type[]
---@return settle.Signature
function store:instantiate(signature, arguments) end

---Whether the parameter occurs in the type.
---@param t settle.Type
---@param parameter settle.Type
---@return boolean
function store:mentions(t, parameter) end

---Every parameter that occurs in the type and is not bound inside it.
---@param t settle.Type
---@return settle.Type[]
function store:free_parameters(t) end

---A new type operator.
---@param declaration {name: string?, data: any}
---@return settle.Type
function store:operator(declaration) end

---An operator applied, and not evaluated.
---@param operator settle.Type
---@param arguments settle.Type[]
---@return settle.Type
function store:deferred(operator, arguments) end

---Starts to infer these type parameters.
---@param parameters settle.Type[]
---@return settle.Inference
function store:inference(parameters) end

---Whether every value of the source fits the target.
---@param source settle.Type
---@param target settle.Type
---@return boolean
---@return "undecided"?
function store:assignable(source, target) end

---As `assignable`, but `any` fits only `any` and `unknown`.
---@param source settle.Type
---@param target settle.Type
---@return boolean
function store:subtype(source, target) end

---Assignable, with overlap in place of inclusion.
---@param source settle.Type
---@param target settle.Type
---@return boolean
function store:weakly_assignable(source, target) end

---Weakly assignable, with generic signatures erased.
---@param source settle.Type
---@param target settle.Type
---@return boolean
function store:comparable(source, target) end

---Whether no value is in both.
---@param a settle.Type
---@param b settle.Type
---@return boolean
function store:disjoint(a, b) end

---Every mismatch of a failed relation, at most 100.
---@param source settle.Type
---@param target settle.Type
---@param relation settle.Relation?
---@return settle.Mismatch[]
function store:explain(source, target, relation) end

---Whether the product of `sources` lies within the union of the products `rows`; nil past the budget.
---@param sources settle.Type[]
---@param rows settle.Type[][]
---@return boolean? covered
---@return settle.Type[]? witness
function store:cover(sources, rows) end

---The regions of the product that the rows tell apart; nil past the budget.
---@param sources settle.Type[]
---@param rows settle.Type[][]
---@return {types: settle.Type[], rows: integer[]}[]?
function store:regions(sources, rows) end

---Matches argument types against the signatures of a callee.
---@param callee settle.Type
---@param arguments settle.Type[]
---@param options settle.MatchOptions?
---@return settle.Matching
function store:match(callee, arguments, options) end
