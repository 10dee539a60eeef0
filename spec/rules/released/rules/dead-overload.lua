-- An overload is dead when the ones before it, together, take every call that it takes.

---The types that a signature takes in a call with `count` arguments, or nil if it takes no such call.
local function row(signature, count)
  local shape, inputs = signature:describe(), {}
  if count < shape.minimum or count > (shape.maximum or count) then
    return nil
  end
  for position = 1, count do
    inputs[position] = signature:input(position):base_bound()
  end
  return inputs
end

local function is_dead(cx, signatures, index, longest)
  for count = 0, longest + 1 do
    local own, earlier = row(signatures[index], count), {}
    for other = 1, own and index - 1 or 0 do
      -- A generic signature may tie its arguments together, so it takes less than its bounds say.
      local is_generic = (signatures[other]:describe().type_parameters or {})[1]
      earlier[#earlier + 1] = not is_generic and row(signatures[other], count) or nil
    end
    if own and not (earlier[1] and cx:cover(own, earlier)) then
      return false
    end
  end
  return true
end

local function check(cx, declaration)
  local signatures = not declaration.body and cx:signatures(cx:type_of(declaration) or "never") or {}
  if not (signatures[2] and signatures[1].data.node == declaration) then
    return -- each set is checked once, from its first overload
  end
  local longest = 0
  for index, signature in ipairs(signatures) do
    longest = math.max(longest, #cx:parameters(signature))
    if index > 1 and is_dead(cx, signatures, index, longest) then
      cx:report({ node = signature.data.node, message = "earlier overloads take every call that this one takes" })
    end
  end
end

return {
  description = "An overload that can never be chosen first",
  language = "typescript",
  codes = { ["dead-overload"] = { severity = "warning", doc = "Earlier overloads take all the calls of this one." } },
  on = { function_declaration = check, method = check },
}
