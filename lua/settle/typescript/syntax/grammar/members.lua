-- Internal. The members of object literals, object types and classes. A member's name is parsed once, and what follows
-- it decides the kind.

local build = require "settle.typescript.syntax.build"
local lpeg = require "lpeg"
local recovering = require "settle.typescript.syntax.grammar.recovering"

local P, C = lpeg.P, lpeg.C

local getter, setter = build.function_like "getter", build.function_like "setter"

local function accessor(from, word, ...)
  return (word == "get" and getter or setter)(from, ...)
end

---@param g settle.peg.Notation
---@param body userdata
---@return userdata
local function accessors(g, body)
  local R = g.rules
  return g.node(accessor, C(g.words "get set") * R.Space * R.PropertyName * R.Signature * body)
end

---@param g settle.peg.Notation
local function object_members(g)
  local R, t, step = g.rules, g.t, g.step
  local modifier = C(g.k "async") * R.Modifiable + C "*" * R.Space
  R.MethodWithBody = step(build.method, g.none * R.Signature * t(R.Block))
  R.ObjectMember = R.Spread
    + accessors(g, t(R.Block))
    + g.node(build.modified, g.list(modifier ^ 1) * g.fold(R.PropertyName * R.MethodWithBody))
    + g.node(
      "shorthand_property",
      "name initializer",
      #(R.WordPart ^ 1 * R.Space * lpeg.S ",}=") * R.Identifier * R.Initializer
    )
    + g.fold(
      R.PropertyName
        * (
          step("property_assignment", "name value", t ":" * t(R.Assignment))
          + #(R.Space * lpeg.S "(<") * R.MethodWithBody
        )
    )
end

---@param g settle.peg.Notation
local function type_members(g)
  local R, k, t, node, step, none = g.rules, g.k, g.t, g.node, g.step, g.none
  local parameter = node("parameter", "name type", R.Identifier * R.Space * ":" * t(R.Type))
  local signature_ahead = #(R.Space * lpeg.S "(<")
  R.IndexSignature = node(
    "index_signature",
    "parameter type",
    "[" * R.Space * parameter * (R.Space * ",") ^ -1 * t "]" * t ":" * t(R.Type)
  )
  R.PlainTypeMember = node(build.function_like "call_signature", #lpeg.S "(<" * none * R.Signature * none)
    + node(build.function_like "construct_signature", k "new" * signature_ahead * none * R.Signature * none)
    + accessors(g, none)
    + R.IndexSignature
    + g.fold(
      R.PropertyName
        * (
          step(build.method, g.flag "?" * signature_ahead * R.Signature * none)
          + step("property", "name optional type", g.flag "?" * R.Annotation)
        )
    )
  -- A shortcut for the commonest member.
  local short = node("property", "name type", R.Name * ":" * t(R.Type))
  R.TypeMember = (short + -(R.Word * ":") * R.OtherTypeMember) * (";" + R.Space * "," + R.Semicolon)
  R.OtherTypeMember = node(build.modified, g.list(C(k "readonly") * R.Modifiable) * R.PlainTypeMember)
    + R.PlainTypeMember
  -- An object type may be a wrong guess, as in `a < { b: 1 + 2 }`, so only an interface recovers from errors.
  R.ObjectType = node("object_type", "members", "{" * g.list(t(R.TypeMember) ^ 0) * t "}")
  R.InterfaceBody = recovering.braces(g, R.TypeMember)
end

local function class_method(name, ...)
  local node = build.method(name, ...)
  if (name.name or name.value) == "constructor" then
    node.kind, node.name = "constructor", nil
  end
  return node
end

---@param g settle.peg.Notation
local function classes(g)
  local R, k, t, opt, node, step = g.rules, g.k, g.t, g.opt, g.node, g.step
  local method = step(class_method, g.flag "?" * #(R.Space * lpeg.S "(<") * R.Signature * R.OptionalBody)
  local definite = R.Inline * "!" * lpeg.Cc(true) + g.none
  local property =
    step("property", "name optional definite type initializer", g.flag "?" * definite * R.Annotation * R.Initializer)
  R.ClassModifier = C(g.words "public private protected readonly override abstract declare accessor async")
      * R.Modifiable
    + C(k "static") * R.Space * R.Modifiable
    + (C "*" + R.Decorator) * R.Space
  R.PlainClassMember = accessors(g, R.OptionalBody)
    + R.IndexSignature * R.Semicolon
    + g.fold(R.PropertyName * (method + property * R.Semicolon))
  R.ClassMember = node("static_block", "body", k "static" * R.Space * R.Block)
    + node(build.modified, g.list(R.ClassModifier ^ 1) * R.PlainClassMember)
    + -R.ClassModifier * R.PlainClassMember
    + P ";"
  R.ClassBody = recovering.braces(g, R.ClassMember)

  local fields = "name type_parameters extends implements members"
  R.Class = k "class"
    * opt(-(k "implements" * R.Space * R.WordStart) * R.Identifier)
    * opt(R.TypeParameters)
    * opt(k "extends" * t(node(build.heritage, R.LeftHandSide * opt(R.TypeArguments)), "a class"))
    * opt(k "implements" * g.list(g.separated(R.TypeReference, ",")))
    * t(R.ClassBody)
  R.ClassDeclaration = node("class_declaration", fields, R.Class)
  R.ClassExpression = node("class_expression", fields, R.Class)
    + node(build.modified, g.list((R.Decorator * R.Space) ^ 1) * #k "class" * R.ClassExpression)
end

---@param g settle.peg.Notation
return function(g)
  object_members(g)
  type_members(g)
  classes(g)
end
