-- Internal. The type forms that scripts add. A form is tried wherever a name could stand as a type, before the
-- language's own forms.

local lpeg = require "lpeg"

---What a form's `pattern` function receives. Each pattern skips the space before it, and they combine with LPeg's
---operators.
---@class settle.ts.FormGrammar
---@field keyword fun(word: string): userdata
---@field symbol fun(text: string): userdata
---@field type userdata Captures any type.
---@field operand userdata Captures a type as `keyof` takes one: it stops before `|`, `&` and `extends`.
---@field name userdata Captures a word, as a string.
---@field string userdata Captures the value of a string literal.
---@field number userdata Captures the value of a number literal.

---@param g settle.peg.Notation
---@return settle.ts.FormGrammar
local function vocabulary(g)
  local R, t = g.rules, g.t
  local function token(text)
    return t(text)
  end
  return {
    keyword = token,
    symbol = token,
    type = t(R.Type),
    operand = t(R.TypeOperand),
    name = t(R.Word, "a name"),
    string = t(R.StringValue, "a string"),
    number = t(R.NumberValue, "a number"),
  }
end

---@param form table
---@return function
local function maker(form)
  return function(from, captures, after)
    local types = {}
    for _, capture in ipairs(captures) do
      types[#types + 1] = type(capture) == "table" and capture.kind and capture or nil
    end
    return { kind = "custom_type", from = from, to = after - 1, form = form, captures = captures, types = types }
  end
end

---@param g settle.peg.Notation
---@param forms table[]
---@return userdata
return function(g, forms)
  local choice, offered = lpeg.P(false), vocabulary(g)
  for _, form in ipairs(forms) do
    choice = g.node(maker(form), g.list(form.pattern(offered))) + choice
  end
  return g.once(choice)
end
