-- Internal. Slips that the form of an expression shows by itself, whatever the types: a test that always goes one way,
-- a value that is computed for nothing.
local forms = {}

---@param words string
---@return table<string, true>
local function set_of(words)
  local set = {}
  for word in words:gmatch("%S+") do
    set[word] = true
  end
  return set
end

local WRAPPERS = set_of("parenthesized as satisfies non_null instantiation")
local MAKES_OBJECT = set_of("object array arrow function_expression class_expression regex")
local IS_ELEMENT = set_of("jsx_element jsx_fragment")

---@param node settle.ts.Node
---@return settle.ts.Node
local function bare(node)
  while WRAPPERS[node.kind] do
    node = node.expression
  end
  return node
end

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean
local function is_undefined(self, node)
  return node.kind == "identifier" and node.name == "undefined" and self:resolve_value(node).kind == "builtin"
end

---What a test of an expression always gives, if its form tells. `0` and `1` are idioms for a loop's condition.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean?
local function truth_of(self, node)
  node = bare(node)
  local kind = node.kind
  if kind == "conditional" then
    local truth = truth_of(self, node.when_true)
    if truth == truth_of(self, node.when_false) then
      return truth
    end
  elseif kind == "string" then
    return node.value ~= ""
  elseif kind == "null" or node.operator == "void" or is_undefined(self, node) then
    return false
  elseif MAKES_OBJECT[kind] or IS_ELEMENT[kind] or kind == "bigint" then
    return true
  elseif kind == "number" and node.value ~= 0 and node.value ~= 1 then
    return true
  end
  return nil
end

---Reports a test for truth that says nothing.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@param found settle.ts.Type
---@return boolean reported
function forms.check_truth(self, node, found)
  local truth = truth_of(self, node)
  if found == self.types.void then
    self:report(node, "constant-condition", "this has type void, so there is nothing to test")
  elseif truth ~= nil then
    self:report(node, "constant-condition", "an expression of this kind is always " .. (truth and "truthy" or "falsy"))
  end
  return found == self.types.void or truth ~= nil
end

local READS_VALUE = set_of("await call tagged_template index meta_property new member yield this import_call")
local PASSES_VALUE = set_of("= ?? ??= || ||= && &&=")

---Whether an expression is always null or undefined, or never, if its form tells.
---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean?
local function nullishness_of(self, node)
  node = bare(node)
  local kind = node.kind
  if kind == "conditional" then
    local nullish = nullishness_of(self, node.when_true)
    if nullish == nullishness_of(self, node.when_false) then
      return nullish
    end
  elseif node.operator == "," then
    return nullishness_of(self, node.right)
  elseif kind == "null" or is_undefined(self, node) then
    return true
  elseif not (kind == "identifier" or READS_VALUE[kind] or PASSES_VALUE[node.operator] or node.operator == "void") then
    return false
  end
  return nil
end

---Reports the left side of `??` when it leaves no choice.
---@param self settle.ts.Checker
---@param node settle.ts.Node
function forms.check_fallback(self, node)
  local nullish = nullishness_of(self, node)
  if nullish ~= nil then
    local message = nullish and "this is always null or undefined"
      or "this is never null or undefined, so the right side is never used"
    self:report(bare(node), "constant-condition", message)
  end
end

---Reports a comparison with an object that is made on the spot, which nothing else can be.
---@param self settle.ts.Checker
---@param node settle.ts.Node
function forms.check_identity(self, node)
  local left, right = node.left.kind, node.right.kind
  if MAKES_OBJECT[left] and left ~= "arrow" or MAKES_OBJECT[right] and right ~= "arrow" then
    self:report(node, "constant-condition", "objects are compared by identity, and this one is new")
  end
end

local IS_INERT = set_of("identifier string template number bigint boolean null non_null")
local INERT_OPERATORS = set_of("! + - ~ typeof")

---@param self settle.ts.Checker
---@param node settle.ts.Node
---@return boolean
local function does_nothing(self, node)
  node = self:unparenthesized(node)
  while node.kind == "binary" and does_nothing(self, node.right) do
    node = self:unparenthesized(node.left)
  end
  if node.kind == "conditional" then
    return does_nothing(self, node.when_true) and does_nothing(self, node.when_false)
  end
  return IS_INERT[node.kind] or MAKES_OBJECT[node.kind] or node.kind == "unary" and INERT_OPERATORS[node.operator]
end

---Reports the left side of a comma that has no effect. `(0, a.b)()` is the idiom for a call without a receiver.
---@param self settle.ts.Checker
---@param node settle.ts.Node
function forms.check_comma(self, node)
  local is_callee = node.parent.kind == "parenthesized" and node.parent.parent.callee == node.parent
  local detaches = is_callee and node.left.value == 0 and (node.right.object or node.right.name == "eval")
  if not (detaches or self.options.allowUnreachableCode) and does_nothing(self, node.left) then
    self:report(node.left, "invalid-operand", "the left side of this comma has no effect, and its value is not used")
  end
end

return forms
