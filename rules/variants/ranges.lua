-- TypeScript request 15480. A range is a closed interval of numbers, whole or not.

local intervals = require "./ranges/intervals"

local ends, range = intervals.ends, intervals.range

local Range = {
  bound = function(cx)
    return cx:type("number")
  end,
  as_target = function(_, source, target)
    local low, high = ends(source.kind == "unique" and source.parent or source)
    return low and low >= ends(target) and high <= select(2, ends(target))
  end,
  disjoint = function(cx, t, other)
    return ends(other) and intervals.meet(cx, t, other).kind == "never"
  end,
  meet = function(cx, t, other)
    return ends(other) and intervals.meet(cx, t, other)
  end,
  show = function(_, t)
    return (("range %.14g to %.14g"):format(ends(t)):gsub("inf", "Infinity"))
  end,
}

local form = {
  pattern = function(g)
    local limit = g.number + g.symbol("-") * g.number / intervals.negative
    return g.keyword("range") * limit * g.keyword("to") * limit
  end,
  meaning = function(cx, low, high)
    if low > high then
      cx:report({ node = cx.node, code = "invalid-type", message = "this range ends before it starts" })
    end
    return range(cx, low, high)
  end,
}

local function binary(cx, node, base)
  return base().name == "number" and intervals.combine(cx, node.operator, cx:type_of(node.left), cx:type_of(node.right))
    or nil
end

local function narrow(cx, flow)
  local test, is_below = flow.test, intervals.is_below(flow.test.operator, flow.holds)
  local other = is_below ~= nil and (flow:is(test.left) and test.right or flow:is(test.right) and test.left)
  return other and intervals.cut(cx, flow.type, cx:check(other), is_below == (other == test.right)) or nil
end

return {
  description = "`range 0 to 255` holds the numbers between the two, and follows arithmetic and comparisons",
  language = "typescript",
  syntax = { form },
  operators = { Range = Range },
  typing = { binary = binary, unary = intervals.negate, narrow = narrow },
}
