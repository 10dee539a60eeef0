-- Jake Donham's "Reconstructing TypeScript, part 2: functions and function calls", where it departs from tsc.

---"Subtyping function types" needs equal arity, yet the post also writes `[1, 2, 3].map(x => x + 1)`, for it has no
---library whose callbacks get an index too. So a callback type of the library has as many parameters as are used.
---@param cx settle.Context
---@param source settle.Type
---@param target settle.Type
---@return boolean?
local function fits_library_callback(cx, source, target)
  if source.kind ~= "record" or target.kind ~= "record" or not cx.settings.equal_arity then
    return nil
  end
  local given, wanted = source:signatures()[1], target:signatures()[1]
  if not (given and wanted) or source:signatures()[2] or target:signatures()[2] or target:keys()[1] then
    return nil
  end
  local own, offered = given:describe(), wanted:inputs():elements()
  if not own.maximum or own.maximum >= #offered or not cx:is_library(wanted) then
    return nil
  end
  local parameters = {}
  for place in ipairs(offered) do
    parameters[place] = own.parameters[place] or { name = "unused", type = cx.store.unknown, optional = true }
  end
  local padded = cx.store:signature({
    type_parameters = own.type_parameters,
    receiver = own.receiver,
    parameters = parameters,
    result = given:result(),
    predicate = own.predicate,
  })
  return cx.store:record({ calls = { padded } }):assignable(target)
end

---`e as T` is an ascription: `e` is checked against `T`, where TypeScript would also take a `T` narrower than `e`.
---@param cx settle.Context
---@param node settle.Node
---@param base settle.Base
---@return settle.Type
local function ascribe(cx, node, base)
  local written, found = base(), cx:type_of(node.expression)
  if not node.const and not cx:assignable(found, written) then
    local message = ("%s is not assignable to %s"):format(cx:show(found, "brief"), cx:show(written, "brief"))
    cx:report({ node = node.expression, code = "not-assignable", message = message })
  end
  return written
end

---@type settle.RuleScript
return {
  description = "Functions need equal arity, a checked function ignores its parameter annotations, and `as` ascribes",
  language = "typescript",
  base = true,
  extends = { "tsc", "./bidirectional/annotations.lua" },
  settings = {
    equal_arity = true,
    method_bivariance = false,
    parameter_annotations = "ignored",
  },
  relate = fits_library_callback,
  typing = { as = ascribe },
  severity = { ["invalid-assertion"] = "off" }, -- `ascribe` refuses all of those, and more
}
