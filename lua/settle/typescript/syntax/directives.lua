-- Internal. Finds the `@ts-ignore` and `@ts-expect-error` comments of a parsed file, and the line that each covers.

local children = require("settle.typescript.syntax.nodes").children

local TEXTUAL =
  { string = true, template = true, regex = true, literal_type = true, template_type = true, jsx_text = true }

---@param list ts.Node[] In source order.
---@param at integer
---@return ts.Node? node The last that starts at or before `at`.
local function search(list, at)
  local low, high = 1, #list
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if list[middle].from <= at then
      low = middle
    else
      high = middle - 1
    end
  end
  return list[low]
end

---Whether a place is in a literal, where what looks like a comment is none.
---@param node ts.Node
---@param at integer
---@return boolean
local function in_literal(node, at)
  repeat
    local outer = node
    for _, field in ipairs(children[outer.kind]) do
      local child = outer[field]
      child = child and (child.kind and child or search(child, at))
      node = child and child.from <= at and at <= child.to and child or node
    end
  until node == outer
  return TEXTUAL[node.kind] == true
end

---Where the comment starts, if only its opening marks stand before `at`.
---@param text string
---@param at integer
---@return integer?
local function comment_start(text, at)
  local start = at
  while start > 1 and text:find("^[ \t/*]", start - 1) do
    start = start - 1
  end
  local offset = text:sub(start, at):find("[/*]")
  return offset and start + offset - 1
end

---Whether a place is on the last line of a comment. Earlier lines may hold examples, and a string is no comment.
---@param text string
---@param at integer
---@param state {opened: integer, closed: integer} The last comment that was found; places come in order.
---@param file ts.File
---@return boolean
local function ends_comment(text, at, state, file)
  while state.closed < at do
    local open = text:find("/[/*]", state.closed + 1)
    if not open then
      state.opened, state.closed = math.huge, math.huge
    elseif in_literal(file, open) then
      state.opened, state.closed = open, open
    else
      local _, close = text:find(text:find("^//", open) and "\n" or "*/", open + 2, true)
      state.opened, state.closed = open, close or #text
    end
  end
  if state.opened >= at then
    return false
  elseif text:find("^//", state.opened) then
    -- In code that is commented out, a directive follows a second pair of slashes and does not count.
    return text:match("^///?%s*()", state.opened) == at
  end
  return not text:sub(at, state.closed - 1):find("\n")
end

---The next line that is neither blank nor a `//` comment.
---@param text string
---@param at integer
---@return integer from
---@return integer to
local function next_line(text, at)
  local from, after = at, text:match("^[^\r\n]*()", at)
  while after <= #text do
    from, after = text:match("^[\r\n]+()[^\r\n]*()", after)
    local first = text:match("^[ \t]*()", from)
    if first < after and not text:find("^//", first) then
      return from, after - 1
    end
  end
  return math.max(from, after), after
end

---@param file ts.File
---@param text string
---@return ts.Directive[]
return function(file, text)
  local directives, comment = {}, { opened = 0, closed = 0 }
  for at, kind in text:gmatch("()@ts%-([%l-]+)") do
    local from = (kind == "ignore" or kind == "expect-error") and comment_start(text, at)
    if from and ends_comment(text, at, comment, file) then
      local directive = { kind = kind, from = from, to = at + #kind + 3 }
      directive.covers_from, directive.covers_to = next_line(text, at)
      directives[#directives + 1] = directive
    end
  end
  return directives
end
