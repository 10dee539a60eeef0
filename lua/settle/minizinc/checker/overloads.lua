-- Internal. Which overloads take some arguments, and which of them the rules choose.
--
-- Each candidate is instantiated from the arguments, the core matches them all at once, and the `select` hooks
-- choose among the matches. The answer is kept for each name and list of argument types.

local Checker = require "settle.minizinc.checker"

---@class settle.mzn.Candidate
---@field overload settle.mzn.Overload
---@field is_arranged boolean Whether it has a parameter for each argument.
---@field parameters settle.mzn.Type[]? Those parameters, instantiated, in the order of the arguments.
---@field fault string? Why it could not be instantiated.
---@field match settle.mzn.Match?

---@class settle.mzn.Match What scripts see of an overload that takes the arguments.
---@field index integer Into the call's `signatures`.
---@field signature table Instantiated.
---@field result settle.mzn.Type
---@field parameters settle.mzn.Type[] Instantiated, one for each argument.
---@field declared settle.mzn.Type[] The same as they are written.
---@field names (string|false)[] Of all the parameters.
---@field polymorphic boolean
---@field has_body boolean
---@field library boolean

---@class settle.mzn.Resolution
---@field candidates settle.mzn.Candidate[]
---@field call table The payload for `select`.
---@field chosen settle.mzn.Match[]
---@field match settle.mzn.Match? The one that applies, if there is exactly one.
---@field type settle.mzn.Type? What a script's rule has made of the call.
---@field clash string? Why that one cannot be used after all.
---@field specialises boolean? Whether its body is to be checked for these types.
---@field unready settle.mzn.Overload[]? The candidates whose own signatures led to this call.

---Finds the parameter for each argument.
---@param overload settle.mzn.Overload
---@param count integer
---@param labels table<integer, string>? The names of the named arguments, by position.
---@return integer[]? places
---@return string? fault
local function arrange(overload, count, labels)
  local names, places, taken = overload.names, {}, {}
  if count > #names or count < overload.required then
    local range = overload.required < #names and overload.required .. " to " .. #names or tostring(#names)
    return nil, ("it takes %s argument%s"):format(range, range == "1" and "" or "s")
  end
  for i = 1, count do
    local label = labels and labels[i]
    for place = label and 1 or i, label and #names or i do
      places[i] = (not label or names[place] == label) and place or places[i]
    end
    if label and label:sub(1, 1) == "_" then
      return nil, ("%s starts with _, so it cannot be given by name"):format(label)
    elseif not places[i] or taken[places[i]] then
      return nil, (places[i] and "%s is given twice" or "it has no parameter %s"):format(label)
    end
    taken[places[i]] = true
  end
  for place = 1, overload.required do
    if not taken[place] then
      return nil, ("%s is not given"):format(names[place] or "parameter " .. place)
    end
  end
  return places
end

---@param self settle.mzn.Checker
---@param declared settle.mzn.Type[]
---@param arguments settle.mzn.Type[]
---@return settle.mzn.Type[]? parameters
---@return settle.mzn.Bindings bindings
local function instantiate(self, declared, arguments)
  local bindings, parameters = self.types:bind_all(declared, arguments, self.settings), {}
  for i, parameter in ipairs(bindings.fault and {} or declared) do
    parameters[i] = self.types:substitute(parameter, bindings.values)
  end
  return not bindings.fault and parameters or nil, bindings
end

---@param self settle.mzn.Checker
---@param candidate settle.mzn.Candidate
---@param places integer[]
---@param arguments settle.mzn.Type[]
---@param index integer
---@return settle.mzn.Match? match What it will be if the core agrees.
local function propose(self, candidate, places, arguments, index)
  local overload, types, declared = candidate.overload, self.types, {}
  for i, place in ipairs(places) do
    declared[i] = overload.parameters[place]
  end
  local parameters, bindings = instantiate(self, declared, arguments)
  candidate.parameters, candidate.fault = parameters, bindings.fault
  if not parameters then
    return nil
  end
  local result = types:substitute(overload.result, bindings.values)
  return {
    index = index,
    signature = types:signature(parameters, result, overload),
    result = result,
    parameters = parameters,
    declared = declared,
    names = overload.names,
    polymorphic = overload.variables[1] ~= nil,
    has_body = overload.has_body,
    library = overload.item._library == true,
    _overload = overload,
    _candidate = candidate,
    _clash = bindings.clash,
    _values = bindings.values,
  }
end

---The signature of a prepared overload, as it is declared.
---@param overload settle.mzn.Overload
---@return table
function Checker:declared_signature(overload)
  overload.signature = overload.signature
    or self.types:signature(overload.parameters, overload.result, overload, overload.variables)
  return overload.signature
end

---Whether an overload is declared without a body, or another is that differs from it only in var and opt.
---@param self settle.mzn.Checker
---@param overload settle.mzn.Overload
---@return boolean
local function is_builtin(self, overload)
  local types = self.types
  for _, other in ipairs(self:prepare(overload) and self:overloads(overload.name) or {}) do
    local is_alike = not other.has_body and #other.names == #overload.names and self:prepare(other)
    for i, parameter in ipairs(overload.parameters) do
      is_alike = is_alike and types:bare(parameter) == types:bare(other.parameters[i])
    end
    if is_alike then
      return true
    end
  end
  return false
end

---@param self settle.mzn.Checker
---@param resolution settle.mzn.Resolution
---@param labels table<integer, string>?
local function find_matches(self, resolution, labels)
  local call, store, proposed, signatures = resolution.call, self.types.store, {}, {}
  for i, overload in ipairs(self:overloads(call.name) or {}) do
    local places, fault = arrange(overload, #call.arguments, labels)
    if places and labels and is_builtin(self, overload) then
      places, fault = nil, "it is declared without a body, as a solver's built-in, so it takes no named arguments"
    end
    resolution.candidates[i] = { overload = overload, fault = fault, is_arranged = places ~= nil }
    if places and self:prepare(overload) then
      call.signatures[#call.signatures + 1] = self:declared_signature(overload)
      local match = propose(self, resolution.candidates[i], places, call.arguments, #call.signatures)
      proposed[#proposed + 1], signatures[#signatures + 1] = match, match and match.signature
    elseif places then
      resolution.unready = resolution.unready or {}
      table.insert(resolution.unready, overload)
    end
  end
  call.callee = store:record({ calls = call.signatures })
  local taken = proposed[1] and store:match(store:record({ calls = signatures }), call.arguments).strong or {}
  for i, index in ipairs(taken) do
    call.matches[i], proposed[index]._candidate.match = proposed[index], proposed[index]
  end
end

---@param self settle.mzn.Checker
---@param match settle.mzn.Match
---@param arguments settle.mzn.Type[]
---@return boolean
local function accepts(self, match, arguments)
  local parameters = #arguments == #match.declared and instantiate(self, match.declared, arguments)
  for i, parameter in ipairs(parameters or {}) do
    if not self.types:fits(arguments[i], parameter) then
      return false
    end
  end
  return not not parameters
end

---@param node settle.mzn.Node
---@param name string
---@param arguments settle.mzn.Type[]
---@param labels table<integer, string>?
---@return settle.mzn.Resolution
function Checker:resolve(node, name, arguments, labels)
  local call = { node = node, name = name, arguments = arguments, signatures = {}, matches = {} }
  function call.accepts(match, types)
    return accepts(self, match, types)
  end
  local resolution = { call = call, candidates = {} }
  find_matches(self, resolution, labels)
  local choose = call.matches[1] and self.program.select
  resolution.chosen = choose and choose(self.source, call) or { call.matches[1] }
  local match = not resolution.chosen[2] and resolution.chosen[1] or nil
  resolution.clash = match and not self.settings.mixed_enums and match._clash or nil
  resolution.match = not resolution.clash and match or nil
  if resolution.match and match.polymorphic and not match.library and match._overload.item.body then
    resolution.specialises = not self.settings.rigid_variables
  end
  return resolution
end
