-- TypeScript request 202. Each `opaque T` that is written is a type of its own, and so is each use of it with other
-- type arguments. It can be used as a T, and only an assertion makes one.

---The arguments are the underlying type, the place of the form, the name to show, and the alias's type parameters.
local function meaning(cx, underlying)
  local node, alias = cx.node, cx:ancestor(cx.node, "type_alias")
  local place = ("%s:%d"):format(cx:source_of(node).path, node.from)
  local name = alias and alias.type == node and alias.name.name or "opaque " .. cx:show(underlying, "operand")
  local parameters = {}
  for position, parameter in ipairs(alias and alias.type_parameters or {}) do
    parameters[position] = cx:type_of(parameter)
  end
  return cx:apply("Opaque", underlying, cx:literal(place), cx:literal(name), cx.store:tuple(parameters))
end

local Opaque = {}

function Opaque.bound(_, t)
  return t:arguments()[1]
end

function Opaque.disjoint(_, t, other)
  if other.kind == "deferred" and other.name == "Opaque" and other:arguments()[2] ~= t:arguments()[2] then
    return not (t:subtype(other) or other:subtype(t))
  end
end

function Opaque.show(cx, t)
  local name, arguments = t:arguments()[3].value, cx:type_arguments(t:arguments()[4])
  return arguments[1] and ("%s<%s>"):format(name, cx:show(arguments)) or name
end

return {
  description = "`type Id = opaque string` is a string that no other string fits",
  language = "typescript",
  syntax = {
    {
      pattern = function(g)
        return g.keyword("opaque") * g.operand
      end,
      meaning = meaning,
    },
  },
  operators = { Opaque = Opaque },
}
