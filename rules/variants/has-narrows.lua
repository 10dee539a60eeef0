-- TypeScript request 13086. The fact "has" is about a map and a key, and is `true` where the key is there.

local VALUES = "M extends ReadonlyMap<any, infer V> ? V : M extends WeakMap<any, infer V> ? V : never"

local function is_about(cx, flow, with_key)
  local map = flow.fact and cx:receiver_of(flow.test)
  return map and flow:is(map) and (not with_key or flow.test.arguments and flow:is(map, flow.test.arguments[1]))
end

local function added(cx, flow)
  return flow.holds ~= false and is_about(cx, flow, true) and cx:type("true") or nil
end

---Another key may be equal to this one, so any removal from the map ends the fact.
local function removed(cx, flow)
  return is_about(cx, flow, false) and flow.declared or nil
end

local function get(cx, call, base)
  local node, answer = call.node, base()
  local map, key = cx:receiver_of(node), node.arguments and node.arguments[1]
  if not answer.failure and cx:fact(node, "has", map, key) then
    return { type = cx:type(VALUES, { M = cx:bound(cx:check(map)) }), matches = answer.matches }
  end
end

---`key in object` leaves those keys of the object that the key could be.
local function narrow(cx, flow, base)
  local test = flow.test
  if test.operator == "in" and flow.holds and flow:is(test.left) and flow.type.kind ~= "any" then
    local known = cx:intersection(base(), cx:type("keyof T", { T = cx:check(test.right) }))
    return known.kind ~= "never" and known or nil
  end
  local known = added(cx, flow)
  return known and cx:is_library(test.callee, "Map.has", "ReadonlyMap.has", "WeakMap.has") and known or nil
end

return {
  description = "`map.has(key)` shows that `map.get(key)` is defined, and `key in object` narrows the key",
  language = "typescript",
  typing = {
    narrow = narrow,
    call = { ["Map.get"] = get, ["ReadonlyMap.get"] = get, ["WeakMap.get"] = get },
    effect = {
      ["Map.set"] = added,
      ["WeakMap.set"] = added,
      ["Map.delete"] = removed,
      ["WeakMap.delete"] = removed,
      ["Map.clear"] = removed,
    },
  },
}
