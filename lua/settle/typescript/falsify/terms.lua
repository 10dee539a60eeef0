-- Internal. The small types that `falsify` works with, as immutable trees that owe nothing to the core.
--
-- A term is `{ kind = ..., child, child, ... }`:
--   leaf      `name`, no children        union     its members          field     `name`, `optional`, its type
--   tuple     its elements               array     its element          record    its fields, sorted by name
--   arrow     parameter and result; the parameter is built from leaves alone
-- In the recursive forms, the leaf `terms.SELF` stands for the whole term that it is part of.

---@class settle.Term
---@field kind "leaf"|"union"|"record"|"field"|"tuple"|"array"|"arrow"
---@field name? string
---@field optional? boolean
---@field [integer] settle.Term

local terms = {}

--- Simplest first: shrinking moves towards the front.
terms.LEAVES = { "1", "2", "3", '"x"', "true", "false", "null", "undefined", "boolean", "number", "string" }

terms.SELF = "self"

local RANK = { [terms.SELF] = #terms.LEAVES + 1 }
for rank, name in ipairs(terms.LEAVES) do
  RANK[name] = rank
end

---@generic T, U
---@param list T[]
---@param fn fun(item: T, index: integer): U? nil drops the item
---@return U[]
function terms.map(list, fn)
  local mapped = {}
  for index, item in ipairs(list) do
    mapped[#mapped + 1] = fn(item, index)
  end
  return mapped
end

---@generic T
---@param list T[]
---@param index integer
---@param replacement T? nil removes the item
---@return T[]
function terms.replace(list, index, replacement)
  return terms.map(list, function(item, at)
    if at == index then
      return replacement
    end
    return item
  end)
end

---@param name string
---@return settle.Term
function terms.leaf(name)
  return { kind = "leaf", name = name }
end

---@param members settle.Term[]
---@return settle.Term union flat, and without repeats
function terms.union(members)
  local union, seen = { kind = "union" }, {}
  for _, member in ipairs(members) do
    for _, part in ipairs(terms.members(member)) do
      local text = terms.show(part)
      if not seen[text] then
        seen[text], union[#union + 1] = true, part
      end
    end
  end
  return #union == 1 and union[1] or union
end

---@param term settle.Term
---@return settle.Term[]
function terms.members(term)
  return term.kind == "union" and term or { term }
end

--- A term like `term`, with other children.
---@param term settle.Term
---@param children settle.Term[] becomes the result
---@return settle.Term
function terms.with(term, children)
  if term.kind == "union" then
    return terms.union(children)
  end
  children.kind, children.name, children.optional = term.kind, term.name, term.optional
  return children
end

--- Rebuilds a term from its leaves upwards.
---@param term settle.Term
---@param fn fun(term: settle.Term): settle.Term
---@return settle.Term
function terms.rewrite(term, fn)
  return fn(terms.with(
    term,
    terms.map(term, function(child)
      return terms.rewrite(child, fn)
    end)
  ))
end

--- A term with `replacement` wherever it mentioned itself.
---@param term settle.Term
---@param replacement settle.Term
---@return settle.Term
function terms.unrolled(term, replacement)
  return terms.rewrite(term, function(part)
    return part.kind == "leaf" and part.name == terms.SELF and replacement or part
  end)
end

--- The measure that shrinking lowers.
---@param term settle.Term
---@return integer
function terms.size(term)
  local size = 100 + (term.kind == "leaf" and RANK[term.name] or 0) + (term.optional and 50 or 0)
  for _, child in ipairs(term) do
    size = size + terms.size(child)
  end
  return size
end

local function joined(term, separator, show)
  return table.concat(terms.map(term, show or terms.show), separator)
end

local function operand(term)
  local text = terms.show(term)
  return (term.kind == "union" or term.kind == "arrow") and "(" .. text .. ")" or text
end

local SHOW = {
  leaf = function(term)
    return term.name
  end,
  union = function(term)
    return joined(term, " | ", operand)
  end,
  record = function(term)
    return "{ " .. joined(term, "; ") .. " }"
  end,
  field = function(term)
    return term.name .. (term.optional and "?: " or ": ") .. terms.show(term[1])
  end,
  tuple = function(term)
    return "[" .. joined(term, ", ") .. "]"
  end,
  array = function(term)
    return operand(term[1]) .. "[]"
  end,
  arrow = function(term)
    return "(x: " .. terms.show(term[1]) .. ") => " .. terms.show(term[2])
  end,
}

---@param term settle.Term
---@return string text in TypeScript's syntax
function terms.show(term)
  return SHOW[term.kind](term)
end

return terms
