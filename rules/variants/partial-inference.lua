-- TypeScript requests 10571 and 26242. A call is resolved as if it had no type arguments, and `infer` puts back those
-- that were written.

local function is_blank(node)
  return node.kind == "type_reference" and node.name.name == "_" and node.parent.callee ~= nil
end

local function written(cx, call, position)
  local node = call and call.type_arguments and call.type_arguments[position]
  return node and not is_blank(node) and cx:type_of(node) or nil
end

local function infer(cx, candidates)
  for position, parameter in ipairs(candidates.signature:describe().type_parameters) do
    if parameter == candidates.parameter then
      return written(cx, candidates.node, position)
    end
  end
end

local function resolve(cx, call, base)
  local nodes, fitting, is_partial, is_complete = call.node.type_arguments or {}, {}, false, false
  for position in ipairs(nodes) do
    is_partial = is_partial or not written(cx, call.node, position)
  end
  for _, signature in ipairs(nodes[1] and call.signatures or {}) do
    local parameters = signature:describe().type_parameters or {}
    local following = parameters[#nodes + 1]
    fitting[#fitting + 1] = #parameters >= #nodes and signature or nil
    is_complete = is_complete or #parameters == #nodes or following and following:default() ~= nil
  end
  if not fitting[1] or is_complete and not is_partial then
    return nil
  end
  local answer =
    base(call:with(cx.store:record({ [call.construct and "constructs" or "calls"] = fitting })):inferring())
  for position, chosen in ipairs(answer.matches[1] and answer.matches[1].inferred or {}) do
    local given = written(cx, call.node, position)
    if given and given ~= chosen then -- an answer outside its bound gives way to the bound
      local message = ("%s is outside the bound %s"):format(cx:show(given), cx:show(chosen))
      return { type = answer.type, failure = { node = nodes[position], code = "unmet-bound", message = message } }
    end
  end
  return answer
end

return {
  description = "A type argument that is `_`, or is left out, is inferred",
  language = "typescript",
  typing = {
    call = resolve,
    infer = infer,
    type_reference = function(cx, node)
      return is_blank(node) and cx.store.unknown or nil
    end,
  },
}
