-- Internal. Statements: loads their part of the checker, and gives the function that sets up its state.

require "settle.typescript.statements.rules"
require "settle.typescript.statements.functions"

---Statements keep no state between units of work.
return function() end
