-- For ../exact-optional.lua. The store lets `undefined` into every optional member; this asks that it be written.

local HAS_MEMBERS = { record = true, instance = true, intersection = true, tuple = true }

---The names of a type's optional properties, or of those of its members. This is asked for every pair, so it is kept.
local optional_names = setmetatable({}, {
  __index = function(known, t)
    local names = {}
    for _, member in ipairs(t:objects():members()) do
      for _, key in ipairs(HAS_MEMBERS[member.kind] and member:keys() or {}) do
        names[#names + 1] = key.optional and key.name or nil
      end
    end
    known[t] = names
    return names
  end,
})

---Whether each object in `target` has the property, and none with a type that takes all of `given`'s `undefined`.
local function refuses(cx, target, name, given)
  for _, member in ipairs(target:objects():members()) do
    local wanted = member:property_type(name)
    if not wanted or given:assignable(wanted) or cx:assignable("undefined", wanted) then
      return false
    end
  end
  return true
end

return function(cx, source, target)
  if not (HAS_MEMBERS[source.kind] and (HAS_MEMBERS[target.kind] or target.kind == "union")) then
    return nil
  end
  for _, name in ipairs(optional_names[target]) do
    local given = source:property_type(name)
    if given and given.kind ~= "any" and cx:may_be(given, "undefined") and refuses(cx, target, name, given) then
      return false, ("'%s' may be left out, but may not be undefined"):format(name)
    end
  end
end
