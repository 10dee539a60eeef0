-- Internal. Type-insts and signatures as MiniZinc text.

local Types = require "settle.minizinc.types"

-- Aliases can double a type at each step, so printing stops after this many parts.
local MAX_PARTS = 10000

---@param name string
---@return string
local function quoted(name)
  return name:find("^_?[%a][%w_]*$") and name or "'" .. name .. "'"
end

local show

---@param list table[]
---@param budget {parts: integer}
---@param names (string|false)[]?
---@return string
local function show_list(list, budget, names)
  local texts = {}
  for i, t in ipairs(list) do
    texts[i] = show(t, budget) .. (names and names[i] and ": " .. quoted(names[i]) or "")
    if budget.parts < 0 then
      break
    end
  end
  return table.concat(texts, ", ")
end

---@type table<string, fun(t: settle.mzn.Type, budget: table): string>
local SHAPES = {
  error = function()
    return "error"
  end,
  scalar = function(t)
    return t._enum and quoted(t.name) or t.name or "bot"
  end,
  set = function(t, budget)
    return "set of " .. show(t._element, budget)
  end,
  array = function(t, budget)
    local indexes = t._index.kind == "never" and "int" or show_list(t._indexes, budget)
    return ("array [%s] of %s"):format(indexes, show(t._element, budget))
  end,
  tuple = function(t, budget)
    return "tuple(" .. show_list(t._fields, budget) .. ")"
  end,
  record = function(t, budget)
    return "record(" .. show_list(t._fields, budget, t._names) .. ")"
  end,
  operation = function(t, budget)
    return ("op(%s: (%s))"):format(show(t._result, budget), show_list(t._fields, budget))
  end,
}

---@param signature table
---@param budget table
---@return string
local function show_signature(signature, budget)
  local parameters, overload = {}, signature.data
  for i, parameter in ipairs(signature:describe().parameters) do
    parameters[i] = parameter.type
  end
  local result, inputs = show(signature:result(), budget), show_list(parameters, budget)
  if not overload then
    return ("op(%s: (%s))"):format(result, inputs)
  end
  return ("function %s: %s(%s)"):format(result, quoted(overload.name), inputs)
end

---A type that no model can write: a script built it, or it is a piece of one that the core's reasons name.
---@param t table
---@param budget table
---@return string
local function show_foreign(t, budget)
  if t.kind == "signature" then
    return show_signature(t, budget)
  elseif t.kind == "union" or t.kind == "record" then
    local texts = {}
    for i, part in ipairs(t.kind == "union" and t:members() or t:signatures()) do
      texts[i] = show(part, budget)
    end
    return table.concat(texts, t.kind == "union" and " | " or "; ")
  elseif t.kind == "instance" then
    local arguments = t:arguments()
    return t.name == "var" and "var " .. show(arguments[1], budget)
      or ("%s(%s)"):format(t.name, show_list(arguments, budget))
  end
  return t.name or t.kind
end

---@param t table
---@param budget {parts: integer}
---@return string
function show(t, budget)
  budget.parts = budget.parts - 1
  if budget.parts < 0 then
    return "..."
  elseif not t._shape then
    return show_foreign(t, budget)
  end
  local modifiers = (t._any and "any " or "") .. (t._var and "var " or "") .. (t._opt and "opt " or "")
  return modifiers .. SHAPES[t._shape](t._plain, budget)
end

---@param t table
---@param parts integer? How many parts to print before cutting the text short.
---@return string
function Types:show(t, parts)
  return show(t, { parts = parts or MAX_PARTS })
end

---For messages.
---@param t table
---@return string
function Types:brief(t)
  return show(t, { parts = 40 })
end
