-- TypeScript request 13195. The option `exactOptionalPropertyTypes` switches this on.

---`"name" in holder` and `holder.hasOwnProperty("name")` show that the property is there, or that it is not.
local function narrow(cx, flow, base)
  local test, holder, key = flow.test, nil, nil
  if test.operator == "in" then
    holder, key = test.right, test.left
  elseif test.kind == "call" and test.callee.object and cx:key_of(test.callee) == "hasOwnProperty" then
    holder, key = test.callee.object, test.arguments[1]
  end
  local name, held = key and key.kind == "string" and key.value, {}
  for _, member in ipairs(name and flow:is(holder, name) and cx:members(cx:check(holder)) or {}) do
    held[#held + 1] = member:property_type(name)
  end
  if held[1] and not cx:may_be(cx:union(held), "undefined") then
    return flow.holds and cx:difference(base(), "undefined") or base():overlapping(cx:type("undefined"))
  end
end

---`{ value?: T }` no longer takes the `undefined` of an argument's property, so T must.
local function infer(cx, candidates, base)
  for position, argument in ipairs(candidates.node and candidates.node.arguments or {}) do
    local wanted, given = candidates.signature:input(position), cx:type_of(argument)
    for _, key in ipairs(wanted and given and wanted:mentions(candidates.parameter) and wanted:keys() or {}) do
      local held = key.optional
        and wanted:property_type(key.name) == candidates.parameter
        and given:property_type(key.name)
      if held and held:contains(cx:type("undefined")) then
        return cx:union(base(), "undefined")
      end
    end
  end
end

---A property that is not optional must be there, even if it can hold `undefined`.
local function unary(cx, node)
  local target = cx:inner(node.operand)
  local name = node.operator == "delete" and target.object and cx:key_of(target)
  local property = name and cx:difference(cx:check(target.object), "null | undefined"):property(name)
  if property and not (property.optional or property.readonly) and property.type:contains(cx:type("undefined")) then
    local message = ("cannot delete %s, which is not optional"):format(name)
    cx:report({ node = target, code = "invalid-operand", message = message })
  end
end

local function slot(_, question)
  return question.optional and (question.writing or question.present) and question.type or nil
end

return {
  description = "An optional property may be missing, but holds undefined only if its type says so",
  language = "typescript",
  relate = require "./exact-optional/relate",
  typing = { slot = slot, narrow = narrow, infer = infer, unary = unary },
}
