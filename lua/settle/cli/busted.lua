-- Internal. `settle busted`: runs busted in the command's own interpreter, where this copy of Settle is already found.

local errors = require "settle.helpers.errors"

return {
  summary = "Run specs with busted, which must be installed. The arguments are busted's own.",
  example = "settle busted lints",
  takes_any_words = true,
  configure = function(command)
    command:argument("words", "Paths of specs, and flags of busted."):args("*"):argname("ARG")
  end,
  run = function(args)
    if not package.searchpath("busted.runner", package.path) then
      local advice = "apt-get install lua-busted, or luarocks --lua-version=%s install busted"
      errors.usage("found no busted for %s: " .. advice, _VERSION, _VERSION:match("[%d.]+"))
    end
    require("settle.cli.process").is_owner = false
    pcall(require, "luv") -- busted drops the modules that a spec file loaded, and luv crashes when it is loaded again
    -- Without the flag, a `.busted` file that names an interpreter would have busted start that one.
    _G.arg = { [0] = "busted", "--ignore-lua", (table.unpack or unpack)(args.words) }
    -- busted ends the process with its exit code, on every interpreter, only when its caller is no file.
    assert(load('require "busted.runner"({ standalone = false })', "=busted"))()
    return 0
  end,
}
