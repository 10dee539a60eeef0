-- Internal. The diagnostic codes of names, types and declarations, and those that every part of the checker uses.

---@param doc string
---@return table
local function failure(doc)
  return { severity = "error", doc = doc }
end

return {
  ["not-assignable"] = failure("A value does not fit the type that is expected of it."),
  ["unknown-name"] = failure("A name is not declared, or not with the meaning that its place needs."),
  ["unknown-module"] = failure("An import names a module that cannot be found."),
  ["missing-export"] = failure("A module or namespace does not export the name."),
  ["missing-property"] = failure("A type has no such property."),
  ["invalid-index"] = failure("A type cannot be indexed by this key."),
  ["no-overlap"] = failure("Two types that are compared have no value in common."),
  ["arity"] = failure("A call has too few or too many arguments."),
  ["not-callable"] = failure("A value that is called or constructed has no signature for it."),
  ["missing-return"] = failure("A function can end without returning the value that it promises."),
  ["not-iterable"] = failure("A value that is iterated, spread or destructured has no iterator."),
  ["cyclic-alias"] = failure("A type alias stands for itself."),
  ["cyclic-type"] = failure("A declaration's type, bound or base depends on itself."),
  ["type-arity"] = failure("A generic has too few or too many type arguments."),
  ["unmet-bound"] = failure("A type argument is outside the bound of its parameter."),
  ["invalid-type"] = failure("A type form is not allowed in this place."),
  ["invalid-element"] = failure(
    "A JSX tag cannot be a component, or the options and declarations that JSX needs are wrong."
  ),
  ["invalid-base"] = failure("A class or interface extends something that cannot be extended."),
  ["incompatible-base"] = failure("A class or interface does not fit what it extends or implements."),
  ["missing-implementation"] = failure("A class that is not abstract leaves an abstract member out."),
  ["incompatible-index"] = failure("A member does not fit an index signature of the same type."),
  ["incompatible-overload"] = failure("An overload does not fit the signature of its implementation."),
  ["conflicting-declaration"] = failure("Two declarations of one name disagree."),
  ["unused-expectation"] = failure("The line after `@ts-expect-error` has no error."),
  ["empty-intersection"] = { severity = "warning", doc = "A written intersection has no value." },
}
