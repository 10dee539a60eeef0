-- A pair of recursive types is stuck when the only ground for it is the pair itself. The default accepts all such
-- pairs, which is the greatest solution. Rejecting all of them is the least: only a finite proof counts.
return {
  description = "Recursive types fit only by a finite proof: every stuck pair is rejected",
  pending = function()
    return false
  end,
}
