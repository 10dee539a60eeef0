-- Internal. `settle relate`: how two types stand to each other, and why.

local options = require "settle.cli.options"

local QUESTIONS = {
  { "assignable", "A is assignable to B" },
  { "reverse_assignable", "B is assignable to A" },
  { "weakly_assignable", "A is weakly assignable to B" },
  { "disjoint", "A and B are disjoint" },
}

---@param relations settle.Relations
---@param console settle.Console
local function write_text(relations, console)
  local text = require "settle.helpers.text"
  console:write("A = ", text.printable(relations.source), "\nB = ", text.printable(relations.target), "\n\n")
  for _, question in ipairs(QUESTIONS) do
    local holds = relations[question[1]]
    console:write(text.pad(question[2], 29), console:paint(holds and "good" or "bad", holds and "yes" or "no"), "\n")
    for _, reason in ipairs(relations.reasons[question[1]]) do
      console:write("  ", console:paint("dim", text.printable(reason)), "\n")
    end
  end
end

return {
  summary = "Say whether two types are assignable, weakly assignable or disjoint, and why.",
  example = "settle relate '{ a: 1 | 2 }' '{ a: 1 } | { a: 2 }'\nsettle relate --file shapes.ts Circle Shape",
  configure = function(command)
    command:argument("source", "A type."):argname("A")
    command:argument("target", "Another type."):argname("B")
    command:option("--file", "A file whose declarations the types may name."):argname("FILE")
    options.add(command)
  end,
  run = function(args, console)
    local resolved = options.resolve(args, console)
    resolved.path = args.file
    local relations = require("settle").relate(args.source, args.target, resolved)
    if args.format == "json" then
      console:json(relations)
    else
      write_text(relations, console)
    end
    return options.conclude(relations, console, true)
  end,
}
