-- Internal. `settle trace`: the derivation of one file, as a tree, as JSON or as a page.

local errors = require "settle.helpers.errors"
local options = require "settle.cli.options"

---Settle never changes a user's files, so it replaces only a page of its own.
---@param path string
---@return boolean
local function may_write(path)
  local status = require("lfs").attributes(path)
  if not status or status.mode ~= "file" or status.size == 0 then
    return true
  end
  local file = io.open(path, "rb")
  local start = file and file:read(600) or ""
  return file ~= nil and file:close() and start:find("<title>Settle trace</title>", 1, true) ~= nil
end

---@param path string
---@param page string
local function write_page(path, page)
  if not may_write(path) then
    errors.usage("%s exists and is not a trace page, so it is left as it is", path)
  end
  local file, problem = io.open(path, "wb")
  if file then
    local _, unwritten = file:write(page)
    local _, unclosed = file:close()
    problem = unwritten or unclosed
  end
  if problem then
    errors.usage("cannot write %s: %s", path, problem:match("([^:]*)$"):gsub("^ ", ""):lower())
  end
end

return {
  summary = "Show the derivation: synthesis, checking, each overload's verdict, and pending pairs.",
  example = "settle trace --line 12 app.ts\nsettle trace --html trace.html app.ts",
  configure = function(command)
    command:argument("file", "The file; `-` with --language reads standard input."):argname("FILE"):args("?")
    command:option("--line", "Only the steps of this line."):argname("N"):convert(tonumber)
    command:option("--html", "Write one self-contained page there; `-` is standard output."):argname("OUT")
    options.add(command)
  end,
  run = function(args, console)
    if not args.file then
      errors.usage("name the file to trace, as in: settle trace %sapp.ts", args.html and "--html out.html " or "")
    end
    local trace, resolved = require "settle.tools.trace", options.resolve(args, console)
    local path = options.paths({ args.file }, resolved, console)[1]
    resolved.line, resolved.expand = args.line, args.format == "json"
    local derivation = trace.file(path, resolved)
    local found = require("settle.engine.diagnostics").count(derivation.diagnostics)
    if args.html == "-" then
      console:write(trace.html(derivation))
    elseif args.html then
      write_page(args.html, trace.html(derivation))
      if found > 0 then -- or the exit code would look like a failure to write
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
