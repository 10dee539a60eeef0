std = "min"
max_line_length = 120
self = false
exclude_files = { "build" }
read_globals = { "jit", "unpack", "setfenv", "loadstring", table = { fields = { "unpack" } }, package = { fields = { "searchpath" } } }
files["**/*_spec.lua"] = { std = "+busted" }
files["lua/settle/definitions"] = { unused_args = false, ignore = { "241" } }
