-- Checks a function: its signature, its parameters, and that its body keeps the promises of the signature. Internal.

local Checker = require "settle.typescript.checker"

---What a function must return with `return`, if that is written.
---@param self settle.ts.Checker
---@param fn settle.ts.Node
---@return settle.ts.Type?
local function promised_result(self, fn)
  local annotation = fn.return_type
  if not annotation then
    local setter = fn.kind == "getter" and self:accessor_partner(fn)
    local taken = setter and setter.parameters[1] and setter.parameters[1].type
    return taken and self:type_from_node(taken) or nil
  elseif annotation.kind == "type_predicate" then
    return annotation.asserts and self.types.void or self.types.boolean
  elseif annotation.kind == "throws_type" then
    return self.types.never
  elseif fn.generator then
    return (select(2, self:generator_context(fn)))
  end
  local written = self:type_from_node(annotation)
  return fn.async and self:awaited(written) or written
end

---Names the values that get past a switch at the end of a function.
---@param self settle.ts.Checker
---@param fn settle.ts.Node
---@return table[]?
local function unhandled_notes(self, fn)
  local last = fn.body.body[#fn.body.body]
  if not (last and last.cases) then
    return nil
  end
  for _, case in ipairs(last.cases) do
    if not case.test then
      return nil
    end
  end
  local left = require("settle.typescript.flow.narrowing.switches").unhandled(self, last)
  local message = left.kind ~= "never" and ("this switch has no case for %s"):format(self:brief(left))
  return message and { { message = message, source = self:source_of(last), node = last.expression } } or nil
end

local NEEDS_NO_RETURN = { any = true, error = true }

---@param self settle.ts.Checker
---@param fn settle.ts.Node with a block for a body
local function check_end(self, fn)
  local promised, types, store = promised_result(self, fn), self.types, self.store
  if not promised then
    if fn.kind == "getter" and not self:returns_of(fn)[1] and self:end_is_reachable(fn) then
      self:report(fn.name, "missing-return", "a getter must return a value")
    end
    return
  elseif NEEDS_NO_RETURN[promised.kind] or promised == types.undefined or store:contains(promised, types.void) then
    return
  elseif not self:end_is_reachable(fn) then
    return
  end
  local message
  if promised.kind == "never" then
    message = "this function is declared never to return, but it can reach its end"
  elseif not self:returns_of(fn)[1] then
    message = ("this function never returns the %s that it promises"):format(self:brief(promised))
  elseif not store:assignable(types.undefined, promised) then
    message = ("this function can reach its end without returning %s"):format(self:brief(promised))
  end
  if message then
    self:report(fn.return_type or fn.name, "missing-return", message, { notes = unhandled_notes(self, fn) })
  end
end

---@param self settle.ts.Checker
---@param fn settle.ts.Node async, with a return type
local function check_async_result(self, fn)
  local written = fn.return_type.kind ~= "throws_type" and self:type_from_node(fn.return_type)
  if written and written.kind ~= "error" and not self:is_global_instance(written, "Promise") then
    local message = ("an async function returns a promise: write Promise<%s>"):format(self:brief(self:awaited(written)))
    self:report(fn.return_type, "invalid-type", message)
  end
end

---@param self settle.ts.Checker
---@param fn settle.ts.Node
local function check_promises(self, fn)
  local settings = self.settings
  if settings.check_guards and fn.return_type and fn.return_type.kind == "type_predicate" then
    require("settle.typescript.flow.guards").check(self, fn)
  end
  local symbol = settings.check_overload_bodies and fn.kind ~= "constructor" and self:symbol_of(fn)
  if symbol and symbol.declarations[2] and (symbol.kind == "function" or symbol.kind == "method") then
    require("settle.typescript.statements.overloads").check_body(self, fn, symbol)
  end
end

---@param fn settle.ts.Node
function Checker:check_function(fn)
  if fn._checked then
    return
  end
  fn._checked = true
  self:check_signature(fn)
  self:check_parameters(fn)
  if fn.generator and fn.return_type then
    self:check_generator_type(fn)
  elseif fn.async and fn.return_type then
    check_async_result(self, fn)
  end
  local body = fn.body
  if not body then
    return
  elseif body.kind == "block" then
    self:check_statement(body)
    check_end(self, fn)
  else
    self:check_return(fn)
  end
  if not (self.options.strictNullChecks or fn.return_type) and self.options.noImplicitAny then
    require("settle.typescript.expressions.widened_nulls").check_result(self, fn)
  end
  check_promises(self, fn)
end

---@param self settle.ts.Checker
---@param fn settle.ts.Node
local function check_scheduled(self, fn)
  if fn.kind == "arrow" or fn.kind == "function_expression" then
    self:type_of_expression(fn) -- it may have been met only in a speculation
  end
  self:check_function(fn)
end

---Checks a function once the code around it is done, so that its body can use whatever that code declares.
---@param fn settle.ts.Node
function Checker:schedule_function(fn)
  local file = not fn._scheduled and self:file_of(fn)
  -- What a speculation gave to a function of another file is gone by the end of this one. Its own file will meet it.
  if file and file._checked and not (self.overlay and self.statement and self:file_of(self.statement) ~= file) then
    fn._scheduled = true
    self:defer(check_scheduled, self, fn)
  end
end
