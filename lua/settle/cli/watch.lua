-- Internal. `--watch`: runs a verb again after each change on the disk, and shows what appeared and what went away.

local tables = require "settle.helpers.tables"
local text = require "settle.helpers.text"

local watch = {}

---One finding of a run. Its key has no line in it, so that text which only moves is not news.
---@alias settle.Sighting {key: string, line: string, full: string}

---@class settle.Round
---@field sightings settle.Sighting[]
---@field totals string
---@field messages string[] for standard error

---What `write` prints, as a string.
---@param console settle.Console
---@param write function It takes two values or one, and then a console.
---@param first any
---@param second any
---@return string
function watch.printed(console, write, first, second)
  local pieces, stream = {}, {}
  function stream.write(_, ...)
    return tables.append(pieces, { ... })
  end
  local recorder = require("settle.cli.console").new({ stdout = stream })
  recorder.colored = console.colored
  write(first, second or recorder, recorder)
  return table.concat(pieces)
end

---@param source settle.Source?
---@param place {file: string, line: integer}
---@param ... string
---@return string
function watch.key(source, place, ...)
  return table.concat({ place.file, (source and source:line(place.line) or ""):match("^%s*(.*)"), ... }, "\0")
end

---@param list settle.Sighting[]
---@param other settle.Sighting[]
---@return settle.Sighting[] those of `list` that `other` lacks
local function without(list, other)
  return tables.without(list, other, function(sighting)
    return sighting.key
  end)
end

---@param console settle.Console
---@param round settle.Round
---@param last settle.Round?
local function write_round(console, round, last)
  local appeared, gone = without(round.sightings, last and last.sightings or {}), {}
  for index, sighting in ipairs(last and without(last.sightings, round.sightings) or {}) do
    gone[index] = console:paint("good", "went away: ") .. text.printable(sighting.line) .. "\n"
  end
  for _, sighting in ipairs(appeared) do
    console:write(last and console:paint("bad", "appeared: ") or "", sighting.full)
  end
  console:write(table.concat(gone), gone[1] and "\n" or "")
  console:write(last and ("%d appeared, %d went away; "):format(#appeared, #gone) or "", round.totals)
  local was_said = {}
  for _, message in ipairs(last and last.messages or {}) do
    was_said[message] = true
  end
  for _, message in ipairs(round.messages) do
    if not was_said[message] then
      console:warn(message)
    end
  end
end

---What to watch for a command line: its paths, its project and its scripts.
---@param args table
---@return string[]
local function names_of(args)
  local names = tables.concat(args.paths, { args.config })
  local is_folder = args.project and require("lfs").attributes(args.project, "mode") == "directory"
  names[#names + 1] = args.project
    and (is_folder and args.project or require("settle.helpers.paths").directory(args.project))
  local config = require "settle.engine.config"
  local is_read, project = pcall(config.read, args.config or not args.no_config and config.find())
  for _, reference in ipairs(tables.concat(args.rules, args.against, is_read and project.rules or nil)) do
    for _, name in ipairs(tables.list(reference) or {}) do
      local mode = require("lfs").attributes(name, "mode")
      names[#names + 1] = (mode or name:find("%.lua$")) and name or nil
    end
  end
  for _, name in ipairs(args.paths) do
    if name == "-" then
      require("settle.helpers.errors").usage("--watch cannot watch standard input")
    end
  end
  return names
end

---Runs until it is interrupted.
---@param args table
---@param console settle.Console
---@param service settle.Service whose answer is a `settle.Round`
function watch.run(args, console, service)
  local names = names_of(args)
  require("settle.cli.process").stay("--watch")
  local checker, errand, last = require("settle.cli.live.supervisor").new(service), nil, nil
  local function reply(round, failure)
    local finished = pcall(function()
      if round then
        write_round(console, round, last)
      else
        console:warn(failure.message, failure.traceback)
      end
      console:write(console:paint("dim", "watching for changes; Ctrl-C ends this"), "\n")
      console:finish()
    end)
    last = round or last
    if not finished then
      checker:stop()
      os.exit(141, false)
    end
  end
  local watcher = require("settle.cli.live.watcher").start(names, function(changed, is_structural)
    checker:cancel(assert(errand))
    checker:touch(changed, is_structural)
    local others = changed[2] and " and " .. text.count(#changed - 1, "other") or ""
    pcall(console.write, console, "\n", console:paint("bold", text.printable(changed[1]) .. others .. " changed"), "\n")
    errand = checker:ask({ kind = "check" }, reply)
  end)
  function checker.on_read(paths)
    watcher:add(paths)
  end
  errand = checker:ask({ kind = "check" }, reply)
  require("luv").run()
end

return watch
