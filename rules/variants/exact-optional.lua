-- TypeScript request 13195. The option `exactOptionalPropertyTypes` switches this on.

local HAS_MEMBERS = { record = true, instance = true, intersection = true, tuple = true }

local function gains_undefined(cx, given, wanted)
  return given
    and given ~= wanted
    and given.kind ~= "any"
    and cx:may_be(given, "undefined")
    and not given:assignable(wanted)
end

---The store lets `undefined` into every optional member. This refuses it where it was not written.
local function relate(cx, source, target)
  if not (HAS_MEMBERS[source.kind] and HAS_MEMBERS[target.kind]) then
    return nil
  end
  for _, key in ipairs(target:keys()) do
    local given = key.optional and source:property_type(key.name)
    if given and gains_undefined(cx, given, (target:property_type(key.name))) then
      return false, ("'%s' may be left out, but may not be undefined"):format(key.name)
    end
  end
end

---`"name" in holder` shows that the property is there, or that it is not.
local function narrow(cx, flow, base)
  local test = flow.test
  if test.operator == "in" and test.left.kind == "string" and flow:is(test.right, test.left.value) then
    local held = {}
    for _, member in ipairs(cx:members(cx:check(test.right))) do
      held[#held + 1] = member:property_type(test.left.value)
    end
    if held[1] and not cx:may_be(cx:union(held), "undefined") then
      return flow.holds and cx:difference(base(), "undefined") or base():overlapping(cx:type("undefined"))
    end
  end
end

return {
  description = "An optional property may be missing, but holds undefined only if its type says so",
  language = "typescript",
  relate = relate,
  typing = {
    narrow = narrow,
    slot = function(_, slot)
      return slot.optional and (slot.writing or slot.present) and slot.type or nil
    end,
  },
}
