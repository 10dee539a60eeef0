-- A change to a typing rule. TypeScript lets a Dog[] be used as an Animal[], through which a Cat can be pushed. Here
-- an array fits a writable array only when their elements fit both ways.
return {
  description = "Writable arrays are invariant",
  extends = "tsc",
  relate = function(cx, source, target)
    if source.kind == "array" and target.kind == "array" and not target.readonly then
      local from, to = source:element(), target:element()
      -- `[]` is a never[], and no one else holds it.
      if from.kind ~= "never" and not cx:equivalent(from, to) then
        return false
      end
    end
  end,
}
