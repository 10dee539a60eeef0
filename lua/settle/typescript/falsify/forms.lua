-- Internal. The forms of case that `falsify` tries: how each is written in TypeScript, and the law that it must obey.
--
-- A case is a form and rows of terms. Its text is some declarations and then its *questions*, one to a line. A rule
-- set's answer to a question is whether it accepts the line, and for a call the type that it gives the result.

local model = require "settle.typescript.falsify.model"
local terms = require "settle.typescript.falsify.terms"

local map, show = terms.map, terms.show

---@class settle.Case
---@field form string a key of this module
---@field rows settle.Term[][] for a call, the arguments and then each signature's parameters; else one type in each

---@class settle.Answer
---@field accepted boolean
---@field type? string

---@class settle.Form
---@field call? boolean rows and columns may be dropped
---@field write fun(rows: settle.Term[][], suffix: string): string[], string[] declarations and questions
---@field judge fun(rows: settle.Term[][], answers: settle.Answer[]): string?, string? the law broken, and how

---@type table<string, settle.Form>
local forms = {}

local function declare(name, term)
  return ("declare const %s: %s;"):format(name, show(term))
end

local function assign(name, term, value)
  return ("const %s: %s = %s;"):format(name, show(term), value)
end

local function mirror(term)
  if term.kind ~= "union" and term.kind ~= "record" then
    return term
  end
  return terms.with(
    term,
    map(term, function(_, index)
      return term[#term + 1 - index]
    end)
  )
end

forms.identity = {
  write = function(rows, suffix)
    local term = rows[1][1]
    return { declare("a" .. suffix, term) }, { assign("same" .. suffix, terms.rewrite(term, mirror), "a" .. suffix) }
  end,
  judge = function(rows, answers)
    if not answers[1].accepted then
      return "reflexivity", show(rows[1][1]) .. " is not assignable to itself"
    end
  end,
}

forms.assignment = {
  write = function(rows, suffix)
    return { declare("source" .. suffix, rows[1][1]) }, { assign("target" .. suffix, rows[2][1], "source" .. suffix) }
  end,
  judge = function(rows, answers)
    local value = answers[1].accepted and model.escapee(rows[1][1], rows[2][1])
    if value then
      local reason = "the assignment is accepted, but the source may be %s, which is not of type %s"
      return "soundness", reason:format(model.show(value), show(rows[2][1]))
    end
  end,
}

local function define(name, term)
  return ("type %s = %s;"):format(name, show(terms.unrolled(term, terms.leaf(name))))
end

local function write_recursive(source, target, suffix)
  local a, b = "A" .. suffix, "B" .. suffix
  return { define(a, source), define(b, target), declare("source" .. suffix, terms.leaf(a)) }, {
    assign("target" .. suffix, terms.leaf(b), "source" .. suffix),
  }
end

forms.recursive_identity = {
  write = function(rows, suffix)
    return write_recursive(rows[1][1], terms.rewrite(rows[1][1], mirror), suffix)
  end,
  judge = function(_, answers)
    if not answers[1].accepted then
      return "reflexivity", "A is not assignable to B, which is the same type under another name"
    end
  end,
}

forms.recursive_assignment = {
  write = function(rows, suffix)
    return write_recursive(rows[1][1], rows[2][1], suffix)
  end,
  judge = function(rows, answers)
    local value = answers[1].accepted and model.recursive_escapee(rows[1][1], rows[2][1])
    if value then
      local reason = "the assignment is accepted, but the source may be %s, which is not of type B"
      return "soundness", reason:format(model.show(value))
    end
  end,
}

local function key_sets(term, sets)
  if term.kind == "record" then
    local keys = {}
    for _, field in ipairs(term) do
      keys[field.name] = true
    end
    sets[#sets + 1] = keys
  end
  for _, child in ipairs(term) do
    key_sets(child, sets)
  end
  return sets
end

--- Whether some record of `later` has a key that some record of `earlier` lacks.
local function gains_key(earlier, later)
  for _, known in ipairs(key_sets(earlier, {})) do
    for _, keys in ipairs(key_sets(later, {})) do
      for name in pairs(keys) do
        if not known[name] then
          return true
        end
      end
    end
  end
  return false
end

forms.chain = {
  write = function(rows, suffix)
    local a, b, c = rows[1][1], rows[2][1], rows[3][1]
    return { declare("a" .. suffix, a), declare("b" .. suffix, b) }, {
      assign("a_to_b" .. suffix, b, "a" .. suffix),
      assign("b_to_c" .. suffix, c, "b" .. suffix),
      assign("a_to_c" .. suffix, c, "a" .. suffix),
    }
  end,
  judge = function(rows, answers)
    local a, b, c = rows[1][1], rows[2][1], rows[3][1]
    -- A rule set that lets a type forget a key and gain an optional one cannot be transitive on chains that do both.
    local gains = gains_key(a, b) or gains_key(b, c)
    if answers[1].accepted and answers[2].accepted and not answers[3].accepted and not gains then
      local reason = "%s is assignable to %s, and that to %s, but the first is not assignable to the last"
      return "transitivity", reason:format(show(a), show(b), show(c))
    end
  end,
}

local function result_of(row)
  return ('"r%d"'):format(row - 1)
end

local function parameters(row)
  local list = map(row, function(term, index)
    return ("p%d: %s"):format(index, show(term))
  end)
  return "(" .. table.concat(list, ", ") .. ")"
end

local function signatures(rows, write)
  return map(rows, function(row, index)
    return index > 1 and write(parameters(row), result_of(index)) or nil
  end)
end

local function write_call(lines, arguments, suffix)
  local names = map(arguments, function(term, index)
    local name = string.char(96 + index) .. suffix
    lines[#lines + 1] = declare(name, term)
    return name
  end)
  return lines, { ("const result%s = f%s(%s);"):format(suffix, suffix, table.concat(names, ", ")) }
end

local function may_give(answer, row)
  return answer.type == "any" or answer.type == "unknown" or answer.type:find(result_of(row), 1, true) ~= nil
end

--- A judge of calls, from a function that says what goes wrong for one combination of values.
local function judge_call(fault_of)
  return function(rows, answers)
    for _, values in ipairs(answers[1].accepted and model.combinations(rows[1]) or {}) do
      local fault = fault_of(rows, values, answers[1])
      if fault then
        local call = "(" .. table.concat(map(values, model.show), ", ") .. ")"
        return "soundness", ("the call is accepted, but the arguments may be %s, %s"):format(call, fault)
      end
    end
  end
end

local function wrong_result(row, answer)
  return ("which give %s, and the call has type %s"):format(result_of(row), answer.type)
end

-- The implementation runs the first overload that takes the values. It may pass over one that would have to ignore
-- some of their keys, or that takes an array only because it is empty.
forms.overloads = {
  call = true,
  write = function(rows, suffix)
    local lines = signatures(rows, function(inputs, result)
      return ("declare function f%s%s: %s;"):format(suffix, inputs, result)
    end)
    return write_call(lines, rows[1], suffix)
  end,
  judge = judge_call(function(rows, values, answer)
    local fault = "which no overload takes"
    for row = 2, #rows do
      if model.takes_each(rows[row], values) then
        fault = not may_give(answer, row) and wrong_result(row, answer) or nil
        if not fault or model.takes_each(rows[row], values, true) then
          break
        end
      end
    end
    return fault
  end),
}

-- Overloads that refine one another: each may give the results of those that are more specific, and one more. The
-- implementation keeps the promise of the most specific one that takes the values, wherever that one is written.
local function refining(is_general_first)
  return {
    call = true,
    write = function(rows, suffix)
      local lines, results = {}, {}
      for row = 2, #rows do
        results[row - 1] = result_of(row)
        local line = ("declare function f%s%s: %s;"):format(suffix, parameters(rows[row]), table.concat(results, " | "))
        table.insert(lines, is_general_first and 1 or #lines + 1, line)
      end
      return write_call(lines, rows[1], suffix)
    end,
    judge = forms.overloads.judge,
  }
end
forms.specific_first, forms.general_first = refining(false), refining(true)

-- The callee is any one member of a union of functions.
forms.alternatives = {
  call = true,
  write = function(rows, suffix)
    local members = signatures(rows, function(inputs, result)
      return ("(%s => %s)"):format(inputs, result)
    end)
    return write_call({ ("declare const f%s: %s;"):format(suffix, table.concat(members, " | ")) }, rows[1], suffix)
  end,
  judge = judge_call(function(rows, values, answer)
    for row = 2, #rows do
      if not model.takes_each(rows[row], values) then
        return ("which member %d of the union does not take"):format(row - 1)
      elseif not may_give(answer, row) then
        return wrong_result(row, answer)
      end
    end
  end),
}

return forms
