-- A whole front end for Pico, a small language: its grammar, checker and type printer, on Settle's public API alone.
--
--   settle check --language examples/pico/pico.lua examples/pico/sample.pico
--
-- The core does subtyping, recursive types and overloads. `types`, `test` and rule scripts work on it too.

local explain = require("settle.explain")
local lpeg = require("lpeg")
local peg = require("settle.peg")

local function grammar(g)
  local P, C, R, node, k, t = lpeg.P, lpeg.C, g.rules, g.node, g.k, g.t
  R.Space = (lpeg.S(" \t\n") + "//" * (1 - P("\n")) ^ 0) ^ 0
  R.WordPart = lpeg.R("az", "AZ", "09", "__")
  R.Word = C(lpeg.R("az", "AZ") * R.WordPart ^ 0)
  R.Name = node("name", "text", R.Word)
  R.Literal = node("literal", "value", lpeg.R("09") ^ 1 / tonumber + '"' * C((1 - lpeg.S('"\n')) ^ 0) * '"')

  R.FieldType = node("field", "name value", R.Word * t(":") * t(R.Type))
  R.Member = R.Literal + R.Name + node("record", "fields", g.enclosed("{", R.FieldType, "}"))
  R.Type = node("union", "members", g.list(R.Member * g.many("|" * t(R.Member))))

  R.Field = node("field", "name value", R.Word * t("=") * t(R.Expression))
  R.Call = node("call", "callee arguments", R.Name * g.enclosed("(", R.Expression, ")"))
  R.Expression = R.Literal + R.Call + R.Name + node("record", "fields", g.enclosed("{", R.Field, "}"))

  R.Statement = node("named", "name fields", k("record") * t(R.Name) * t(g.enclosed("{", R.FieldType, "}")))
    + node("let", "name type value", k("let") * t(R.Name) * g.opt(":" * t(R.Type)) * t("=") * t(R.Expression))
    + node("fun", "name inputs type", k("fun") * t(R.Name) * t(g.enclosed("(", R.Type, ")")) * t("->") * t(R.Type))
  R.File = node("file", "body", g.list(g.many(R.Statement)) * t(-P(1), "a statement"))
end

local descriptions = { Type = "a type", Member = "a type", Expression = "a value", Name = "a name", Word = "a name" }
local parser = peg.parser({ rules = grammar, start = "File", descriptions = descriptions })

local function map(list, fn)
  local mapped = {}
  for index, item in ipairs(list) do
    mapped[index] = fn(item)
  end
  return mapped
end

local function show(t)
  if t.kind == "union" then
    return table.concat(map(t:members(), show), " | ")
  elseif t.kind == "literal" then
    return type(t.value) == "string" and '"' .. t.value .. '"' or ("%.0f"):format(t.value)
  elseif t.kind == "record" then
    local fields = map(t:properties(), function(field)
      return field.name .. ": " .. show(field.type)
    end)
    return "{ " .. table.concat(fields, ", ") .. " }"
  end
  return t.name or t.kind
end

local Session, rules = {}, {}
Session.__index = Session

function Session:fail(node, code, message, notes)
  self.program:report({ source = self.source, node = node, code = code, message = message, notes = notes })
  return self.store.error -- it fits everything, so one mistake gives one diagnostic
end

-- Types and values share their forms, and differ only in the scope where a name is looked up.
function Session:meaning(node, scope)
  node._type = rules[node.kind](self, node, scope)
  return node._type
end

function Session:meanings(nodes, scope)
  return map(nodes, function(node)
    return self:meaning(node, scope)
  end)
end

function Session:shape(record, scope)
  local properties = map(record.fields, function(field)
    return { name = field.name, type = self:meaning(field.value, scope) }
  end)
  return { properties = properties }
end

function rules:literal(node)
  return self.store:literal(type(node.value) == "string" and self.types.Text or self.types.Int, node.value)
end

function rules:name(node, scope)
  return scope[node.text] or self:fail(node, "unknown", node.text .. " is not declared")
end

function rules:union(node)
  return self.store:union(self:meanings(node.members, self.types))
end

function rules:record(node, scope)
  return self.store:record(self:shape(node, scope))
end

function rules:call(node)
  local signatures, arguments = self.overloads[node.callee.text], self:meanings(node.arguments, self.values)
  if not signatures then
    return self:fail(node.callee, "unknown", node.callee.text .. " is not a function")
  end
  local match = self.store:match(self.store:record({ calls = signatures }), arguments, { cover = true })
  if not match.covered then
    local missing = table.concat(map(match.witness or arguments, show), ", ")
    return self:fail(node, "uncovered", "no overload takes (" .. missing .. ")")
  end
  return self.store:union(map(match.weak, function(index)
    return signatures[index]:result()
  end))
end

-- The name is declared first, so the fields may mention it. Asking for its keys has the `shape` hook read them now.
function rules:named(node)
  self.types[node.name.text] = self.store:declare({ name = node.name.text, data = node })
  self.types[node.name.text]:keys()
end

function rules:fun(node)
  local parameters = map(node.inputs, function(input)
    return { type = self:meaning(input, self.types) }
  end)
  local signatures, result = self.overloads[node.name.text] or {}, self:meaning(node.type, self.types)
  signatures[#signatures + 1] = self.store:signature({ parameters = parameters, result = result })
  self.overloads[node.name.text] = signatures
end

function rules:let(node)
  local found = self:meaning(node.value, self.values)
  local declared = node.type and self:meaning(node.type, self.types) or found
  if not found:assignable(declared) then
    local message = show(found) .. " does not fit " .. show(declared)
    self:fail(node.value, "mismatch", message, explain.notes(self.program, found, declared))
  end
  self.values[node.name.text] = declared
  table.insert(self.declared[self.source], { name = node.name.text, node = node.name, type = declared })
end

function Session:check(sources)
  for _, source in ipairs(sources) do
    local state = {}
    local tree, _, failure = parser:match(source.text, 1, state)
    self.source, self.trees[source], self.declared[source] = source, tree, {}
    if failure then
      local message = failure == "syntax" and "expected " .. peg.expectation(state) or "this is nested too deeply"
      self:fail({ from = state.farthest }, failure, message)
    end
    for _, statement in ipairs(tree and tree.body or {}) do
      self.program:guard(source, statement, rules[statement.kind], self, statement)
    end
  end
end

function Session:tree(source)
  return self.trees[source]
end

function Session:variables(source)
  return self.declared[source]
end

function Session.type_of(_, node)
  return node._type
end

function Session.show(_, t)
  return show(t)
end

local function open(program)
  local store = program.store
  local self = setmetatable({ program = program, store = store, overloads = {}, trees = {}, declared = {} }, Session)
  self.types = { Int = store:atom("Int"), Text = store:atom("Text"), Nil = store:atom("Nil") }
  self.values = { ["nil"] = self.types.Nil }
  store:hooks({
    shape = function(declaration)
      return self:shape(declaration.data, self.types)
    end,
  })
  return self
end

return {
  name = "pico",
  extensions = { ".pico" },
  comment = "//",
  open = open,
  codes = {
    unknown = { severity = "error", doc = "A name or a field is not declared." },
    mismatch = { severity = "error", doc = "A value does not fit its declared type." },
    uncovered = { severity = "error", doc = "No overload takes some combination of the arguments." },
  },
}
