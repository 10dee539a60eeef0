-- Internal. The difference between two texts as a unified diff, which `git apply` and `patch -p1` take.

local patch = {}

local CONTEXT = 3

-- The search needs memory in the square of the number of changed lines. Past this many, the rest is given as one
-- replacement, which is longer than it need be and still correct.
local MOST_CHANGES = 2000

---@param text string
---@return string[] lines each with its line end
local function lines_of(text)
  local lines = {}
  for line in text:gmatch("[^\n]*\n?") do
    lines[#lines + 1] = line ~= "" and line or nil
  end
  return lines
end

---Whether the best path to a diagonal comes from the one above it, which is an insertion.
---@param reach table<integer, integer>
---@param diagonal integer
---@param changes integer
---@return boolean
local function inserts(reach, diagonal, changes)
  return diagonal == -changes or diagonal ~= changes and reach[diagonal - 1] < reach[diagonal + 1]
end

---Myers's search, from "An O(ND) Difference Algorithm and Its Variations".
---@param old string[]
---@param new string[]
---@return table<integer, integer>[] reaches for each number of changes, how far along `old` each diagonal gets
---@return integer diagonal the one that got furthest
local function search(old, new)
  local reaches, best = { [-1] = { [1] = 0 } }, 0
  for changes = 0, MOST_CHANGES do
    local before, reach, furthest = reaches[changes - 1], {}, -1
    reaches[changes] = reach
    for diagonal = -changes, changes, 2 do
      local x = inserts(before, diagonal, changes) and before[diagonal + 1] or before[diagonal - 1] + 1
      while old[x + 1] and old[x + 1] == new[x - diagonal + 1] do
        x = x + 1
      end
      reach[diagonal] = x
      if x <= #old and x - diagonal <= #new and 2 * x - diagonal > furthest then
        best, furthest = diagonal, 2 * x - diagonal
      end
    end
    if furthest == #old + #new then
      break
    end
  end
  return reaches, best
end

---Every line of both texts, in the order of a diff, after its sign.
---@param old string[]
---@param new string[]
---@return string[]
local function signed_lines(old, new)
  local reaches, diagonal = search(old, new)
  local kept_old, kept_new = {}, {}
  for changes = #reaches, 0, -1 do
    local before = reaches[changes - 1]
    local is_insertion = inserts(before, diagonal, changes)
    for x = (is_insertion and before[diagonal + 1] or before[diagonal - 1] + 1) + 1, reaches[changes][diagonal] do
      kept_old[x], kept_new[x - diagonal] = true, true
    end
    diagonal = diagonal + (is_insertion and 1 or -1)
  end
  local signed, x, y = {}, 1, 1
  while old[x] or new[y] do
    if old[x] and not kept_old[x] then
      signed[#signed + 1], x = "-" .. old[x], x + 1
    elseif not kept_new[y] then
      signed[#signed + 1], y = "+" .. new[y], y + 1
    else
      signed[#signed + 1], x, y = " " .. old[x], x + 1, y + 1
    end
  end
  return signed
end

---A file's name in a header, quoted as git does when it holds more than plain characters.
---@param name string
---@return string
local function header_name(name)
  local escaped = name:gsub('[%c"\\]', function(character)
    return ("\\%03o"):format(character:byte())
  end)
  return escaped ~= name and '"' .. escaped .. '"' or name:find(" ") and name .. "\t" or name
end

---@param path string
---@param before string
---@param after string
---@return string[] lines each with its line end
function patch.lines(path, before, after)
  local signed, is_shown = signed_lines(lines_of(before), lines_of(after)), {}
  for index, line in ipairs(signed) do
    for near = index - CONTEXT, line:find("^ ") and -math.huge or index + CONTEXT do
      is_shown[near] = signed[near] ~= nil
    end
  end
  local lines = { ("--- %s\n"):format(header_name("a/" .. path)), ("+++ %s\n"):format(header_name("b/" .. path)) }
  local old, new, header, old_start, new_start = 0, 0, 0, 0, 0
  for index, line in ipairs(signed) do
    if is_shown[index] and not is_shown[index - 1] then
      header, old_start, new_start, lines[#lines + 1] = #lines + 1, old, new, ""
    end
    old, new = old + (line:find("^%+") and 0 or 1), new + (line:find("^%-") and 0 or 1)
    if is_shown[index] then
      lines[#lines + 1] = line:find("\n$") and line or line .. "\n"
      lines[#lines + 1] = not line:find("\n$") and "\\ No newline at end of file\n" or nil
      local first_old, first_new = math.min(old_start + 1, old), math.min(new_start + 1, new)
      lines[header] = ("@@ -%d,%d +%d,%d @@\n"):format(first_old, old - old_start, first_new, new - new_start)
    end
  end
  return lines
end

return patch
