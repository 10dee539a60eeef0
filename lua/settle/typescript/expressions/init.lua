-- Internal. Expressions: loads their part of the checker, and gives the function that sets up its state.

require("settle.typescript.expressions.dispatch")
require("settle.typescript.expressions.context")
require("settle.typescript.expressions.literal_types")
require("settle.typescript.expressions.nullish")
require("settle.typescript.expressions.expectations")
require("settle.typescript.expressions.returns")
require("settle.typescript.expressions.variables")
require("settle.typescript.expressions.targets")

---@param checker settle.ts.Checker
return function(checker)
  if checker.overlay then
    checker:abandon_speculation()
  end
  checker.epoch, checker.epochs = 0, checker.epochs or 0
  checker.open_expectations = checker.open_expectations or {}
  -- Stands for a type that is not known yet. Inference drops every candidate that mentions it.
  checker.blank = checker.blank or checker.store:parameter({ name = "?", bound = checker.types.unknown })
end
