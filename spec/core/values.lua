-- A brute-force model: small finite types as the sets of their values. A term is
-- { literal }, { union = terms }, { tuple = terms } or { record = { name = term }, optional = { name = true } }.

local values = {}

local NAMES, LITERALS = { "a", "b" }, { 1, 2, 3 }

-- A family of terms that share one outline, so that they often overlap.
function values.outline(random, depth)
  local choice = depth == 0 and 1 or random:integer(3)
  if choice == 1 then
    return {}
  end
  return { form = choice == 2 and "record" or "tuple", values.outline(random, depth - 1), values.outline(random, 0) }
end

function values.term(random, outline, spread)
  if not outline.form then
    local members = { { literal = random:pick(LITERALS) } }
    for _, literal in ipairs(LITERALS) do
      members[#members + 1] = random:integer(2) == 1 and { literal = literal } or nil
    end
    return { union = members }
  elseif spread > 1 then
    local members = {}
    for index = 1, random:integer(spread) do
      members[index] = values.term(random, outline, 1)
    end
    return { union = members }
  end
  local first, second = values.term(random, outline[1], 2), values.term(random, outline[2], 1)
  if outline.form == "tuple" then
    return { tuple = { first, second } }
  end
  return { record = { a = first, b = second }, optional = { b = random:integer(3) == 1 } }
end

function values.type(w, term)
  if term.literal then
    return w.of(term.literal)
  elseif term.record then
    local fields = {}
    for _, name in ipairs(NAMES) do
      fields[name .. (term.optional[name] and "?" or "")] = values.type(w, term.record[name])
    end
    return w.record(fields)
  end
  local types = {}
  for index, item in ipairs(term.union or term.tuple) do
    types[index] = values.type(w, item)
  end
  return term.union and w.store:union(types) or w.store:tuple(types)
end

local function pairs_of(first, second, open, close)
  local set = {}
  for x in pairs(first) do
    for y in pairs(second) do
      set[open .. x .. "," .. y .. close] = true
    end
  end
  return set
end

-- The values of a core type of these forms, each as a string. It reads only the type's structure.
function values.set(t)
  local set = {}
  if t.kind == "literal" or t.kind == "atom" then
    set[tostring(t.value or t.name)] = true
  elseif t.kind == "tuple" then
    return pairs_of(values.set(t:elements()[1].type), values.set(t:elements()[2].type), "[", "]")
  elseif t.kind == "record" then
    local last = values.set(t:property("b").type)
    if t:property("b").optional then
      last.none, last.missing = true, true
    end
    return pairs_of(values.set(t:property("a").type), last, "{", "}")
  else
    for _, member in ipairs(t:members()) do
      for value in pairs(values.set(member)) do
        set[value] = true
      end
    end
  end
  return set
end

function values.within(a, b)
  for value in pairs(a) do
    if not b[value] then
      return false
    end
  end
  return true
end

function values.meet(a, b)
  for value in pairs(a) do
    if b[value] then
      return true
    end
  end
  return false
end

return values
