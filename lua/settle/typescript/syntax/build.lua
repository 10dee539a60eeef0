-- Internal. Makers of the nodes that are more than a list of captures. A maker for `g.node` takes the node's first byte
-- first, and one for `g.step` takes the node to its left; both take the byte after the node last.

local build = {}

local PRECEDENCE = {}
for level, operators in ipairs({
  "?? ||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< > <= >= in instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
}) do
  for operator in operators:gmatch("%S+") do
    PRECEDENCE[operator] = level
  end
end

---Operators arrive from left to right. One that binds tighter than those before it takes their last operand: this finds
---the node that holds that operand, and stretches the spans on the way.
---@param tree ts.Node
---@param level integer
---@param to integer
---@return ts.Node? holder Nil when the operator takes the whole tree.
local function looser_operator(tree, level, to)
  local holder
  while tree.kind == "binary" and PRECEDENCE[tree.operator] < level do
    holder, tree.to, tree = tree, to, tree.right
  end
  return holder
end

function build.binary(tree, operator, right, after)
  local holder = looser_operator(tree, PRECEDENCE[operator], after - 1)
  local left = holder and holder.right or tree
  local node = { kind = "binary", from = left.from, to = after - 1, left = left, operator = operator, right = right }
  if not holder then
    return node
  end
  holder.right = node
  return tree
end

---`as` and `satisfies`, which bind like `<`. Without a type it is `as const`.
function build.assertion(tree, kind, type, after)
  local holder = looser_operator(tree, PRECEDENCE["<"], after - 1)
  local left = holder and holder.right or tree
  local node =
    { kind = kind, from = left.from, to = after - 1, expression = left, type = type, const = not type or nil }
  if not holder then
    return node
  end
  holder.right = node
  return tree
end

---Continues an optional chain, or with `optional` starts one.
---@param node ts.Node
---@param optional true?
---@return ts.Node
local function link(node, optional)
  node.optional, node.in_chain = optional, true
  return node
end

function build.member(object, optional, name, after)
  local node = { kind = "member", from = object.from, to = after - 1, object = object, name = name }
  return (optional or object.in_chain) and link(node, optional) or node
end

function build.index(object, optional, index, after)
  local node = { kind = "index", from = object.from, to = after - 1, object = object, index = index }
  return (optional or object.in_chain) and link(node, optional) or node
end

function build.call(callee, optional, arguments, after)
  local node = { kind = "call", from = callee.from, to = after - 1, callee = callee, arguments = arguments }
  if callee.kind == "instantiation" then
    callee, node.type_arguments = callee.expression, callee.type_arguments
    node.callee = callee
  end
  return (optional or callee.in_chain) and link(node, optional) or node
end

---`f?.<T>(x)`
function build.optional_generic_call(callee, type_arguments, arguments, after)
  local node = build.call(callee, true, arguments, after)
  node.type_arguments = type_arguments
  return node
end

function build.non_null(left, after)
  return { kind = "non_null", from = left.from, to = after - 1, expression = left, in_chain = left.in_chain }
end

---Type arguments are parsed as a suffix of their own. This takes them back for the construct that they belong to.
---@param node ts.Node
---@return ts.Node expression
---@return ts.Node[]? type_arguments
local function uninstantiated(node)
  if node.kind == "instantiation" then
    return node.expression, node.type_arguments
  end
  return node, nil
end

function build.new(from, callee, arguments, after)
  local node = { kind = "new", from = from, to = after - 1, arguments = arguments or {} }
  node.callee, node.type_arguments = uninstantiated(callee)
  return node
end

function build.tagged_template(callee, template, after)
  local node = { kind = "tagged_template", from = callee.from, to = after - 1, template = template }
  node.callee, node.type_arguments = uninstantiated(callee)
  return node
end

function build.heritage(from, expression, type_arguments, after)
  local node = { kind = "heritage", from = from, to = after - 1 }
  node.expression, node.type_arguments = uninstantiated(expression)
  node.type_arguments = node.type_arguments or type_arguments
  return node
end

---@param kind string
---@param field string Where the substitutions go.
---@param plain function? Makes the node for a template without substitutions.
---@return function maker It takes a list in which texts and substitutions alternate.
function build.template(kind, field, plain)
  return function(from, parts, after)
    if plain and #parts == 1 then
      return plain(from, parts[1], after)
    end
    local texts, holes = { parts[1] }, {}
    for i = 2, #parts, 2 do
      holes[#holes + 1], texts[#texts + 1] = parts[i], parts[i + 1]
    end
    return { kind = kind, from = from, to = after - 1, texts = texts, [field] = holes }
  end
end

---@param kind string
---@return function maker For `g.node`, with a name (or nil), type parameters, parameters, a return type and a body.
function build.function_like(kind)
  return function(from, name, type_parameters, parameters, return_type, body, after)
    local first = parameters[1]
    local node = {
      kind = kind,
      from = from,
      to = after - 1,
      name = name,
      type_parameters = type_parameters,
      this_parameter = first and first.name.name == "this" and table.remove(parameters, 1) or nil,
      parameters = parameters,
      return_type = return_type,
      body = body,
    }
    if return_type and not return_type.kind then -- a list of the result and the clauses that scripts let follow it
      node.return_type, node.clauses = table.remove(return_type, 1), return_type
    end
    return node
  end
end

local method = build.function_like "method"

function build.method(name, optional, type_parameters, parameters, return_type, body, after)
  local node = method(name.from, name, type_parameters, parameters, return_type, body, after)
  node.optional = optional
  return node
end

local VISIBILITIES = { public = true, protected = true, private = true }
local FLAGS =
  { export = "exported", default = "is_default", ["*"] = "generator", ["in"] = "variance_in", out = "variance_out" }

---Puts modifiers (words, and the expressions of decorators) on the node that follows them.
function build.modified(from, modifiers, node)
  node.from = from
  for _, modifier in ipairs(modifiers) do
    if type(modifier) == "table" then
      node.decorators = node.decorators or {}
      node.decorators[#node.decorators + 1] = modifier
    elseif VISIBILITIES[modifier] then
      node.visibility = modifier
    else
      node[FLAGS[modifier] or modifier] = true
    end
  end
  return node
end

---Notes the string that names a module, for `file.imports`.
function build.module_name(state, name)
  state.imports[#state.imports + 1] = name
  return name
end

---Marks the name in `import x = require(name)`, since that decides between a package's entry points.
function build.required_name(name)
  name.form = "require"
  return name
end

---The first argument of `import(...)`, which names a module when it is a string.
function build.module_argument(state, argument)
  if argument.kind == "string" then
    argument.form = "call"
    build.module_name(state, argument)
  end
  return argument
end

return build
