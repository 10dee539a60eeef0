-- The MiniZinc front end, as the framework sees it, and `describe` for scripts. Loading this file loads no grammar
-- and no checker.

local questions = require "settle.minizinc.questions"
local vocabulary = require "settle.minizinc.vocabulary"

local minizinc = {
  name = "minizinc",
  extensions = { ".mzn", ".dzn" },
  companions = { ".json", ".mzp" },
  default_rules = "minizinc",
  comment = "%",
  settings = vocabulary.settings,
  codes = vocabulary.codes,
  events = vocabulary.events,
  questions = questions.declared,
  typed_kinds = questions.kinds,
  takes_declarations = true,
  children = require("settle.minizinc.syntax.nodes").children,
}

---@return table<string, string[]>
function minizinc.node_kinds()
  return minizinc.children
end

---@param program settle.Program
---@return settle.mzn.Session
function minizinc.open(program)
  return require("settle.minizinc.session").open(program)
end

---@param offer settle.Offer
---@param options settle.Options
---@return settle.Gathered
function minizinc.gather(offer, options)
  return require("settle.minizinc.files.companions").gather(offer, options)
end

---@param options settle.Options
---@param names string[]
---@return settle.PlannedProjects
function minizinc.named_project(options, names)
  local gathered = minizinc.gather({ own = names, named = { options.project }, found = {} }, options)
  local files = require("settle.helpers.tables").concat(gathered.files, names)
  return { projects = { { files = require("settle.helpers.tables").distinct(files) } }, problems = gathered.problems }
end

---@class settle.mzn.Description
---@field shape "scalar"|"set"|"array"|"tuple"|"record"|"operation"|"error"
---@field base string? Of a scalar: "bool", "int", "float", "string", "ann", "enum", "variable", "top" or "bot".
---@field var boolean Whether it or any part of it is var.
---@field opt boolean
---@field element table? Of a set or an array.
---@field indexes table[]? Of an array.
---@field fields table[]? Of a tuple or a record; the parameters of an operation.
---@field names string[]? Of a record, sorted as its fields are.
---@field result table? Of an operation.

---Takes a type-inst apart. The lists are shared: never change them.
---@param t table
---@return settle.mzn.Description? description Nil for a type that no model can write, such as a union.
function minizinc.describe(t)
  local plain = t._plain
  if not plain then
    return nil
  end
  local base = plain._enum and "enum" or plain._variable and "variable" or plain.name or "bot"
  return {
    shape = t._shape,
    base = t._shape == "scalar" and base or nil,
    var = t._varying == true,
    opt = t._opt == true,
    element = t._element,
    indexes = t._indexes,
    fields = t._fields,
    names = t._names,
    result = t._result,
  }
end

return minizinc
