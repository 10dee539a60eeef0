-- Internal. The shorthand in which the prelude is written. Each line is an item without its semicolon, and `{a|b}`
-- in it makes one item for each alternative. Groups that read the same take the same alternative, so `{|var }` gives
-- a par and a var overload.

---@param line string
---@param lines string[]
local function expand_line(line, lines)
  local group = line:match("%b{}")
  if not group then
    lines[#lines + 1] = line .. ";"
    return
  end
  local pattern = group:gsub("%p", "%%%0")
  for alternative in (group:sub(2, -2) .. "|"):gmatch("(.-)|") do
    expand_line(line:gsub(pattern, alternative), lines)
  end
end

---@param shorthand string
---@return string text MiniZinc items.
return function(shorthand)
  local lines = {}
  for line in shorthand:gmatch("[^\n]+") do
    if line:sub(1, 1) ~= "%" then
      expand_line(line, lines)
    end
  end
  return table.concat(lines, "\n") .. "\n"
end
