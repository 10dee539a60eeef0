-- Internal. The cases that are one step simpler than another. Every step lowers the case's size or moves to a plainer
-- form, so shrinking ends.

local forms = require "settle.typescript.falsify.forms"
local terms = require "settle.typescript.falsify.terms"

local map, replace = terms.map, terms.replace

--- Gives `offer` each term that is one step simpler than `term`.
local function simpler_terms(term, offer)
  if term.kind ~= "field" then
    offer(terms.leaf("1"))
    offer(terms.leaf("2"))
  elseif term.optional then
    offer({ kind = "field", name = term.name, term[1] })
  end
  for index, child in ipairs(term) do
    if term.kind ~= "field" then
      offer(child.kind == "field" and child[1] or child)
    end
    if #term > 1 and term.kind ~= "arrow" then
      offer(terms.with(term, replace(term, index, nil)))
    end
    simpler_terms(child, function(simpler)
      offer(terms.with(term, replace(term, index, simpler)))
    end)
  end
end

local function each_term(rows, fn)
  return map(rows, function(row)
    return map(row, fn)
  end)
end

local function rewrite_all(rows, fn)
  return each_term(rows, function(term)
    return terms.rewrite(term, fn)
  end)
end

--- Steps that change every type alike, and so keep what relates them.
local function joint_steps(rows, offer)
  for index = 1, 3 do
    for _, kind in ipairs({ "record", "tuple", "array", "arrow" }) do
      offer(rewrite_all(rows, function(term)
        local child = term.kind == kind and term[index]
        return child and (child.kind == "field" and child[1] or child) or term
      end))
      offer(rewrite_all(rows, function(term)
        local droppable = term.kind == kind and kind ~= "arrow" and #term > 1
        return droppable and terms.with(term, replace(term, index, nil)) or term
      end))
    end
    for _, name in ipairs(terms.LEAVES) do
      offer(rewrite_all(rows, function(term)
        return term.kind == "leaf" and term.name == name and terms.leaf(terms.LEAVES[index]) or term
      end))
    end
  end
end

local function call_steps(rows, offer)
  for row = 2, #rows > 2 and #rows or 0 do
    offer(replace(rows, row, nil))
  end
  for column = 1, #rows[1] > 1 and #rows[1] or 0 do
    offer(map(rows, function(row)
      return replace(row, column, nil)
    end))
  end
end

local function size(rows)
  local total = 0
  each_term(rows, function(term)
    total = total + terms.size(term)
  end)
  return total
end

--- Whether each type that mentions itself does so only inside an object, as TypeScript demands.
local function are_guarded(rows)
  for _, row in ipairs(rows) do
    for _, member in ipairs(terms.members(row[1])) do
      if member.name == terms.SELF then
        return false
      end
    end
  end
  return true
end

--- The cases one step smaller than `case`, smallest first.
return function(case)
  local found, limit = {}, size(case.rows)
  local function offer(rows)
    local own = size(rows)
    if own < limit and are_guarded(rows) then
      found[#found + 1] = { form = case.form, rows = rows, size = own, order = #found }
    end
  end
  if forms[case.form].call then
    call_steps(case.rows, offer)
    if #case.rows == 2 and (#case.rows[1] == 1 or case.form ~= "overloads") then -- one signature needs no such form
      found[#found + 1] =
        { form = #case.rows[1] == 1 and "assignment" or "overloads", rows = case.rows, size = limit, order = #found }
    end
  end
  joint_steps(case.rows, offer)
  for r, row in ipairs(case.rows) do
    for c, term in ipairs(row) do
      simpler_terms(term, function(simpler)
        offer(replace(case.rows, r, replace(row, c, simpler)))
      end)
    end
  end
  table.sort(found, function(a, b)
    return a.size < b.size or (a.size == b.size and a.order < b.order)
  end)
  return found
end
