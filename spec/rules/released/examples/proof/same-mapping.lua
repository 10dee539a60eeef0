-- Proves that two sets of overloads give the same result for every input, or names an input at which they differ.
--
--   lua examples/proof/same-mapping.lua examples/proof/gates.ts Table Short
--
-- It never lists the inputs. `store:regions` splits them into the regions that the overloads tell apart, and within a
-- region every input reaches the same overloads. The signatures must have one arity and no type parameters.

local settle = require "settle"

local path, names = arg[1], { arg[2], arg[3] }
if #names < 2 then
  io.stderr:write("usage: same-mapping.lua FILE TYPE TYPE\n")
  os.exit(2)
end

local program = settle.open({ stdlib = "builtin" })
program:check({ path })
local cx = program.cx

-- One row for each overload of either set, and for each position all that any overload takes there.
local rows, domain = {}, {}
for side, name in ipairs(names) do
  for _, signature in ipairs(cx:signatures(name)) do
    local row = { side = side, result = cx:result(signature) }
    for position, parameter in ipairs(cx:parameters(signature)) do
      row[position] = parameter.type
      domain[position] = cx:union(domain[position] or "never", parameter.type)
    end
    rows[#rows + 1] = row
  end
end

local regions = assert(cx.store:regions(domain, rows), "too many regions")
for _, region in ipairs(regions) do
  local results = { cx:type("never"), cx:type("never") }
  for _, index in ipairs(region.rows) do
    local row = rows[index]
    results[row.side] = cx:union(results[row.side], row.result)
  end
  if not cx:equivalent(results[1], results[2]) then
    local report = "at (%s), %s gives %s but %s gives %s"
    print(report:format(cx:show(region.types), names[1], cx:show(results[1]), names[2], cx:show(results[2])))
    os.exit(1)
  end
end
print(("%s and %s give the same mapping"):format(names[1], names[2]))
