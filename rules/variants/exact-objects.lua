-- TypeScript request 12936. Only an object literal, or another exact type, is known to have no further properties.

local OBJECTS = { record = true, instance = true, intersection = true, parameter = true, deferred = true }

local function is_closed(cx, t)
  return t.name == "Exact" and t.kind == "deferred" or t.kind == "record" and cx:is_fresh(t)
end

local Exact = {}

function Exact.evaluate(cx, arguments)
  local shape, each = arguments[1], {}
  if shape.kind ~= "union" then
    return (not OBJECTS[shape.kind] or shape.kind == "deferred" and shape.name == "Exact") and shape or nil
  end
  for position, member in ipairs(shape:members()) do
    each[position] = cx:apply("Exact", member)
  end
  return cx:union(each)
end

function Exact.bound(_, t)
  return t:arguments()[1]
end

function Exact.as_target(cx, source, target)
  local shape = target:bound()
  for _, key in ipairs(source:keys()) do
    if not (shape:property(key.name) or shape:indexes()[1]) then
      return false
    end
  end
  return is_closed(cx, source) and { source, shape }
end

---A literal with spreads is closed when all that it spreads is.
local function object(cx, node, base)
  local found, spreads = base(), 0
  for _, part in ipairs(node.properties) do
    for _, member in ipairs(part.kind == "spread" and cx:members(cx:type_of(part.expression)) or {}) do
      spreads = is_closed(cx, member) and spreads + 1 or -math.huge
    end
  end
  return spreads > 0 and cx:fresh(cx:apply("Exact", found)) or nil
end

return {
  description = "`Exact<T>` takes only objects that have no other properties than those of T",
  language = "typescript",
  declarations = "type Exact<T> = intrinsic;",
  operators = { Exact = Exact },
  typing = { object = object },
}
