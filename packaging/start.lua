-- Internal. What the single executable runs. Lua's paths serve only a user's scripts there.

-- Nothing may be loaded from the working directory, which may hold code that is only to be checked.
for _, name in ipairs({ "path", "cpath" }) do
  package[name] = (";" .. package[name]):gsub(";[^/;][^;]*", ""):sub(2)
end

require("settle.cli.process").run(arg)
