-- A pending policy that decides pair by pair: two recursive types fit only when their cycle runs through readonly
-- members. A cycle through a writable one would let a write to the wider type break the narrower.
--
-- It rejects each pair that has a writable step, and gives no answer for the others. The core accepts those, unless
-- they need a pair that is rejected.

local function is_readonly(pair)
  for _, step in ipairs(pair.via) do
    if not step.readonly then
      return false
    end
  end
  return true
end

return {
  description = "Recursive types fit only through readonly members",
  pending = function(_, group)
    local answers = {}
    for index, pair in ipairs(group) do
      if not is_readonly(pair) then
        answers[index] = false
      end
    end
    return answers
  end,
}
