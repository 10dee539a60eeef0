-- A store with a small language of its own, and short ways to write its types.

local core = require "settle.core"

local function sorted_keys(fields)
  local keys = {}
  for key in pairs(fields) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

return function(options)
  local store = core.new()
  local w = { store = store, shapes = {} }
  w.int, w.text = store:atom("int"), store:atom("text")
  w.none = store:atom("none", { bare = true })
  store:configure({ absent = w.none })
  store:configure(options or {})
  store:hooks({
    shape = function(declaration)
      return w.shapes[declaration]
    end,
  })

  -- A type for a number, a string, or a type.
  function w.of(value)
    return core.is_type(value) and value or store:literal(type(value) == "number" and w.int or w.text, value)
  end

  function w.list(values)
    local types = {}
    for index, value in ipairs(values) do
      types[index] = w.of(value)
    end
    return types
  end

  function w.union(...)
    return store:union(w.list({ ... }))
  end

  function w.tuple(...)
    return store:tuple(w.list({ ... }))
  end

  -- A key may end in "?" for optional, or in "!" for readonly.
  function w.shape(fields)
    local properties = {}
    for index, key in ipairs(sorted_keys(fields)) do
      local name, mark = key:match("^(.-)([?!]?)$")
      properties[index] = { name = name, type = w.of(fields[key]), optional = mark == "?", readonly = mark == "!" }
    end
    return { properties = properties }
  end

  function w.record(fields)
    return store:record(w.shape(fields))
  end

  function w.declare(name, parameters)
    return store:declare({ name = name, parameters = parameters })
  end

  function w.define(declaration, fields, bases)
    w.shapes[declaration] = w.shape(fields)
    w.shapes[declaration].bases = bases
    return declaration
  end

  function w.signature(inputs, result, more)
    local description = more or {}
    description.parameters, description.result = {}, w.of(result)
    for index, input in ipairs(inputs) do
      description.parameters[index] = type(input) == "table" and not core.is_type(input) and input
        or { type = w.of(input) }
    end
    return store:signature(description)
  end

  function w.overloads(...)
    return store:record({ calls = { ... } })
  end

  function w.fn(inputs, result, more)
    return w.overloads(w.signature(inputs, result, more))
  end

  return w
end
