-- TypeScript request 4196.

local function negated(t)
  return t.kind == "deferred" and t.name == "Not" and t:arguments()[1] or nil
end

local Not = {
  evaluate = function(cx, arguments)
    local t = arguments[1]
    return negated(t) or ({ never = cx.store.unknown, unknown = cx.store.never, any = t, error = t })[t.kind]
  end,
  as_target = function(_, source, target)
    return negated(source) and { negated(target), negated(source) } or source:disjoint(negated(target))
  end,
  disjoint = function(_, t, other)
    return other:subtype(negated(t))
  end,
  show = function(cx, t)
    return "not " .. cx:show(negated(t), "operand")
  end,
}

local form = {
  pattern = function(g)
    return g.keyword("not") * g.operand
  end,
  meaning = function(cx, t)
    return cx:apply("Not", t)
  end,
}

return {
  description = "`not T` holds every value that T does not",
  language = "typescript",
  syntax = { form },
  operators = { Not = Not },
  typing = { narrow = require "./negation/narrow" },
}
