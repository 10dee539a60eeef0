-- A pending policy that decides pair by pair: two recursive types fit only when their cycle runs through readonly
-- members. A cycle through a writable one would let a write to the wider type break the narrower.
--
-- Rejecting a pair rejects those that depend on it, and the answers must say so, or the core refuses them. In a group
-- every pair depends on every other, so one writable step decides them all.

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
      answers[index] = is_readonly(pair)
    end
    return answers
  end,
}
