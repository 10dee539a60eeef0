-- Internal. Whether a syntax error may be all that is behind a diagnostic. syntax/damage.lua says what was lost.

---The codes that say that something is absent, which it may be only for having been skipped.
local OF_ABSENCE = {
  ["missing-return"] = true,
  ["unassigned"] = true,
  ["implicit-any"] = true,
  ["missing-implementation"] = true,
  ["incompatible-base"] = true,
  ["misplaced"] = true,
}

---@param file ts.File With `damage`.
---@param text string
---@param node {from: integer, to: integer, name: any}
---@param code string
---@return boolean
return function(file, text, node, code)
  for _, record in ipairs(file.damage) do
    if code == "unknown-name" and (record.is_nameless or record.lost[node.name]) then
      return true
    elseif code == "readonly" and node.name and node.name == record.declares[1] then
      return true -- The name no longer stands for a variable.
    elseif code == "missing-implementation" and record.is_unpaired then
      return true -- A function that lost its `{` passes for an overload of the next one.
    elseif record.from <= node.from and node.from <= record.to then
      if record.is_unpaired or OF_ABSENCE[code] then
        return true
      end
      local line = text:sub(math.max(node.from - 200, 1), node.from - 1):match("[^\n;]*$")
      for word in (line .. text:sub(node.from, node.to) .. text:match("^[^\n;]*", node.to + 1)):gmatch("[%w_$]+") do
        if record.lost[word] then
          return true
        end
      end
    end
  end
  return false
end
