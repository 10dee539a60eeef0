-- Internal. The settings and diagnostic codes of expressions and calls. Every default is what tsc does.

local tables = require("settle.helpers.tables")

local VARIABLE_KINDS = { fixed = true, evolving = true, open = true }

---@param doc string
---@return table
local function switch(doc)
  return { type = "boolean", default = false, doc = doc }
end

---@param choices string[] the first is the default
---@param doc string
---@return table
local function choice(choices, doc)
  return { type = "choice", choices = choices, default = choices[1], doc = doc }
end

---@param doc string
---@return table
local function failure(doc)
  return { severity = "error", doc = doc }
end

---A question whose answer is yes or no.
---@param doc string
---@return settle.Question
local function verdict(doc)
  return {
    doc = doc,
    fault = function(_, answer)
      return type(answer) ~= "boolean" and "a boolean, not a " .. type(answer) or nil
    end,
    type_of = function() end,
  }
end

return {
  settings = tables.merge(require("settle.typescript.scripted_settings"), {
    library_overloads = choice(
      { "first", "same" },
      "Overloads in the standard library and under node_modules keep first-match, or follow `overloads`."
    ),
    overloaded_callbacks = switch(
      "An overloaded function passed to a generic one is matched, not cut to its last signature."
    ),
    correlate_reads = switch(
      "A call, literal or write that reads one unchanging union twice is checked for each member."
    ),
  }),
  questions = {
    compare = verdict("Whether values of two different types may be compared for equality."),
    annotation = { doc = "The type of a parameter that has both an annotation and a type from its context." },
    write = {
      doc = "Whether a value that fits a property may be stored there.",
      fault = function(_, answer)
        return answer ~= true and type(answer) ~= "string" and "true, or the words of a refusal" or nil
      end,
      type_of = function() end,
    },
    variable = {
      doc = "How a `let` or `var` without an annotation gets its type.",
      fault = function(_, answer)
        return not VARIABLE_KINDS[answer] and '"fixed", "evolving" or "open"' or nil
      end,
      type_of = function() end,
    },
    excess = verdict("Whether it is an error that an object literal has a property which its target does not know."),
    call = {
      doc = "Resolves a call, `new` or a tagged template against the signatures of its callee.",
      fault = function(checker, answer)
        return require("settle.typescript.calls.answers").fault(checker.program, answer)
      end,
      type_of = function(answer)
        return answer.type
      end,
      vary = function(_, call, other)
        return require("settle.typescript.calls.question").vary(call, other)
      end,
    },
  },
  codes = {
    ["no-overload"] = failure("No overload matches the arguments of a call."),
    ["excess-argument"] = failure("A part of one argument is taken by no overload at its position."),
    ["uncovered-call"] = failure("A combination of arguments is taken by no overload."),
    ["excess-property"] = failure("An object literal has a property that its expected type does not know."),
    ["possibly-nullish"] = failure("A value that may be null or undefined is used as if it could not."),
    ["unknown-value"] = failure("A value of type unknown is used before it is narrowed."),
    ["inaccessible"] = failure("A private, protected or abstract member is used where it cannot be."),
    ["readonly"] = failure("A constant, a readonly member or something that is not a variable is assigned."),
    ["invalid-operand"] = failure("An operator does not apply to the types of its operands."),
    ["invalid-assertion"] = failure("A type assertion is between types that have too little in common."),
    ["invalid-spread"] = failure("A value that is not an object is spread into one, or gives a rest."),
    ["implicit-any"] = failure("A parameter, a variable or `this` has no annotation, and nothing gives it a type."),
    ["used-too-early"] = failure("A name is used before its declaration has run, or `this` before `super()`."),
    ["duplicate-property"] = failure("An object literal sets one property twice, or a spread always replaces it."),
    ["misplaced"] = failure("A construct stands where the language does not allow it."),
  },
}
