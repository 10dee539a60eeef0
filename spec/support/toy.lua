-- The least front end that exercises the framework. A line is `NAME: TYPE = TYPE`, whose second must fit its first.
-- A type is `int`, `text` or digits, with `|` between members. The types `crash`, `deep` and `huge` make it fail.

local Session = {}
Session.__index = Session

local function recurse(depth)
  return 1 + recurse(depth + 1)
end

function Session:parse_type(text)
  local members = {}
  for word in text:gmatch("[^|%s]+") do
    if word == "crash" then
      error("the toy broke")
    elseif word == "deep" then
      recurse(1)
    elseif word == "huge" then
      error({ code = "limit", message = "too large" })
    elseif not self.atoms[word] and not tonumber(word) then
      return nil, "no such type: " .. word
    end
    members[#members + 1] = self.atoms[word] or self.store:literal(self.atoms.int, tonumber(word))
  end
  return self.store:union(members)
end

function Session:show(t)
  local words = {}
  for index, member in ipairs(self.store:members(t)) do
    words[index] = member.kind == "literal" and ("%d"):format(member.value) or member.name
  end
  return table.concat(words, " | ")
end

function Session:tree(source)
  if not self.trees[source] then
    local file = { kind = "file", from = 1, to = #source.text, lines = {} }
    for at, name, wanted, from, found in source.text:gmatch("()([%w\128-\255]+):([^=\n]+)= *()([%w| ]*%w)") do
      local line = { kind = "binding", from = at, to = from + #found - 1, parent = file, name = name, wanted = wanted }
      line.value = { kind = "value", from = from, to = line.to, parent = line, written = found }
      file.lines[#file.lines + 1] = line
    end
    self.trees[source] = file
  end
  return self.trees[source]
end

function Session:type_of(node)
  return self:parse_type(node.wanted or node.written)
end

function Session:check_line(source, line)
  local wanted, found = self:type_of(line), self:type_of(line.value)
  self.program:emit("bind", source, { node = line, type = wanted })
  if not self.program.settings.lenient and not self.store:assignable(found, wanted) then
    local message = ("%s does not fit %s"):format(tostring(found), tostring(wanted))
    local witness = { self.store:difference(found, wanted) }
    self.program:report({ source = source, node = line.value, code = "misfit", message = message, witness = witness })
  end
end

function Session:check(sources)
  for _, source in ipairs(sources) do
    for _, line in ipairs(self:tree(source).lines) do
      self.program:guard(source, line, self.check_line, self, source, line)
    end
  end
end

function Session:variables(source)
  local variables = {}
  for index, line in ipairs(self:tree(source).lines) do
    variables[index] = { name = line.name, node = line, type = self:type_of(line) }
  end
  return variables
end

return {
  name = "toy",
  extensions = { ".toy" },
  comment = "#",
  settings = {
    lenient = { type = "boolean", default = false, doc = "Accept everything." },
    depth = { type = "integer", default = 3, doc = "Unused, but for specs of settings." },
    style = { type = "choice", choices = { "plain", "fancy" }, default = "plain", doc = "The same." },
  },
  codes = { misfit = { severity = "error", doc = "A value does not fit." } },
  events = { bind = "A line was given its type." },
  node_kinds = function()
    return { file = true, binding = true, value = true }
  end,
  open = function(program)
    local atoms = { int = program.store:atom("int"), text = program.store:atom("text") }
    return setmetatable({ program = program, store = program.store, atoms = atoms, trees = {} }, Session)
  end,
}
