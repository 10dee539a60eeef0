-- A whole front end for Pico, a small language: its grammar, checker and type printer, on Settle's public API alone.
--
--   settle check --language examples/pico/pico.lua examples/pico/sample.pico
--
-- The core does subtyping, recursive types and overloads. `types`, `relate`, `trace`, `test` and scripts all work.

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
  R.Operand = R.Literal + R.Call + R.Name + node("record", "fields", g.enclosed("{", R.Field, "}"))
  R.Expression = g.fold(R.Operand * g.step("read", "object name", "." * t(R.Word)) ^ 0)

  R.Statement = node("alias", "name type", k("type") * t(R.Name) * t("=") * t(R.Type))
    + node("let", "name type value", k("let") * t(R.Name) * g.opt(":" * t(R.Type)) * t("=") * t(R.Expression))
    + node("let", "name type", k("given") * t(R.Name) * t(":") * t(R.Type))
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

local function open(program)
  local store, source = program.store, nil
  local types = { Int = store:atom("Int"), Text = store:atom("Text"), Nil = store:atom("Nil") }
  local values, overloads, trees, rules = { ["nil"] = types.Nil }, {}, {}, {}

  local function fail(node, code, message, notes, witness)
    program:report({
      source = source,
      node = node,
      code = code,
      message = message,
      notes = notes,
      witness = witness,
    })
    return store.error -- it fits everything, so one mistake gives one diagnostic
  end

  -- Types and values share their forms, and differ only in where a name is looked up.
  local function meaning(node, scope)
    local step = program.tracer
      and scope == values
      and program.tracer:enter({ kind = "synth", source = source, node = node })
    node._type = rules[node.kind](node, scope)
    if step then
      program.tracer:leave(step, { type = node._type })
    end
    return node._type
  end

  local function meanings(nodes, scope)
    return map(nodes, function(node)
      return meaning(node, scope)
    end)
  end

  local function shape(record, scope)
    return {
      properties = map(record.fields, function(field)
        return { name = field.name, type = meaning(field.value, scope) }
      end),
    }
  end

  function rules.literal(node)
    return store:literal(type(node.value) == "string" and types.Text or types.Int, node.value)
  end
  function rules.name(node, scope)
    return scope[node.text] or fail(node, "unknown", node.text .. " is not declared")
  end
  function rules.union(node)
    return store:union(meanings(node.members, types))
  end
  function rules.record(node, scope)
    return store:record(shape(node, scope))
  end
  function rules.read(node)
    return store:union(map(meaning(node.object, values):members(), function(member)
      return member == store.error and member
        or member:property_type(node.name)
        or fail(node, "unknown", ("%s has no field %s"):format(show(member), node.name))
    end))
  end
  function rules.call(node)
    local signatures, arguments = overloads[node.callee.text], meanings(node.arguments, values)
    if not signatures then
      return fail(node.callee, "unknown", node.callee.text .. " is not a function")
    end
    local match = store:match(store:record({ calls = signatures }), arguments, { cover = true })
    if not match.covered then
      local witness = match.witness or arguments
      return fail(
        node,
        "uncovered",
        ("no overload takes (%s)"):format(table.concat(map(witness, show), ", ")),
        nil,
        witness
      )
    end
    return store:union(map(match.weak, function(index)
      return signatures[index]:result()
    end))
  end

  -- A named record is declared before its fields are read, so that they may mention it.
  function rules.alias(node)
    local record = #node.type.members == 1 and node.type.members[1].fields and node.type.members[1]
    types[node.name.text] = record and store:declare({ name = node.name.text, data = record })
      or meaning(node.type, types)
    record = record and types[node.name.text]:keys() -- now, while the names and the source are these
  end
  store:hooks({
    shape = function(declaration)
      return shape(declaration.data, types)
    end,
  })

  function rules.fun(node)
    local parameters = map(meanings(node.inputs, types), function(input)
      return { type = input }
    end)
    overloads[node.name.text] = overloads[node.name.text] or {}
    table.insert(
      overloads[node.name.text],
      store:signature({ parameters = parameters, result = meaning(node.type, types) })
    )
  end
  function rules.let(node)
    local declared, found = node.type and meaning(node.type, types), node.value and meaning(node.value, values)
    if declared and found and not found:assignable(declared) then
      fail(
        node.value,
        "mismatch",
        show(found) .. " does not fit " .. show(declared),
        explain.notes(program, found, declared)
      )
    end
    values[node.name.text], node.name._type = declared or found, declared or found
    table.insert(trees[source]._variables, { name = node.name.text, node = node.name, type = declared or found })
  end

  local session = {}
  function session:check(sources)
    for _, current in ipairs(sources) do
      local state = {}
      local tree, _, failure = parser:match(current.text, 1, state)
      source, trees[current] = current, tree or { kind = "file", from = 1, to = 0, body = {} }
      trees[source]._variables = {}
      if failure then
        local message = failure == "syntax" and "expected " .. peg.expectation(state) or "this is nested too deeply"
        fail({ from = state.farthest }, failure, message)
      end
      for _, statement in ipairs(trees[source].body) do
        program:guard(source, statement, rules[statement.kind], statement)
      end
    end
  end
  function session:tree(of)
    return trees[of]
  end
  function session:variables(of)
    return trees[of]._variables
  end
  function session:type_of(node)
    return node._type
  end
  function session:show(t)
    return show(t)
  end
  return session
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
