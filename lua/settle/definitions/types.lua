---@meta
-- Type values. A type is interned: compare with `==`, use it as a key, print it with `tostring` or `..`.

---@alias settle.TypeKind
---| "any" | "unknown" | "never" | "error" | "object"
---| "atom" | "literal" | "unique" | "union" | "intersection"
---| "record" | "instance" | "array" | "tuple" | "signature"
---| "parameter" | "operator" | "deferred" | "lazy"

---@class settle.Type
---@field kind settle.TypeKind
---@field id integer The order of creation.
---@field generic boolean? It may mention a type parameter.
---@field name string Of an atom, a unique type, an instance, a parameter, an operator or a deferred type.
---@field parent settle.Type Of a plain type: the one that holds it.
---@field value any Of a literal: its string, number or boolean.
---@field fresh boolean? Of a literal that may be widened.
---@field count integer Of a union or an intersection: how many members it has.
---@field tag integer Of a record.
---@field declaration settle.Type Of an instance or a lazy type.
---@field operator settle.Type Of a deferred type.
---@field origin settle.Type? Of a parameter that substitution cloned.
---@field readonly boolean? Of an array or a tuple.
---@field data any What its maker attached. A front end's own data is internal.
---@operator concat(string): string
local Type = {}

---@class settle.Signature: settle.Type

---The type with its fresh members replaced by their regular twins.
---@return settle.Type
function Type:regular() end

---The union of two types, or of one list.
---@param b settle.Type?
---@return settle.Type
function Type:union(b) end

---The intersection of two types, or of one list.
---@param b settle.Type?
---@return settle.Type
function Type:intersection(b) end

---The members that are not subtypes of `b`.
---@param b settle.Type
---@return settle.Type
function Type:difference(b) end

---The members that are not disjoint from `b`.
---@param b settle.Type
---@return settle.Type
function Type:overlapping(b) end

---A union without the members that are subtypes of another member.
---@return settle.Type
function Type:simplify() end

---The type without the intersections whose required plain properties clash.
---@return settle.Type
function Type:reduce() end

---A union's members; none for `never`; else the type itself.
---@return settle.Type[]
function Type:members() end

---Two disjoint subsets that make up a union.
---@return settle.Type
---@return settle.Type
function Type:halves() end

---An intersection's members; else the type itself.
---@return settle.Type[]
function Type:parts() end

---Whether `member` itself is a member of the union.
---@param member settle.Type
---@return boolean
function Type:contains(member) end

---The atoms of a union, as one type.
---@return settle.Type
function Type:atoms() end

---The literal and unique members of a union, as one type.
---@return settle.Type
function Type:literals() end

---The members of a union that are not plain, as one type.
---@return settle.Type
function Type:objects() end

---The nearest atom of each plain member.
---@return settle.Type
function Type:roots() end

---Narrows a union by the property at `path`.
---@param path string[]
---@param value settle.Type
---@param equal boolean?
---@return settle.Type
function Type:discriminate(path, value, equal) end

---An array of this element.
---@param readonly boolean?
---@return settle.Type
function Type:array(readonly) end

---An instance of a declared or lazy type.
---@param arguments settle.Type[]
---@return settle.Type
function Type:instance(arguments) end

---Records that the type is the value of `lazy`, and gives its first such alias.
---@param lazy settle.Type?
---@return settle.Type?
function Type:alias(lazy) end

---The type with its lazy members forced.
---@return settle.Type
function Type:force() end

---One property. It looks through bounds and intersections, but not unions.
---@param name string
---@param receiver settle.Type?
---@return settle.Property?
function Type:property(name, receiver) end

---Only the type of a property.
---@param name string
---@return settle.Type?
---@return boolean? optional
function Type:property_type(name) end

---The properties in order, inherited ones too.
---@param unforced boolean?
---@return settle.Property[]
function Type:properties(unforced) end

---The properties without their types, so that none is resolved.
---@return settle.Property[]
function Type:keys() end

---The index signatures.
---@param unforced boolean?
---@return settle.Index[]
function Type:indexes(unforced) end

---The signatures, in order.
---@param kind "call"|"construct"|nil
---@return settle.Signature[]
function Type:signatures(kind) end

---The direct bases of an instance.
---@return settle.Type[]
function Type:bases() end

---The instance of `declaration` that the type is or inherits.
---@param declaration settle.Type
---@return settle.Type?
function Type:derives(declaration) end

---The arguments of an instance, a deferred or a lazy type.
---@return settle.Type[]
function Type:arguments() end

---An array's element type, or the union of a tuple's.
---@return settle.Type
function Type:element() end

---The elements of a tuple or an array.
---@return settle.Element[]
function Type:elements() end

---The parts of a signature, without its result.
---@return settle.SignatureDescription
function Type:describe() end

---The result of a signature.
---@return settle.Type
function Type:result() end

---The parameters of a signature as one tuple.
---@return settle.Type
function Type:inputs() end

---The type that an argument must have, or nil past the end.
---@param position integer
---@param count integer?
---@return settle.Type?
function Type:input(position, count) end

---The direct upper bound of a parameter or a deferred type.
---@return settle.Type?
function Type:bound() end

---The default of a type parameter.
---@return settle.Type?
function Type:default() end

---The type with parameters and deferred types at its top replaced by their bounds.
---@return settle.Type
function Type:base_bound() end

---The type with each parameter replaced by its argument.
---@param parameters settle.Type[]
---@param arguments settle.Type[]
---@return settle.Type
function Type:substitute(parameters, arguments) end

---A generic signature with its type parameters replaced.
---@param arguments settle.Type[]
---@return settle.Signature
function Type:instantiate(arguments) end

---Whether the parameter occurs in the type.
---@param parameter settle.Type
---@return boolean
function Type:mentions(parameter) end

---Every parameter that occurs in the type and is not bound inside it.
---@return settle.Type[]
function Type:free_parameters() end

---An operator applied, and not evaluated.
---@param arguments settle.Type[]
---@return settle.Type
function Type:deferred(arguments) end

---Whether every value of the source fits the target.
---@param target settle.Type
---@return boolean
---@return "undecided"?
function Type:assignable(target) end

---As `assignable`, but `any` fits only `any` and `unknown`.
---@param target settle.Type
---@return boolean
function Type:subtype(target) end

---Assignable, with overlap in place of inclusion.
---@param target settle.Type
---@return boolean
function Type:weakly_assignable(target) end

---Weakly assignable, with generic signatures erased.
---@param target settle.Type
---@return boolean
function Type:comparable(target) end

---Whether no value is in both.
---@param b settle.Type
---@return boolean
function Type:disjoint(b) end

---Every mismatch of a failed relation, at most 100.
---@param target settle.Type
---@param relation settle.Relation?
---@return settle.Mismatch[]
function Type:explain(target, relation) end

---Matches argument types against the signatures of a callee.
---@param arguments settle.Type[]
---@param options settle.MatchOptions?
---@return settle.Matching
function Type:match(arguments, options) end
