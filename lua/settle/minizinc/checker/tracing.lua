-- Internal. Makes a checker tell a tracer of its steps, by wrapping three of its methods. An untraced run pays nothing.

local Checker = require "settle.minizinc.checker"
local tables = require "settle.helpers.tables"
local verdicts = require "settle.minizinc.checker.verdicts"

local tracing = {}

---The local variables in scope, outermost first.
---@param scope settle.mzn.Scope?
---@return {name: string, type: settle.mzn.Type}[]
local function environment(scope)
  local visible, list = {}, {}
  while scope do
    for name, symbol in pairs(scope) do
      if name ~= 1 and not visible[name] then
        visible[name], list[#list + 1] = true, { name = name, type = symbol.type, from = symbol.node.from }
      end
    end
    scope = scope[1]
  end
  table.sort(list, tables.by({ "from" }))
  return list
end

---@param self settle.mzn.Checker
---@param kind string
---@param node settle.mzn.Node
---@param expected settle.mzn.Type?
---@return table step
local function enter(self, kind, node, expected)
  local step = { kind = kind, source = self.source, node = node, expected = expected }
  step.environment = environment(self.scope)
  return self.tracer:enter(step)
end

---@param checker settle.mzn.Checker
function tracing.install(checker)
  local check, apply = checker.check, checker.apply

  function checker.check(self, node)
    if self.item._library then
      return check(self, node)
    end
    local step = enter(self, "synth", node)
    local t = check(self, node)
    self.tracer:leave(step, { type = t, failed = t._broken })
    return t
  end

  function checker.expect(self, node, target, subject, shown)
    if self.item._library then
      return Checker.expect(self, node, target, subject, shown)
    end
    local step = enter(self, "check", node, shown or target)
    local found = Checker.expect(self, node, target, subject, shown)
    local fits = self.types:fits(found, target)
    self.tracer:leave(step, { type = found, verdict = not fits and "does not fit" or nil, failed = not fits })
    return found
  end

  function checker.apply(self, node, resolution)
    for _, candidate in ipairs(self.item._library and {} or resolution.candidates) do
      local signature = candidate.overload.signature
      if signature and candidate.is_arranged then
        local verdict, reason = verdicts.of(self, resolution, candidate)
        self.tracer:note({ kind = "overload", signature = signature, verdict = verdict, note = reason })
      end
    end
    return apply(self, node, resolution)
  end
end

return tracing
