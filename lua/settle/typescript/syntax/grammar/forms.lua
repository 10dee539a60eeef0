-- Internal. The type forms that scripts add. A form is tried wherever a name could stand as a type, before the
-- language's own forms; or it comes after a type, as `[]` does; or after the result of a signature.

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

---@param form table
---@return function
local function step_maker(form)
  local make = maker(form)
  return function(left, captures, after)
    table.insert(captures, 1, left)
    return make(left.from, captures, after)
  end
end

---@param g settle.peg.Notation
---@param forms settle.Form[]
---@return {alone: userdata?, type: userdata?, result: userdata?} the forms of each place that has any
return function(g, forms)
  local places, offered = {}, vocabulary(g)
  for _, form in ipairs(forms) do
    local captures, place = g.list(form.pattern(offered)), form.after or "alone"
    local built = place == "type" and g.step(step_maker(form), captures) or g.node(maker(form), captures)
    places[place] = built + (places[place] or lpeg.P(false))
  end
  places.alone = places.alone and g.once(places.alone)
  return places
end
