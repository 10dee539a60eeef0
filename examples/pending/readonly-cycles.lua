-- A pending policy that decides pair by pair: two recursive types fit only when their cycle runs through readonly
-- members. A cycle through a writable one would let a write to the wider type break the narrower.
--
-- Answers must be consistent: a pair cannot be accepted when it needs one that is rejected. In a group each pair leads
-- to every other, so one pair with a writable step rejects them all.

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
    for _, pair in ipairs(group) do
      if not is_readonly(pair) then
        return false
      end
    end
    return true
  end,
}
