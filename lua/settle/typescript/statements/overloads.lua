-- Checks the body of an overloaded function against its overloads. Internal.
--
-- The overloads split their inputs into regions. For each, the body is checked again in silence, with the parameters
-- starting as that region's types, and every `return` that it can reach must fit what callers are told. Regions see a
-- generic overload with `any` for its type parameters, so each of those gets one more pass, with them kept opaque.

local effects = require "settle.typescript.flow.effects"
local regions = require "settle.typescript.flow.regions"
local syntax = require "settle.typescript.flow.syntax"
local tables = require "settle.helpers.tables"

local overloads = {}

local MOST_CASES = 32

---One pass over the body.
---@class settle.ts.Pass: settle.ts.Inputs
---@field promised settle.ts.Type
---@field erased boolean? The promise has `any` for type parameters, so an object need only overlap it.
---@field opaque boolean? The promise mentions type parameters, which an implementation may stand in for more widely.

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
---@param fn settle.ts.Node
---@return settle.ts.Node[]
local function telling_parameters(fn)
  local counts = false
  syntax.each_node(fn.body, function(node)
    counts = counts or (node.kind == "identifier" and node.name == "arguments")
  end)
  return counts and {} or fn.parameters
end

---What a signature takes for each parameter of the implementation.
---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@param parameters settle.ts.Node[]
---@return settle.ts.Type[]
local function row_of(checker, signature, parameters)
  local store, row = checker.store, {}
  for position, parameter in ipairs(parameters) do
    row[position] = store:input(signature, position) or checker.types.undefined
    if parameter.rest then
      local rest = {}
      for index, element in ipairs(store:elements(store:inputs(signature))) do
        rest[#rest + 1] = (index >= position or element.rest or element.spread) and element or nil
      end
      row[position] = store:tuple(rest)
    end
  end
  return row
end

---The same without type parameters. A bare one takes what its bound does.
---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@param parameters settle.ts.Node[]
---@return settle.ts.Type[]
local function erased_row_of(checker, signature, parameters)
  local written, row =
    row_of(checker, signature, parameters), row_of(checker, effects.erased(checker, signature), parameters)
  for position, input in ipairs(row) do
    local bare = parameters[position].rest and written[position].kind == "tuple" and written[position]:elements()
    bare = bare and not bare[2] and bare[1] and bare[1].spread and bare[1].type
    input = (bare or input.kind == "any") and checker.store:base_bound(bare or written[position]) or input
    input = bare and input.generic and row[position] or input
    row[position] = (input.kind == "any" or input.generic) and checker.types.unknown or input
  end
  return row
end

---@param checker settle.ts.Checker
---@param rows settle.ts.Type[][]
---@return {types: settle.ts.Type[], rows: integer[]}[]? nil when there are too many
local function regions_of(checker, rows)
  if not rows[1][1] then
    local all = {}
    for index in ipairs(rows) do
      all[index] = index
    end
    return { { types = {}, rows = all } }
  end
  local found, seen = {}, {}
  for _, row in ipairs(rows) do
    local parts = checker.store:regions(row, rows)
    if not parts then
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

---@param rows settle.ts.Type[][]
---@param holding integer[]
---@return settle.ts.Type[][]
local function other_rows(rows, holding)
  local others, holds = {}, {}
  for _, index in ipairs(holding) do
    holds[index] = true
  end
  for index, row in ipairs(rows) do
    others[#others + 1] = not holds[index] and row or nil
  end
  return others
end

---An overload without type parameters. A parameter that was one takes what its bound does.
---@param checker settle.ts.Checker
---@param signature settle.ts.Type
---@return settle.ts.Type
local function without_generics(checker, signature)
  local erased, parameters = effects.erased(checker, signature), {}
  if erased == signature then
    return signature
  end
  local written = signature:describe().parameters
  for position, parameter in ipairs(erased:describe().parameters) do
    local bound = written[position] and checker.store:base_bound(written[position].type)
    local t = bound and bound ~= written[position].type and not bound.generic and bound or parameter.type
    parameters[position] = { name = parameter.name, type = t, optional = parameter.optional, rest = parameter.rest }
  end
  return checker.store:signature({ parameters = parameters, result = erased:result(), data = signature.data })
end

---Whether some input of a region exists only as the meet of two unrelated types that different overloads take.
---@param types settle.ts.Type[]
---@param rows settle.ts.Type[][]
---@return "impossible"|"contrived"|nil "impossible" for a primitive that is an object too, such as `string & string[]`
local function hybrid_in(types, rows)
  local found
  for position, t in ipairs(types) do
    local is_hybrid = t.kind == "intersection"
    for _, row in ipairs(is_hybrid and rows or {}) do
      for _, member in ipairs(row[position]:members()) do
        is_hybrid = is_hybrid
          and not (member:assignable(t) or t:overlapping(member) == t and member:weakly_assignable(t))
      end
    end
    for _, part in ipairs(is_hybrid and t:parts() or {}) do
      found = part:objects().kind == "never" and "impossible" or found or "contrived"
    end
  end
  return found
end

---@param region settle.Region
---@return settle.ts.Type
local function first_result(region)
  return region.signatures[1]:result()
end

---What callers are told for a region. tsc tells them the result of the first overload that takes their arguments.
---@param checker settle.ts.Checker
---@param region settle.Region
---@param is_vague boolean The body cannot be expected to tell which overload was meant, so any result will do.
---@return settle.ts.Type
local function promise_for(checker, region, is_vague)
  if not is_vague then
    return checker.typing.promise and checker:ask("promise", region.node, region, first_result) or first_result(region)
  end
  local results = {}
  for place, signature in ipairs(region.signatures) do
    results[place] = signature:result()
  end
  return checker.store:union(results)
end

---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param signatures settle.ts.Type[]
---@param parameters settle.ts.Node[]
---@return settle.ts.Pass[]? nil when there are too many
local function passes_for(checker, fn, signatures, parameters)
  local store, rows, erased, passes = checker.store, {}, {}, {}
  for index, signature in ipairs(signatures) do
    rows[index] = erased_row_of(checker, signature, parameters)
    erased[index] = without_generics(checker, signature)
  end
  local found = regions_of(checker, rows)
  if not found then
    return nil
  end
  for _, region in ipairs(found) do
    local taking, is_erased, hybrid = {}, false, region.rows[2] and hybrid_in(region.types, rows)
    for place, row in ipairs(region.rows) do
      taking[place], is_erased = erased[row], is_erased or erased[row]:result() ~= signatures[row]:result()
    end
    if hybrid ~= "impossible" then
      local asked = { node = fn, arguments = region.types, signatures = taking }
      local promised = promise_for(checker, asked, hybrid == "contrived" or not parameters[1])
      passes[#passes + 1] =
        { types = region.types, excluded = other_rows(rows, region.rows), promised = promised, erased = is_erased }
    end
  end
  for index, signature in ipairs(parameters[1] and signatures or {}) do
    local result, excluded = store:result(signature), other_rows(rows, { index })
    if store:describe(signature).type_parameters and result.generic then
      local types = row_of(checker, signature, parameters)
      passes[#passes + 1] = { types = types, excluded = excluded, promised = result, opaque = true }
    end
  end
  return passes
end

---The implementation's own type parameters stand for whatever each overload needs of them.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param t settle.ts.Type
---@return settle.ts.Type
local function erase_own(checker, fn, t)
  local own, arguments = checker.store:describe(checker:signature_of(fn)).type_parameters, {}
  for index in ipairs(own or {}) do
    arguments[index] = checker.types.any
  end
  return own and checker.store:substitute(t, own, arguments) or t
end

---Whether an object may be what a generic overload promises. With `any` for its type parameters, invariant arguments
---and conditional types no longer say much.
---@param found settle.ts.Type
---@param promised settle.ts.Type
---@return boolean
local function nearly_fits(found, promised)
  for _, member in ipairs(promised:objects():members()) do
    local are_lists = member.kind == "array" and found.kind == "array"
    if are_lists or member.kind == "instance" and found:derives(member.declaration) then
      return true
    end
  end
  return found:objects().kind ~= "never" and found:weakly_assignable(promised)
end

---The returns, and the end of the body, that can break the promise of the present pass.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param pass settle.ts.Pass
---@return {node: settle.ts.Node, found: settle.ts.Type}[]
local function faults_in(checker, fn, pass)
  local store, faults, undefined = checker.store, {}, checker.types.undefined
  local promised = fn.async and checker:awaited(pass.promised) or pass.promised
  local function compare(node, found)
    found = erase_own(checker, fn, fn.async and checker:awaited(found) or found)
    -- Against an opaque promise only a plain value is surely wrong: objects are built with wider types and filled in.
    local telling = pass.opaque and store:difference(found, store:objects(found)) or found
    telling = not pass.erased and telling
      or checker:filter_union(telling, function(member)
        return not nearly_fits(member, promised)
      end)
    -- A body that counts `arguments` gives nothing for the counts that no overload has.
    local is_uncalled = found == undefined and not pass.parameters[1] and fn.parameters[1]
    if
      not (is_uncalled or store:assignable(telling, promised))
      and not (pass.opaque and store:assignable(promised, found))
    then
      faults[#faults + 1] = { node = node, found = found }
    end
  end
  for _, statement in ipairs((checker:returns_of(fn))) do
    if checker:is_reachable(checker:step_of(statement)) then
      compare(statement, statement.expression and checker:check_expression(statement.expression, promised) or undefined)
    end
  end
  if checker:end_is_reachable(fn) then
    compare(fn.name or fn, undefined)
  end
  return store:contains(promised, checker.types.void) and {} or faults
end

---The same for what a generator yields.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param pass settle.ts.Pass
---@return {node: settle.ts.Node, found: settle.ts.Type}[]
local function generator_faults(checker, fn, pass)
  local faults, promised = {}, not pass.opaque and checker:iterated(pass.promised, nil, fn.async)
  for _, node in ipairs(promised and select(2, checker:returns_of(fn)) or {}) do
    if checker:is_reachable(checker:step_of(node)) then
      checker:check_expression(node)
      local found = erase_own(checker, fn, node._yielded)
      faults[#faults + 1] = not checker.store:assignable(found, promised) and { node = node, found = found } or nil
    end
  end
  return faults
end

---The faults of a pass. Narrowing loses how the parts of a union belong together, so a fault counts only if it also
---shows for single members of the inputs, as long as those are few.
---@param checker settle.ts.Checker
---@param fn settle.ts.Node
---@param pass settle.ts.Pass
---@param cases integer? how many passes its inputs have been split into already
---@return {node: settle.ts.Node, found: settle.ts.Type, pass: settle.ts.Pass}[]
local function confirmed_faults(checker, fn, pass, cases)
  local faults = regions.assume(checker, fn, pass, function()
    return (fn.generator and generator_faults or faults_in)(checker, fn, pass)
  end)
  for position, t in ipairs(faults[1] and pass.types or {}) do
    if t:objects().kind == "union" and t.count * (cases or 1) <= MOST_CASES then
      local confirmed = {}
      for _, member in ipairs(t:members()) do
        local part = tables.merge(pass, { types = tables.concat(pass.types) })
        part.types[position] = member
        tables.append(confirmed, confirmed_faults(checker, fn, part, t.count * (cases or 1)))
      end
      return confirmed
    end
  end
  for _, fault in ipairs(faults) do
    fault.pass = pass
  end
  return faults
end

---@param checker settle.ts.Checker
---@param fault {node: settle.ts.Node, found: settle.ts.Type}
---@param pass settle.ts.Pass
local function report(checker, fault, pass)
  local shown = {}
  for index, t in ipairs(pass.types) do
    shown[index] = checker:brief(t)
  end
  local message = ("for (%s) the overloads promise %s, but the body may give %s"):format(
    table.concat(shown, ", "),
    checker:brief(pass.promised),
    checker:brief(fault.found)
  )
  checker:report(fault.node, "overload-return", message, { witness = pass.types })
end

---@param checker settle.ts.Checker
---@param fn settle.ts.Node the implementation
---@param symbol settle.ts.Symbol
function overloads.check_body(checker, fn, symbol)
  local signatures = {}
  for _, declaration in ipairs(symbol.declarations) do
    local signature = declaration.parameters and not declaration.body and checker:signature_of(declaration)
    signatures[#signatures + 1] = signature and not is_trap(checker, signature) and signature or nil
  end
  if not signatures[1] then
    return
  end
  local parameters = telling_parameters(fn)
  local passes = passes_for(checker, fn, signatures, parameters)
  if not passes then
    local message = "the overloads make too many regions, so the body is not checked against them"
    return checker:report(fn.name or fn, "coverage-undecided", message)
  end
  local reported, own_result = {}, fn.return_type and erase_own(checker, fn, checker:signature_of(fn):result())
  for _, pass in ipairs(passes) do
    pass.parameters = parameters
    -- The body has been held to its own annotation already.
    local is_kept = own_result and pass.promised:contains(own_result)
    for _, fault in ipairs(is_kept and {} or confirmed_faults(checker, fn, pass)) do
      if not reported[fault.node] then
        reported[fault.node] = true
        report(checker, fault, fault.pass)
      end
    end
  end
end

return overloads
