-- The type checker of Shackle, the MiniZinc compiler rewritten, as its documentation describes it.

local function all_fit(cx, sources, targets)
  for i, source in ipairs(sources) do
    if not cx:assignable(source, targets[i]) then
      return false
    end
  end
  return true
end

-- Among matches with the same instantiated parameters: a concrete one, then the less general, then one with a body.
local function breaks_tie(call, a, b)
  if a.polymorphic ~= b.polymorphic then
    return b.polymorphic
  elseif a.polymorphic then
    local a_covers_b, b_covers_a = call.accepts(a, b.declared), call.accepts(b, a.declared)
    if a_covers_b ~= b_covers_a then
      return b_covers_a
    end
  end
  if a.has_body ~= b.has_body then
    return a.has_body
  end
  -- They are equivalent, so either will do. Defining both is reported as duplicate-function.
  return a.index > b.index
end

local function eliminates(cx, call, a, b)
  if not all_fit(cx, a.parameters, b.parameters) then
    return false
  end
  return not all_fit(cx, b.parameters, a.parameters) or breaks_tie(call, a, b)
end

return {
  description = "Shackle's MiniZinc: patterns, true generics, and the most specific overload or none",
  language = "minizinc",
  base = true,
  extends = "minizinc",
  settings = {
    patterns = true,
    function_values = true,
    output_mode = "par",
    generic_enums = true,
    rigid_variables = true,
    decidable_variables = true,
    index_variables = true,
    mixed_enums = true,
    mixed_rows = true,
    strict_indexes = true,
    named_overloads = false,
  },
  select = function(cx, call)
    local left, eliminated, only_library = {}, {}, true
    for _, match in ipairs(call.matches) do
      for _, rival in ipairs(call.matches) do
        if rival ~= match and not eliminated[rival] and eliminates(cx, call, rival, match) then
          eliminated[match] = true
        end
      end
      if not eliminated[match] then
        left[#left + 1], only_library = match, only_library and match.library
      end
    end
    -- MiniZinc's library was written for its order of overloads, and even `x = 1` has no most specific one there.
    if left[2] and only_library and cx.settings.library_overloads == "first" then
      return nil
    end
    return left
  end,
}
