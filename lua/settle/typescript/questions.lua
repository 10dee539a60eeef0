-- Internal. The questions that the checker puts to the `typing` rules of scripts. docs/typing.md is their manual.

local questions = {}

local EXPRESSIONS = [[identifier this super meta_property string number bigint boolean null regex template member index
  array object arrow function_expression class_expression unary update binary conditional parenthesized assignment as
  satisfies non_null instantiation await yield import_call new tagged_template
  jsx_element jsx_fragment jsx_attributes jsx_expression jsx_text]]

local WRITTEN_TYPES = [[keyword_type literal_type this_type parenthesized_type type_reference typeof_type import_type
  object_type function_type constructor_type array_type tuple_type readonly_type union_type intersection_type keyof_type
  indexed_type conditional_type mapped_type template_type infer_type unique_symbol_type custom_type]]

local BINDINGS = "declarator parameter property binding_element"

---The node kinds whose type a rule can give.
---@return table<string, true>
function questions.kinds()
  local kinds = {}
  for kind in table.concat({ EXPRESSIONS, WRITTEN_TYPES, BINDINGS }, " "):gmatch("%S+") do
    kinds[kind] = true
  end
  return kinds
end

---@param flow table
---@param session settle.ts.Checker
---@return string
local function flow_label(flow, session)
  local function text(node)
    return session:source_of(node).text:sub(node.from, math.min(node.to, node.from + 59)):gsub("%s+", " ")
  end
  local outcome = flow.holds == nil and "" or flow.holds and " holds" or " fails"
  return ("%s after %s%s"):format(flow.fact or text(flow.subject), text(flow.test), outcome)
end

---@type table<string, settle.Question>
questions.declared = {
  slot = {
    doc = "The type that a property or an index signature gives when it is read, or takes when it is written.",
    about = function(checker, slot)
      local cx, holder = checker.program.cx, slot.node and slot.node.object or slot.holder
      local property = slot.name and cx:property_of(holder, slot.name)
      return property and cx:qualified_name(property)
    end,
    label = function(slot)
      return not slot.node and slot.name or nil
    end,
  },
  infer = {
    doc = "The type argument that a call infers from its candidates.",
    label = function(question)
      return question.parameter.name
    end,
  },
  narrow = { doc = "The type of a variable or a property where a condition holds, or fails.", label = flow_label },
  effect = { doc = "The type of a variable or a property after a call.", label = flow_label },
}

return questions
