-- When two overloads take the same call, a caller who is told the later one's result may get the earlier one's.
-- That is safe only if the earlier result fits the later, as when a special case comes before the general one.

---Argument types that both signatures take, if there are any.
local function shared_call(cx, a, b)
  local first, second = a:describe(), b:describe()
  local count, shared = math.max(first.minimum, second.minimum), {}
  if count > math.min(first.maximum or count, second.maximum or count) then
    return nil
  end
  for position = 1, count do
    local x, y = a:input(position):base_bound(), b:input(position):base_bound()
    if not (cx:weakly_assignable(x, y) or cx:weakly_assignable(y, x)) then
      return nil
    end
    shared[position] = cx:assignable(x, y) and x or cx:assignable(y, x) and y or cx:intersection(x, y)
  end
  return shared
end

local function compare(cx, earlier, later)
  local given, told = cx:result(earlier), cx:result(later)
  -- A result of `never` marks a trap, which is there to take what the others leave.
  local shared = told.kind ~= "never" and not (given.generic or told.generic) and shared_call(cx, earlier, later)
  if shared and not cx:assignable(given, told) then
    cx:report({
      node = later.data.node,
      message = ("for (%s) this gives %s, but an earlier overload gives %s"):format(
        cx:show(shared, "brief"),
        cx:show(told, "brief"),
        cx:show(given, "brief")
      ),
      witness = shared,
      notes = { { node = earlier.data.node, message = "the earlier overload" } },
    })
  end
end

local function check(cx, declaration)
  local signatures = not declaration.body and cx:signatures(cx:type_of(declaration) or "never") or {}
  if signatures[2] and signatures[1].data.node == declaration then -- each set once, from its first overload
    for later = 2, #signatures do
      for earlier = 1, later - 1 do
        compare(cx, signatures[earlier], signatures[later])
      end
    end
  end
end

return {
  description = "Overloads that take the same call and disagree about its result",
  language = "typescript",
  codes = {
    ["overlapping-overloads"] = { severity = "warning", doc = "Two overloads give different results for one call." },
  },
  on = { function_declaration = check, method = check },
}
