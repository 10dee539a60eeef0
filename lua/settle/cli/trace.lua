-- Internal. `settle trace`: the derivation of one file, as a tree, as JSON or as a page.

local errors = require "settle.helpers.errors"
local options = require "settle.cli.options"

return {
  summary = "Show the derivation: synthesis, checking, each overload's verdict, and pending pairs.",
  example = "settle trace --line 12 app.ts\nsettle trace --html trace.html app.ts",
  configure = function(command)
    command:argument("file", "The file; `-` with --language reads standard input."):argname("FILE"):args("?")
    command:option("--line", "Only the steps of this line."):argname("N"):convert(tonumber)
    command:option("--html", "Write one self-contained page there; `-` is standard output."):argname("OUT")
    command:option("--project -p", "Trace the file within the project of this tsconfig.json."):argname("CONFIG")
    options.add(command)
  end,
  run = function(args, console)
    if not args.file then
      errors.usage("name the file to trace, as in: settle trace %sapp.ts", args.html and "--html out.html " or "")
    end
    local trace, resolved = require "settle.tools.trace", options.resolve(args, console)
    local path = options.paths({ args.file }, resolved, console)[1]
    resolved.line, resolved.expand, resolved.project = args.line, args.format == "json", args.project
    local derivation = trace.file(path, resolved)
    local found = require("settle.engine.diagnostics").count(derivation.diagnostics)
    if args.html then
      require "settle.cli.page"(args.html, trace.html(derivation), "trace", console)
      if found > 0 and args.html ~= "-" then -- or the exit code would look like a failure to write
        console:warn(
          ("wrote %s; the input has %s"):format(args.html, require("settle.helpers.text").count(found, "error"))
        )
      end
    elseif args.format == "json" then
      console:json(derivation)
    else
      console:write(trace.text(derivation, function(style, text)
        return console:paint(style, text)
      end))
    end
    if not derivation.steps[1] then
      console:warn(args.line and ("no step starts on line %d"):format(args.line) or "the file has no step to show")
    end
    return options.conclude(derivation, console, found == 0)
  end,
}
