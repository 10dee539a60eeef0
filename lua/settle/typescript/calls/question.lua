-- Internal. The `call` question, as a script's typing rule sees it. docs/typing-calls.md is its manual.

local attempts = require("settle.typescript.calls.attempts")
local core = require("settle.core")
local resolution = require("settle.typescript.calls.resolution")

local question = {}

---@class settle.ts.Call: settle.Call
---@field package _checker settle.ts.Checker
---@field package _site settle.ts.Site
local Call = {}

local NONE = {}
local RELATIONS = { assignable = true, subtype = true, weakly_assignable = true }

---The fields that cost something, and that most rules never read.
---@type table<string, fun(call: settle.ts.Call, checker: settle.ts.Checker, site: settle.ts.Site): any>
local ON_DEMAND = {}

function ON_DEMAND.signatures(call, checker, site)
  return resolution.signatures(checker, site, call.callee) or NONE
end

function ON_DEMAND.library(call, checker, site)
  for _, member in ipairs(call.callee:members()) do
    local signatures = resolution.signatures(checker, site, member) or NONE
    local set = signatures[1] and resolution.set_of(checker, site, member, signatures)
    if not (set and set.library) then
      return false
    end
  end
  return true
end

function ON_DEMAND.count(_, _, site)
  return #site.arguments
end

function ON_DEMAND.spread(_, _, site)
  return site.spread
end

function ON_DEMAND.construct(_, _, site)
  return site.construct or false
end

function ON_DEMAND.has_callbacks(_, _, site)
  return site.sensitive or false
end

function ON_DEMAND.name(_, checker, site)
  return require("settle.typescript.calls.failures").name_of(checker, site)
end

function ON_DEMAND.traced(_, checker)
  return checker.program.tracer and checker.quiet == 0 or false
end

local metatable = {
  __index = function(call, key)
    local compute = ON_DEMAND[key]
    if not compute then
      return Call[key]
    end
    local value = compute(call, call._checker, call._site)
    call[key] = value
    return value
  end,
}

---@param checker settle.ts.Checker
---@param site settle.ts.Site
---@param callee settle.ts.Type
---@return settle.ts.Call
function question.new(checker, site, callee)
  return setmetatable({ node = site.node, callee = callee, _checker = checker, _site = site }, metatable)
end

---The answer without any script.
---@param call settle.ts.Call
---@return settle.ts.Outcome
function question.builtin(call)
  local checker, site = call._checker, call._site
  local outcome = resolution.builtin(checker, site, call.callee) or resolution.untyped(checker, site, call.callee)
  outcome.original = outcome -- which a script's copy of it is not
  return outcome
end

---The question that `base(other)` asks.
---@param call settle.ts.Call
---@param other any a callee, or what `call:with` gave
---@return settle.ts.Call
function question.vary(call, other)
  return getmetatable(other) == metatable and other or call:with(other)
end

---@param call any
---@param method string
local function check_receiver(call, method)
  if getmetatable(call) ~= metatable then
    error(("call this with a colon: call:%s(...)"):format(method), 0)
  end
end

---@param call settle.ts.Call
---@param method string
---@param index any
---@return settle.ts.Type
local function signature_at(call, method, index)
  local signature = type(index) == "number" and call.signatures[index]
  if not signature then
    local text = "call:%s needs the index of one of the %d call.signatures, got %s"
    error(text:format(method, #call.signatures, type(index) == "number" and tostring(index) or type(index)), 0)
  end
  return signature
end

function Call:try(index, relation)
  check_receiver(self, "try")
  if relation ~= nil and not RELATIONS[relation] then
    error("call:try: " .. require("settle.helpers.spelling").unknown("relation", relation, RELATIONS), 0)
  end
  local checker, site = self._checker, self._site
  local attempt = attempts.begin(checker, site, signature_at(self, "try", index), index)
  if attempt.inference then
    attempt.inference.cuts = relation == "weakly_assignable"
  end
  local has_rivals = self.signatures[2] ~= nil
  if not attempt.rejection and attempts.complete(checker, site, attempt, relation or "assignable", has_rivals) then
    return attempts.match_of(attempt)
  end
  return nil, { kind = "single", attempts = { attempt } }
end

function Call:with(callee, count)
  check_receiver(self, "with")
  local checker, site = self._checker, self._site
  if not core.is_type(callee) then
    error(("the other callee must be a type, not a %s"):format(type(callee)), 0)
  elseif count ~= nil and (type(count) ~= "number" or count < 0) then
    error("call:with takes a callee and then a number of arguments", 0)
  elseif count and count < #site.arguments then
    local all = site.arguments
    site = setmetatable({ arguments = {}, spread = site.spread and site.spread <= count and site.spread or false }, {
      __index = site,
    })
    for position = 1, count do
      site.arguments[position] = all[position]
    end
  end
  callee = callee.kind == "signature"
      and checker.store:record({ [site.construct and "constructs" or "calls"] = { callee } })
    or callee
  return question.new(checker, site, callee)
end

function Call:inferring()
  check_receiver(self, "inferring")
  return question.new(self._checker, setmetatable({ type_arguments = false }, { __index = self._site }), self.callee)
end

function Call:tabulate(indexes, options)
  check_receiver(self, "tabulate")
  local checker, site, signatures = self._checker, self._site, self.signatures
  if type(indexes) ~= "table" or core.is_type(indexes) then
    error("call:tabulate needs a list of indexes into call.signatures", 0)
  end
  local set = resolution.set_of(checker, site, self.callee, signatures)
  if not set.functions[indexes] then
    for _, index in ipairs(indexes) do
      signature_at(self, "tabulate", index)
    end
  end
  return require("settle.typescript.calls.tabulation")(checker, site, set, indexes, options and options.all_lead)
end

return question
