-- `f.call(self, ...)` and `f.apply(self, [...])` are calls of `f`. The library's declarations of those two methods can
-- only see the last overload of `f`, which would make order count. So each overload gets a signature of its own.

local forwarding = {}

---@param cx settle.Context
---@param signature settle.Signature
---@param method "call"|"apply"
---@return settle.Signature
local function forwarded(cx, signature, method)
  local own = signature:describe()
  local parameters = { { name = "thisArg", type = own.receiver or cx.store.unknown } }
  if method == "apply" then
    parameters[2] = { name = "args", type = signature:inputs(), optional = own.minimum == 0 }
  end
  for place, parameter in ipairs(method == "call" and own.parameters or {}) do
    parameters[place + 1] = parameter
  end
  return cx.store:signature({
    type_parameters = own.type_parameters,
    parameters = parameters,
    result = signature:result(),
    throws = own.throws,
    data = own.data,
  })
end

---@param cx settle.Context
---@param call settle.Call of a method named `call` or `apply`
---@return settle.Call? the same call, to overloads that stand for those of the receiver; nil if it has none of its own
function forwarding.redirected(cx, call)
  local callee = call.node.callee
  local receiver = cx:check(callee.object):difference(cx:type("null | undefined"))
  local signatures = receiver.kind ~= "union" and receiver:signatures() or {}
  if not signatures[2] or not call.library or call.node.type_arguments then
    return nil
  end
  local calls = {}
  for place, signature in ipairs(signatures) do
    calls[place] = forwarded(cx, signature, callee.name.name)
  end
  return call:with(cx.store:record({ calls = calls }))
end

return forwarding
