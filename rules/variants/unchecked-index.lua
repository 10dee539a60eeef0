-- TypeScript request 13778. The option `noUncheckedIndexedAccess` switches this on.

---`Colour[Colour.Red]` is the name of a member, which is always there.
local function names_member(cx, slot)
  local enum = slot.node.index and slot.holder.kind == "instance" and cx:enum_of(cx:type_of(slot.node.index))
  return enum and cx:enum_members(slot.holder)[1] and cx:enum_of(cx:enum_members(slot.holder)[1].type) == enum
end

return {
  description = "Reading through an index signature may give undefined",
  language = "typescript",
  typing = {
    slot = function(cx, slot, base)
      if slot.key and not slot.writing and not names_member(cx, slot) then
        return cx:union(base(), "undefined")
      end
    end,
  },
}
