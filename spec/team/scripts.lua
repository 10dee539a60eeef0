-- Small lints for the specs of fixes, baselines and options.

local scripts = {}

--- A lint that reports each name in `renames`, with a fix that writes the new text in its place.
---@param renames string a Lua table, such as "{ old = 'new' }"
function scripts.renaming(renames)
  return ([[
    local renames = %s
    return { per_file = true, on = { identifier = function(cx, node)
      if renames[node.name] then
        cx:report({ node = node, message = "rename " .. node.name, fix = { node = node, text = renames[node.name] } })
      end
    end } }]]):format(renames)
end

--- A lint that reports each array, with a fix and a suggestion.
scripts.ARRAYS = [[return { language = "typescript", on = { array = function(cx, node)
  cx:report({
    node = node,
    severity = "warning",
    message = "{an} array",
    fix = not node.parent.type and { { before = node, text = "(" }, { after = node, text = " as const)" } },
    suggestions = { { message = "Empty it", fix = { node = node, text = "null" } } },
  })
end } }]]

return scripts
