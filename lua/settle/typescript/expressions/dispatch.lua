-- Internal. The entry to expression checking: picks the rule for a node's kind, remembers the answer, and traces it.
--
-- `node._type` is the node's latest type, and it is a valid memo while `node._epoch` is the checker's epoch. A node
-- whose type depends on what is expected of it has `_contextual`, and is checked again for each expectation.

local Checker = require("settle.typescript.checker")
local thresholds = require "settle.typescript.thresholds"

---How an argument is being checked while its call is resolved. Outside calls there is no mode.
---@class settle.ts.Mode
---@field inference settle.ts.Inference? The type arguments that the expected type may still mention.
---@field skip_sensitive boolean? Leave out functions whose parameters wait for a type.
---@field skip_generic boolean? Leave out generic functions, which are better instantiated last.
---@field skipped boolean? Set when a generic function was left out.
---@field any_overload boolean? The expected type is the union of what several overloads expect.

---@alias settle.ts.Rule
---| fun(self: settle.ts.Checker, node: ts.Node, expected: settle.ts.Type?, mode: settle.ts.Mode?): settle.ts.Type

-- The module that holds the rule for each kind; it is loaded when the kind is first met.
local HOMES = {
  ["expressions.constants"] = {
    "string",
    "number",
    "bigint",
    "boolean",
    "null",
    "regex",
    "template",
    "omitted",
    "known",
  },
  ["expressions.names"] = { "identifier", "this", "super", "meta_property", "private_name" },
  ["expressions.members"] = { "member" },
  ["expressions.elements"] = { "index" },
  ["expressions.arrays"] = { "array", "spread" },
  ["expressions.objects"] = { "object" },
  ["expressions.functions"] = { "arrow", "function_expression", "method", "class_expression" },
  ["expressions.operators"] = { "unary", "update", "binary", "conditional", "parenthesized" },
  ["expressions.assignments"] = { "assignment" },
  ["expressions.assertions"] = { "as", "satisfies", "non_null", "instantiation" },
  ["expressions.suspensions"] = { "await", "yield", "import_call" },
  ["calls.sites"] = { "call", "new", "tagged_template" },
  jsx = { "jsx_element", "jsx_fragment", "jsx_name", "jsx_attributes", "jsx_expression", "jsx_text" },
}

local home_of = {}
for module, kinds in pairs(HOMES) do
  for _, kind in ipairs(kinds) do
    home_of[kind] = "settle.typescript." .. module
  end
end

---@type table<string, settle.ts.Rule>
local rules = setmetatable({}, {
  __index = function(loaded, kind)
    loaded[kind] = require(assert(home_of[kind], kind))[kind]
    return loaded[kind]
  end,
})

-- For each link of a chain such as `a.b().c[0]`, the field that leads to the link before it.
local PREVIOUS_LINK = { member = "object", index = "object", call = "callee", non_null = "expression" }

---Checks a long chain from its start, so that each link finds the one before it done and nothing recurses along it.
---@param self settle.ts.Checker
---@param node ts.Node
local function check_earlier_links(self, node)
  local length, link = 0, node
  while PREVIOUS_LINK[link.kind] and link._epoch ~= self.epoch do
    length, link = length + 1, link[PREVIOUS_LINK[link.kind]]
  end
  if length > thresholds.chain_links then
    for _ = 2, length do
      link = link.parent
      self:check_expression(link)
    end
  end
end

---The rule for a kind that a script has a rule for too. That for a call asks its own question.
---@type settle.ts.Rule
local function apply_scripted(self, node, expected, mode)
  self.open_expectations[self.level] = expected or false
  if node.kind == "call" then
    return rules.call(self, node, expected, mode)
  end
  return require("settle.typescript.expressions.scripted").expression(self, node, function()
    return rules[node.kind](self, node, expected, mode)
  end)
end

---@param self settle.ts.Checker
---@param node ts.Node
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
local function apply_traced(self, node, expected, mode)
  local tracer = self.program.tracer
  local step = tracer:enter({
    kind = expected and "check" or "synth",
    source = self:source_of(node),
    node = node,
    expected = expected,
    environment = require("settle.typescript.expressions.environment")(self, node),
  })
  local found = (self.typing[node.kind] and apply_scripted or rules[node.kind])(self, node, expected, mode)
  tracer:leave(step, { type = found ~= self.blank and found or nil, note = found == self.blank and "put off" or nil })
  return found
end

---@param node ts.Node
---@return boolean
function Checker:is_expression(node)
  return home_of[node.kind] ~= nil
end

---Records the type of an expression.
---@param node ts.Node
---@param found settle.ts.Type
function Checker:settle_expression(node, found)
  if self.overlay then
    self:remember(node, "_type", found)
    self:remember(node, "_epoch", self.epoch)
  else
    node._type, node._epoch = found, 0
  end
end

---The type of an expression. `expected` only gives context; nothing is compared with it.
---@param node ts.Node
---@param expected settle.ts.Type?
---@param mode settle.ts.Mode?
---@return settle.ts.Type
function Checker:check_expression(node, expected, mode)
  local found
  if node._epoch == self.epoch and not (expected and node._contextual) then
    found = node._type
  elseif node._abandoned then
    found = self.types.error
    self:settle_expression(node, found)
  else
    local kind, level = node.kind, self.level + 1
    self.level, self.open_nodes[level] = level, node
    if PREVIOUS_LINK[kind] and PREVIOUS_LINK[node[PREVIOUS_LINK[kind]].kind] then
      check_earlier_links(self, node)
    end
    if self.program.tracer and self.quiet == 0 then
      found = apply_traced(self, node, expected, mode)
    elseif self.typing[kind] then
      found = apply_scripted(self, node, expected, mode)
    else
      found = rules[kind](self, node, expected, mode)
    end
    self.level = level - 1
    if mode and (mode.skip_sensitive or mode.skip_generic) and (node._contextual or found == self.blank) then
      self:remember(node, "_type", found) -- a partial answer, which is no memo
      self:remember(node, "_epoch", nil)
    elseif self.overlay then
      self:settle_expression(node, found)
    else
      node._type, node._epoch = found, 0
    end
  end
  if mode and mode.inference and expected and (found.kind == "record" or found.kind == "instance") then
    return self:fit_function_argument(found, expected, mode)
  end
  return found
end

---The type of an expression that may not have been reached yet, in the context that its place gives it.
---@param node ts.Node
---@return settle.ts.Type
function Checker:type_of_expression(node)
  if node._epoch == self.epoch then
    return node._type
  end
  return self:check_expression(node, self:context_of(node))
end

---@param node ts.Node
---@return ts.Node
function Checker:unparenthesized(node)
  while node.kind == "parenthesized" do
    node = node.expression
  end
  return node
end
