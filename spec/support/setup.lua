-- busted runs this before any spec, and keeps the modules that it loads.
--
-- Those that a spec file loads are dropped after that file. luv does not survive this: its event loop is collected with
-- the first copy of the module, and the next copy goes on using it.

require "luv"
