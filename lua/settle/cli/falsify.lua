-- Internal. `settle falsify`: searches for a small counterexample to a rule set.

local options = require "settle.cli.options"
local text = require "settle.helpers.text"

---The counterexample as a file for `check`, with the finding in comments below it so that its lines keep their numbers.
---@param result table
---@param console settle.Console
local function write_counterexample(result, console)
  local found = result.counterexample
  local subject = result.against and ("%s and %s disagree"):format(result.rules, result.against)
    or ("%s breaks %s"):format(result.rules, found.law)
  local finding = ("%s on line %d: %s."):format(subject, found.line, found.reason)
  local origin = ("Seed %d, case %d, shrunk in %s."):format(
    result.seed,
    result.tried,
    text.count(found.shrinks, "step")
  )
  console:write(found.text, "\n")
  for _, line in ipairs(text.wrap(text.printable(finding), console:width() - 3)) do
    console:write(console:paint("bad", "// " .. line), "\n")
  end
  console:write(console:paint("dim", "// " .. origin), "\n")
end

---Says which rules the search put to work, so that finding nothing is not taken for praise of the others.
---@param exercised settle.Exercised[]
---@param console settle.Console
local function write_exercised(exercised, console)
  for _, wanted in ipairs({ true, false }) do
    for _, record in ipairs(exercised) do
      if wanted == (record.decided > 0) then
        local detail
        if record.rule:find("^settings%.") then
          detail = wanted and "changes an answer" or "changes no answer in " .. text.count(record.asked, "case")
        elseif wanted then
          detail = (record.rule:find("^on%.") and "ran " or "answered ") .. text.count(record.decided, "time")
        else
          detail = record.asked == 0 and "never ran"
            or ("ran %s and never gave an answer of its own"):format(text.count(record.asked, "time"))
        end
        local line = ("%s: %s of %s %s"):format(
          wanted and "exercised" or "not exercised",
          record.rule,
          record.script,
          detail
        )
        console:write("  ", console:paint(wanted and "dim" or "bad", text.printable(line)), "\n")
      end
    end
  end
end

return {
  summary = "Search for a small counterexample to a TypeScript rule set. Exits 1 if there is one.",
  example = "settle falsify --rules proposal > hole.ts\nsettle falsify --rules tsc --against exact --seed 7",
  configure = function(command)
    local falsify = require "settle.tools.falsify"
    command:argument("stray"):args("*"):hidden(true)
    command:option("--rules", "The rule sets to test, layered from left to right."):argname("A,B"):count("*")
    command:option("--against", "Compare with these rule sets, not with the model of values."):argname("A,B")
    command:option("--seed", "The seed of the search.", tostring(falsify.DEFAULT_SEED)):argname("N"):convert(tonumber)
    command:option("--cases", "How many to try.", tostring(falsify.DEFAULT_CASES)):argname("N"):convert(tonumber)
    options.add_layers(command)
    options.add_output(command)
  end,
  run = function(args, console)
    if args.stray[1] then
      require("settle.helpers.errors").usage(
        "falsify writes its own files; to test a script, give --rules %s",
        args.stray[1]
      )
    end
    local resolved, against = options.resolve(args, console)
    resolved.against, resolved.seed, resolved.cases = against, args.seed, args.cases
    local result = require("settle.tools.falsify").search(resolved)
    if args.format == "json" then
      console:json(result)
    elseif result.counterexample then
      write_counterexample(result, console)
    else
      local subject = result.against and ("difference between %s and %s"):format(result.rules, result.against)
        or "counterexample to " .. result.rules
      local cases = text.count(result.tried, "case")
      console:write(text.printable(("no %s in %s (seed %d)"):format(subject, cases, result.seed)), "\n")
      write_exercised(result.exercised, console)
    end
    return options.conclude(result, console, not result.counterexample)
  end,
}
