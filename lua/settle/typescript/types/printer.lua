-- Internal. Types as TypeScript writes them.

local naming = require "settle.typescript.types.naming"
local numbers = require "settle.typescript.types.numbers"
local operators = require "settle.typescript.types.operators"

---How tightly a form binds: it needs brackets in a place that asks for more.
local ARROW, UNION, INTERSECTION, PREFIX, TIGHT = 1, 2, 3, 4, 5

-- Aliases that use one another can expand to a text of exponential size, and nearly all of it then lies deep. So the
-- parts below this many levels have a budget of their own, past which a type is printed with its aliases.
local SHALLOW_LEVELS = 8

---@class settle.ts.Printer
---@field checker settle.ts.Checker
---@field store table
---@field expand boolean Spell out aliases, unless they are recursive.
---@field room number How many more types may be printed before the rest becomes "...".
---@field depth integer How many more levels.
---@field deep integer Parts with at most this `depth` left count against `deep_room`.
---@field deep_room number
---@field open table<settle.ts.Type, true> The types being spelled out.
---@field naming table<settle.ts.Type, true> Those being printed by an alias.
local Printer = {}
Printer.__index = Printer

local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t", ["\\"] = "\\\\", ['"'] = '\\"', ["`"] = "\\`" }

---@param text string
---@param quote string
---@return string
local function escape(text, quote)
  return (
    text:gsub("[%c\\" .. quote .. "]", function(character)
      return ESCAPES[character] or ("\\u%04x"):format(character:byte())
    end)
  )
end

---@param name string A property name as the core has it.
---@return string
function Printer:name(name)
  local private = name:match("^@(#[^#]*)#%d+:")
  if private or self.checker:is_symbol_name(name) then
    return private or "[" .. self.checker:key_of_name(name).name .. "]"
  elseif name:find("^[%a_$\128-\255][%w_$\128-\255]*$") or name:find("^%d+$") then
    return name
  end
  return '"' .. escape(name:gsub("^@", ""), '"') .. '"'
end

---Prints each item while there is room.
---@param items any[]
---@param separator string
---@param print_item fun(item: any): string
---@return string
function Printer:join(items, separator, print_item)
  local texts = {}
  for position, item in ipairs(items) do
    if self.room <= 0 and position < #items and position > 1 then
      texts[position] = ("... %d more"):format(#items - position + 1)
      break
    end
    texts[position] = print_item(item)
  end
  return table.concat(texts, separator)
end

---@param types settle.ts.Type[]
---@param separator string
---@param place integer?
---@return string
function Printer:list(types, separator, place)
  return self:join(types, separator, function(t)
    return type(t) == "string" and t or self:print(t, place)
  end)
end

---@param name string
---@param arguments settle.ts.Type[]
---@return string
function Printer:applied(name, arguments)
  return arguments[1] and ("%s<%s>"):format(name, self:list(arguments, ", ")) or name
end

---@param signature settle.ts.Type
---@param arrow string What stands before the result.
---@return string
function Printer:signature(signature, arrow)
  local store = self.store
  local described = store:describe(signature)
  local generics = self:join(described.type_parameters or {}, ", ", function(parameter)
    local bound = store:bound(parameter)
    return parameter.name .. (bound and " extends " .. self:print(bound) or "")
  end)
  local parameters = { described.receiver and "this: " .. self:print(described.receiver) or nil }
  for position, parameter in ipairs(described.parameters) do
    local name = (parameter.rest and "..." or "") .. (parameter.name or "_" .. position - 1)
    parameters[#parameters + 1] = name .. (parameter.optional and "?: " or ": ") .. self:print(parameter.type)
  end
  local predicate, result = described.predicate, described.throws and "throws " .. self:print(described.throws)
  if predicate then
    local subject = predicate.parameter == 0 and "this" or described.parameters[predicate.parameter].name
    result = (predicate.asserts and "asserts " or "")
      .. subject
      .. (predicate.type and " is " .. self:print(predicate.type) or "")
  end
  result = result or self:print(store:result(signature), described.effect and UNION)
  if described.effect and described.effect.kind ~= "never" then
    result = result .. " " .. self:list(described.effect:members(), " ")
  end
  return ("%s(%s)%s%s"):format(
    generics ~= "" and "<" .. generics .. ">" or "",
    table.concat(parameters, ", "),
    arrow,
    result
  )
end

---@param member table A property or an index signature.
---@return string
function Printer:member(member)
  local prefix = member.readonly and "readonly " or ""
  if member.key then
    return ("%s[key: %s]: %s"):format(prefix, self:print(member.key), self:print(member.type))
  end
  local name = prefix .. self:name(member.name) .. (member.optional and "?" or "")
  local calls = member.method and member.type.kind == "record" and self.store:signatures(member.type)
  return calls and #calls == 1 and name .. self:signature(calls[1], ": ") or name .. ": " .. self:print(member.type)
end

---For each kind: the text, and how tightly it binds when that is not `TIGHT`.
---@type table<string, fun(self: settle.ts.Printer, t: settle.ts.Type): string, integer?>
local KINDS = {}

function KINDS.literal(self, t)
  local types = self.checker.types
  if t.parent == types.string then
    return '"' .. escape(t.value, '"') .. '"'
  end
  return t.parent == types.number and numbers.text(t.value)
    or tostring(t.value) .. (t.parent == types.bigint and "n" or "")
end

function KINDS.unique(self, t)
  local enum = t.data.parent
  if enum then
    return self.checker:declared_type(enum) == self.store:regular(t) and enum.name or t.name
  end
  return t.data.key_name and "typeof " .. t.name or t.name, t.data.key_name and PREFIX
end

---The members of a union, with `boolean` and whole enums by name, and null and undefined last.
---@param union settle.ts.Type
---@return (settle.ts.Type|string)[]
function Printer:alternatives(union)
  local store, types = self.store, self.checker.types
  local items, grouped = {}, {}
  union = store:regular(union)
  for _, member in ipairs(store:members(union)) do
    local enum = member.kind == "unique" and member.data.parent
    local whole = enum and self.checker:declared_type(enum) or member.parent == types.boolean_atom and types.boolean
    if whole and grouped[whole] == nil then
      grouped[whole] = store:union(union, whole) == union
      items[#items + 1] = grouped[whole] and (enum and enum.name or "boolean") or nil
    end
    items[#items + 1] = not (whole and grouped[whole]) and not types.nullish:contains(member) and member or nil
  end
  for _, last in ipairs({ types.null, types.undefined }) do
    items[#items + 1] = store:contains(union, last) and last or nil
  end
  return items
end

function KINDS.union(self, t)
  local items = self:alternatives(t)
  return self:list(items, " | ", INTERSECTION), items[2] and UNION
end

function KINDS.intersection(self, t)
  return self:list(t:parts(), " & ", PREFIX), INTERSECTION
end

function KINDS.array(self, t)
  return (t.readonly and "readonly " or "") .. self:print(t:element(), TIGHT) .. "[]", t.readonly and PREFIX or nil
end

function KINDS.tuple(self, t)
  local elements = self:join(t:elements(), ", ", function(element)
    if element.rest or element.spread then
      return "..." .. self:print(element.type, TIGHT) .. (element.rest and "[]" or "")
    end
    return element.optional and self:print(element.type, TIGHT) .. "?" or self:print(element.type)
  end)
  return (t.readonly and "readonly [" or "[") .. elements .. "]", t.readonly and PREFIX or nil
end

function KINDS.signature(self, t)
  return self:signature(t, " => "), ARROW
end

function KINDS.record(self, t)
  local store, members = self.store, {}
  local calls, constructs = store:signatures(t), store:signatures(t, "construct")
  for _, list in ipairs({ calls, constructs, store:indexes(t), store:properties(t) }) do
    for _, member in ipairs(list) do
      members[#members + 1] = list == constructs and { construct = member } or member
    end
  end
  if #members == 1 and (calls[1] or constructs[1]) then
    local prefix = calls[1] and "" or store:describe(constructs[1]).abstract and "abstract new " or "new "
    return prefix .. self:signature(calls[1] or constructs[1], " => "), ARROW
  end
  local text = self:join(members, "; ", function(member)
    if member.construct or member.kind == "signature" then
      return (member.construct and "new " or "") .. self:signature(member.construct or member, ": ")
    end
    return self:member(member)
  end)
  return members[1] and "{ " .. text .. " }" or "{}"
end

function KINDS.instance(self, t)
  local symbol, arguments = t.data.symbol, {}
  if t.data.is_foreign and t.name then
    return self:applied(t.name, t:arguments())
  elseif not symbol then
    return KINDS.record(self, t)
  elseif t.data.is_value then
    return "typeof " .. (symbol.is_module and ("import(%q)"):format(t.name) or t.name), PREFIX
  end
  for position in ipairs(self.checker:own_parameters(symbol)) do
    arguments[position] = t:arguments()[position]
  end
  return self:applied(t.name, arguments)
end

---@type table<string, fun(self: settle.ts.Printer, t: settle.ts.Type, operand: settle.ts.Type): string, integer?>
local OPERATORS = {}

function OPERATORS.keyof(self, _, operand)
  return "keyof " .. self:print(operand, PREFIX), PREFIX
end

function OPERATORS.index(self, t, operand)
  return ("%s[%s]"):format(self:print(operand, TIGHT), self:print(t:arguments()[2]))
end

function OPERATORS.intrinsic(self, t)
  return self:applied(t.data, t:arguments())
end

function OPERATORS.no_infer(self, t)
  return self:applied("NoInfer", t:arguments())
end

function OPERATORS.defined(self, _, operand)
  return ("Exclude<%s, undefined>"):format(self:print(operand))
end

function OPERATORS.template(self, t)
  local pieces = {}
  for position, argument in ipairs(t:arguments()) do
    pieces[position] = position % 2 == 1 and escape(argument.value, "`") or "${" .. self:print(argument) .. "}"
  end
  return "`" .. table.concat(pieces) .. "`"
end

function OPERATORS.conditional(self, t)
  local function part(name, place)
    return self:print(operators.module("conditional").part(self.checker, t, name), place)
  end
  local outer, check = self.declaring, part("check", UNION)
  self.declaring = t.data.node
  local pattern = part("extends", UNION)
  self.declaring = outer
  return ("%s extends %s ? %s : %s"):format(check, pattern, part("when_true"), part("when_false")), ARROW
end

function OPERATORS.mapped(self, t)
  local mapped, checker, node = operators.module("mapped"), self.checker, t.data.node
  local key = mapped.any_key(checker, t)
  return ("{ %s[%s in %s%s]%s: %s }"):format(
    node.readonly == "+" and "readonly " or node.readonly and "-readonly " or "",
    key.name,
    self:print(mapped.keys(checker, t)),
    node.name_type and " as " .. self:print(mapped.name(checker, t, key)) or "",
    node.optional == "+" and "?" or node.optional and "-?" or "",
    self:print(mapped.template(checker, t, key))
  )
end

function OPERATORS.present(self, _, operand)
  return self:print(operand, TIGHT)
end

---@param self settle.ts.Printer
---@param t settle.ts.Type a use of a script's operator
---@return string
---@return integer?
local function scripted(self, t)
  local show = self.checker:is_scripted(t) and t.data.parts.show
  local text = show and show(t) or self:applied(t.name or "(operator)", t:arguments())
  return text, text:gsub("%b<>", ""):gsub("%b()", ""):find(" ") and PREFIX or nil
end

function KINDS.deferred(self, t)
  return (OPERATORS[t.name] or scripted)(self, t, t:arguments()[1])
end

function KINDS.parameter(self, t)
  for _, inferred in ipairs(self.declaring and self.declaring._inferred or {}) do
    if inferred == t then
      return "infer " .. t.name, PREFIX
    end
  end
  return t.name
end

function KINDS.error()
  return "any"
end

function KINDS.lazy(_, t)
  return t.data and t.data.symbol and t.data.symbol.name or "..."
end

---The alias by which to print a type, if any.
---@param t settle.ts.Type
---@return settle.ts.Alias?
function Printer:alias_of(t)
  local alias = not self.naming[t] and naming.alias_of(self.checker, t, self.expand)
  if not alias or not self.expand or self.open[t] then
    return alias or nil
  end
  -- An alias that computes by recursion, as a conditional type does, has an end once its arguments are known.
  local symbol = alias.symbol
  local computes = symbol.declared and symbol.declared.kind == "deferred" and t.kind ~= "deferred"
  return not computes and self.checker:is_recursive_alias(symbol) and alias or nil
end

---@param t settle.ts.Type
---@param place integer? How tightly the text must bind.
---@return string
function Printer:print(t, place)
  t = (t.kind == "intersection" or t.kind == "union") and self.store:reduce(t) or t
  local alias, rule = self:alias_of(t), KINDS[t.kind]
  self.room = self.room - 1
  if self.depth <= self.deep then
    self.deep_room = self.deep_room - 1
    self.room = self.deep_room < 0 and -math.huge or self.room
  end
  if not rule then
    return t.name or t.kind
  end
  local is_leaf = t.kind == "literal" or t.kind == "parameter" or t.kind == "unique"
  if not is_leaf and (self.depth == 0 or self.room < -20 or self.open[t] and not alias and t.kind ~= "instance") then
    return "..."
  end
  local marks = alias and self.naming or self.open
  local text, binding
  marks[t], self.depth = true, self.depth - 1
  if alias then
    text = self:applied(alias.symbol.name, alias.arguments)
  else
    text, binding = rule(self, t)
  end
  marks[t], self.depth = nil, self.depth + 1
  return (binding or TIGHT) < (place or ARROW) and "(" .. text .. ")" or text
end

---@param checker settle.ts.Checker
---@param t settle.ts.Type
---@param style {expand: boolean?, room: integer, depth: integer, deep_room: integer?}
---@return string
return function(checker, t, style)
  local printer = { checker = checker, store = checker.store, open = {}, naming = {} }
  printer.expand, printer.room, printer.depth = style.expand or false, style.room, style.depth
  printer.deep, printer.deep_room = style.depth - SHALLOW_LEVELS, style.deep_room or math.huge
  local text = setmetatable(printer, Printer):print(t)
  if printer.deep_room < 0 and printer.expand then
    printer.expand, printer.room, printer.deep_room = false, style.room, style.deep_room
    return printer:print(t)
  end
  return text
end
