-- Relations a second through the Lua API, for pairs that the store has not seen and for pairs that it has.

local core = require "settle.core"
local measure = require "bench.measure"

local COUNT = 200 -- types of each kind; every ordered pair is asked

local function record(store, fields)
  local properties = {}
  for index, type in ipairs(fields) do
    properties[index] = { name = "p" .. index, type = type }
  end
  return store:record({ properties = properties })
end

local function range(store, number, first, count)
  local members = {}
  for index = 1, count do
    members[index] = store:literal(number, first + index)
  end
  return store:union(members)
end

-- Each makes the nth type of its kind. Later types are wider, so about half of the pairs are assignable.
local KINDS = {
  {
    "unions of 100 to 300 literals",
    function(store, number, n)
      return range(store, number, 0, 100 + n)
    end,
  },
  {
    "records of 5 properties",
    function(store, number, n)
      return record(store, { number, range(store, number, 0, 3), number, number, range(store, number, 0, n) })
    end,
  },
  {
    "records nested 4 deep",
    function(store, number, n)
      local type = range(store, number, 0, n)
      for _ = 1, 4 do
        type = record(store, { number, type })
      end
      return type
    end,
  },
  {
    "unions of 10 tagged records",
    function(store, number, n)
      local members = {}
      for tag = 1, 10 do
        members[tag] = record(store, { store:literal(number, tag), range(store, number, 0, n) })
      end
      return store:union(members)
    end,
  },
  {
    "functions of 2 parameters",
    function(store, number, n)
      local parameters = { { name = "a", type = number }, { name = "b", type = range(store, number, 0, n) } }
      return store:record({ calls = { store:signature({ parameters = parameters, result = number }) } })
    end,
  },
}

local function rate(make, relation, warm)
  local store, types = core.new(), {}
  local number = store:atom("number")
  for n = 1, COUNT do
    types[n] = make(store, number, n)
  end
  local function ask_all()
    local ask = store[relation]
    for _, source in ipairs(types) do
      for _, target in ipairs(types) do
        ask(store, source, target)
      end
    end
  end
  if warm then
    ask_all()
  end
  local seconds = measure.processor_time(ask_all)
  store:close()
  return COUNT * COUNT / seconds
end

---@param options { repeats: integer }
return function(options)
  local print_row = measure.table(
    "Millions of relations a second",
    { "Types", "assignable", "assignable, asked again", "weakly assignable", "disjoint" }
  )
  for _, kind in ipairs(KINDS) do
    local function cell(relation, warm)
      return ("%.2f"):format(measure.median(options.repeats, function()
        return rate(kind[2], relation, warm)
      end) / 1e6)
    end
    print_row({ kind[1], cell("assignable"), cell("assignable", true), cell("weakly_assignable"), cell("disjoint") })
  end
end
