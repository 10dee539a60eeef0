-- The verdicts of MiniZinc 2.10. It sorts the overloads of a name by their parameters from left to right, and takes
-- the first that fits, so two overloads are never too far apart to compare. The settings keep their defaults.

local describe = require("settle.minizinc").describe

local BASES = { bool = 1, enum = 2, int = 2, float = 3, string = 4, ann = 5 }

-- The order of types that do not fit each other: sets first, then by base type, par before var, present before opt.
local function rank(t)
  local form = describe(t)
  local dimensions = form.indexes and #form.indexes or 0
  local value = form.indexes and describe(form.element) or form
  local base = BASES[(value.shape == "set" and describe(value.element) or value).base] or 6
  return (value.shape == "set" and 0 or 10000)
    + base * 1000
    + (value.var and 200 or 0)
    + (value.opt and 100 or 0)
    + dimensions
end

local function precedes(cx, call, a, b)
  for i, own in ipairs(a.parameters) do
    local other = b.parameters[i]
    local narrower, wider = cx:assignable(own, other), cx:assignable(other, own)
    if narrower ~= wider then
      return narrower
    elseif not narrower and rank(own) ~= rank(other) then
      return rank(own) < rank(other)
    end
  end
  local a_covers_b, b_covers_a = call.accepts(a, b.declared), call.accepts(b, a.declared)
  if a_covers_b ~= b_covers_a then
    return b_covers_a
  elseif a.has_body ~= b.has_body then
    return a.has_body
  end
  return a.library == b.library or b.library
end

-- Two definitions that differ only in their parameters' names: a call must name an argument to choose.
local function is_twin(call, a, b)
  local renamed = false
  for i, name in ipairs(a.names) do
    renamed = renamed or name ~= b.names[i]
  end
  local alike = call.accepts(a, b.declared) and call.accepts(b, a.declared)
  return renamed and a.has_body and b.has_body and #a.names == #b.names and alike
end

return {
  description = "The verdicts of MiniZinc 2.10",
  language = "minizinc",
  base = true,
  select = function(cx, call)
    local first = call.matches[1]
    for i = 2, #call.matches do
      first = precedes(cx, call, call.matches[i], first) and call.matches[i] or first
    end
    for _, match in ipairs(call.matches) do
      if match ~= first and is_twin(call, first, match) then
        return { first, match }
      end
    end
    return { first }
  end,
}
