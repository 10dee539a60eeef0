-- TypeScript request 13778. The option `noUncheckedIndexedAccess` switches this on.
return {
  description = "Reading through an index signature may give undefined",
  language = "typescript",
  typing = {
    slot = function(cx, slot, base)
      if slot.key and not slot.writing then
        return cx:union(base(), "undefined")
      end
    end,
  },
}
