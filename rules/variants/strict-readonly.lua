-- TypeScript request 13347. Methods are exempt, and so is a literal under `as const` that no variable holds yet.

local HAS_MEMBERS = { record = true, instance = true, intersection = true, tuple = true, array = true }

return {
  description = "A readonly property does not fit one that can be written",
  language = "typescript",
  relate = function(cx, source, target)
    if not HAS_MEMBERS[source.kind] or target.kind ~= "record" and target.kind ~= "instance" or cx:is_fresh(source) then
      return nil
    end
    local readonly = {}
    for _, key in ipairs(source:keys()) do
      readonly[key.name] = key.readonly or nil
    end
    for _, key in ipairs(next(readonly) and target:keys() or {}) do
      if readonly[key.name] and not (key.readonly or key.method) then
        return false, ("'%s' is readonly, and could be written through %s"):format(key.name, cx:show(target, "brief"))
      end
    end
    for _, wanted in ipairs(target:indexes(true)) do
      for _, own in ipairs(wanted.readonly and {} or source:indexes(true)) do
        if own.readonly and own.key == wanted.key then
          return false, "the index signature is readonly, and could be written through " .. cx:show(target, "brief")
        end
      end
    end
  end,
}
