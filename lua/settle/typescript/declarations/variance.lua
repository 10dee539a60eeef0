-- Internal. Checks a written `in` or `out` against the members. Comparisons go by what is written, so it must be true.

---The members of a generic declaration as a plain record, which no written variance speaks for.
---@param self settle.ts.Checker
---@param t settle.ts.Type
---@return settle.ts.Type
local function spelled_out(self, t)
  local store = self.store
  return t.kind ~= "instance" and t
    or store:record({
      properties = store:properties(t),
      indexes = store:indexes(t),
      calls = store:signatures(t),
      constructs = store:signatures(t, "construct"),
    })
end

local TAKES_VARIANCE = { interface = true, class_declaration = true, class_expression = true, type_alias = true }

---@param self settle.ts.Checker
---@param node settle.ts.Node a type parameter with `in` or `out`
return function(self, node)
  local store, holder = self.store, node.parent
  local declared = TAKES_VARIANCE[holder.kind] and self:declared_type(holder._symbol)
  local is_object = declared
    and (
      holder.kind ~= "type_alias"
      or declared.kind == "record"
      or declared.name == "mapped"
      or declared.kind == "error"
    )
  if not is_object then
    local message = "only a class, an interface or the alias of an object or function type can state a variance"
    return self:report(node, "invalid-type", message)
  elseif node.variance_in and node.variance_out then
    return
  end
  local parameter = self:declared_type(node._symbol)
  local wide = store:parameter({ name = "wider " .. parameter.name, bound = self.types.unknown })
  local narrow = store:parameter({ name = "narrower " .. parameter.name, bound = wide })
  local source = spelled_out(self, store:substitute(declared, { parameter }, { node.variance_out and narrow or wide }))
  local target = spelled_out(self, store:substitute(declared, { parameter }, { node.variance_out and wide or narrow }))
  if not store:assignable(source, target) then
    local written, use = node.variance_out and "out" or "in", node.variance_out and "takes" or "gives"
    local message = ("%s is marked %s, but %s also %s it"):format(parameter.name, written, holder._symbol.name, use)
    self:report_mismatch(node, "not-assignable", message, source, target)
  end
end
