-- Checks a few files, and finds their nodes by their text, for the specs of what `cx` knows.

local settle = require "settle"

local probe = {}

---@param files table<string, string> the first of `options.check`, else "a.ts", is searched by `at`
---@return table cx
---@return fun(text: string, kind: string?, nth: integer?): table at the last outermost node with this text
function probe.open(files, options)
  options = options or {}
  local names = options.check or { "a.ts" }
  local program = settle.open({
    stdlib = "builtin",
    rules = options.rules,
    language = names[1]:find("%.mzn$") and "minizinc" or "typescript",
    files = files,
  })
  program:check(names)
  local cx = program.cx
  local function at(text, kind, nth)
    local found = {}
    for node in cx:walk(program.session:tree(program.checked[1])) do
      local is_new = not found[1] or found[#found].from ~= node.from
      found[#found + 1] = is_new and (not kind or node.kind == kind) and cx:text(node) == text and node or nil
    end
    return (assert(found[nth or #found], "no node reads " .. text))
  end
  return cx, at, program
end

---"file:line" for each node.
function probe.places(cx, nodes)
  local found = {}
  for index, node in ipairs(nodes) do
    found[index] = cx:source_of(node).path:match("[^/]*$") .. ":" .. cx:position(node)
  end
  return table.concat(found, " ")
end

---One field of each item, with spaces between.
function probe.each(list, field)
  local found = {}
  for index, item in ipairs(list) do
    found[index] = tostring(item[field])
  end
  return table.concat(found, " ")
end

return probe
