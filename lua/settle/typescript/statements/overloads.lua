-- Checks the body of an overloaded function against its overloads. Internal.
--
-- The overloads split their inputs into regions. For each, the body is checked again in silence, with the parameters
-- starting as that region's types, and every `return` that it can reach must fit what callers are told.

local effects = require "settle.typescript.flow.effects"
local regions = require "settle.typescript.flow.regions"
local syntax = require "settle.typescript.flow.syntax"

local overloads = {}

---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@return boolean
local function is_trap(checker, signature)
  local store = checker.store
  local parameters = store:describe(signature).parameters
  local takes_all = #parameters == 1 and parameters[1].rest and parameters[1].type == checker.types.any_array
  return takes_all and store:result(signature).kind == "never"
end

---The parameters by which the body can tell regions apart. One that reads `arguments` may do so out of sight.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@return {symbol: settle.ts.Symbol, position: integer, declared: settle.ts.Type}[]
local function telling_parameters(checker, fn)
  local found, counts = {}, false
  syntax.each_node(fn.body, function(node)
    counts = counts or (node.kind == "identifier" and node.name == "arguments")
  end)
  for position, parameter in ipairs(counts and {} or fn.parameters) do
    local symbol = not parameter.rest and parameter.name.kind == "identifier" and checker:symbol_of(parameter)
    found[#found + 1] = symbol and { symbol = symbol, position = position, declared = checker:type_of_symbol(symbol) }
      or nil
  end
  return found
end

---What each overload takes for each parameter, and what it gives.
---@param checker settle.ts.Checker
---@param symbol settle.ts.Symbol
---@param parameters table[]
---@return settle.ts.Type[][] rows
---@return settle.ts.Type[] results
local function table_of(checker, symbol, parameters)
  local store, rows, results = checker.store, {}, {}
  for _, declaration in ipairs(symbol.declarations) do
    local signature = declaration.parameters and not declaration.body and checker:signature_of(declaration)
    if signature and not is_trap(checker, signature) then
      local erased, row = effects.erased(checker, signature), {}
      for index, parameter in ipairs(parameters) do
        local input = store:input(erased, parameter.position) or checker.types.undefined
        if input.kind == "any" then
          input = store:base_bound(store:input(signature, parameter.position))
        end
        row[index] = (input.kind == "any" or input.generic) and checker.types.unknown or input
      end
      rows[#rows + 1], results[#rows + 1] = row, store:result(erased)
    end
  end
  return rows, results
end

---@param checker settle.ts.Checker
---@param rows settle.ts.Type[][]
---@return {types: settle.ts.Type[], rows: integer[]}[]? nil when there are too many
local function regions_of(checker, rows)
  local found, seen = {}, {}
  for _, row in ipairs(rows) do
    local parts = row[1] and checker.store:regions(row, rows)
    if not row[1] then
      parts = { { types = row, rows = {} } }
      for index in ipairs(rows) do
        parts[1].rows[index] = index
      end
    elseif not parts then
      return nil
    end
    for _, region in ipairs(parts) do
      local ids = {}
      for index, t in ipairs(region.types) do
        ids[index] = t.id
      end
      local key = table.concat(ids, " ")
      found[#found + 1], seen[key] = not seen[key] and region.rows[1] and region or nil, true
    end
  end
  return found
end

---What callers are told for a region: the results of all the overloads that take some of it, or of the first.
---@param checker settle.ts.Checker
---@param region {types: settle.ts.Type[], rows: integer[]}
---@param results settle.ts.Type[]
---@param is_complete boolean whether the region accounts for every argument
---@return settle.ts.Type
local function promise_for(checker, region, results, is_complete)
  local promised = {}
  for index, row in ipairs(region.rows) do
    promised[index] = (index == 1 or not is_complete or checker.settings.overloads == "all") and results[row] or nil
  end
  return checker.store:union(promised)
end

---The returns, and the end of the body, that can give something other than `promised` in the present region.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param promised settle.ts.Type
---@return {node: settle.ts.Node, found: settle.ts.Type}[]
local function faults_in(checker, fn, promised)
  local faults, undefined = {}, checker.types.undefined
  local function compare(node, found)
    found = fn.async and checker:awaited(found) or found
    faults[#faults + 1] = not checker.store:assignable(found, promised) and { node = node, found = found } or nil
  end
  for _, statement in ipairs((checker:returns_of(fn))) do
    if checker:is_reachable(checker:step_of(statement)) then
      compare(statement, statement.expression and checker:check_expression(statement.expression, promised) or undefined)
    end
  end
  if checker:end_is_reachable(fn) then
    compare(fn.name, undefined)
  end
  return faults
end

---@param checker settle.ts.Checker
---@param fault {node: settle.ts.Node, found: settle.ts.Type}
---@param inputs settle.ts.Type[]
---@param promised settle.ts.Type
local function report(checker, fault, inputs, promised)
  local shown = {}
  for index, t in ipairs(inputs) do
    shown[index] = checker:brief(t)
  end
  local message = ("for (%s) the overloads promise %s, but the body may give %s"):format(
    table.concat(shown, ", "),
    checker:brief(promised),
    checker:brief(fault.found)
  )
  checker:report(fault.node, "overload-return", message, { witness = inputs })
end

---@param checker settle.ts.Checker
---@param fn settle.ts.Node the implementation
---@param symbol settle.ts.Symbol
function overloads.check_body(checker, fn, symbol)
  local parameters = telling_parameters(checker, fn)
  local rows, results = table_of(checker, symbol, parameters)
  if fn.generator or not rows[1] then
    return
  end
  local found = regions_of(checker, rows)
  if not found then
    local message = "the overloads make too many regions, so the body is not checked against them"
    return checker:report(fn.name, "coverage-undecided", message)
  end
  local reported = {}
  for _, region in ipairs(found) do
    local promised = promise_for(checker, region, results, #parameters == #fn.parameters)
    promised = fn.async and checker:awaited(promised) or promised
    local inputs = {}
    for index, parameter in ipairs(parameters) do
      inputs[parameter.symbol] = region.types[index]
    end
    local faults = not checker.store:contains(promised, checker.types.void)
      and regions.assume(checker, fn, inputs, function()
        return faults_in(checker, fn, promised)
      end)
    for _, fault in ipairs(faults or {}) do
      if not reported[fault.node] then
        reported[fault.node] = true
        report(checker, fault, region.types, promised)
      end
    end
  end
end

return overloads
