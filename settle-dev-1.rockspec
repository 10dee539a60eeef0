rockspec_format = "3.0"
package = "settle"
version = "dev-1"

-- `luarocks make` builds the checkout and ignores this. docs/install.md shows how to install from a git URL.
source = { url = "git+file://." }

description = {
  summary = "A type-checking toolkit whose typing rules are Lua scripts",
  detailed = [[
    Checks TypeScript and MiniZinc with a C core for unions, overloads and recursive types.
    Rule sets, lints and variants of the typing rules are short Lua scripts.
  ]],
  license = "MIT",
  labels = { "commandline", "lint", "typescript" },
}

supported_platforms = { "unix" }

-- Lua 5.4, or LuaJIT, which LuaRocks counts as 5.1.
dependencies = {
  "lua >= 5.1, ~= 5.2, ~= 5.3, < 5.5",
  "lpeg >= 1.0.2",
  "luafilesystem >= 1.8.0",
  "argparse >= 0.7.1",
  "dkjson >= 2.6",
}

test_dependencies = { "busted" }
test = { type = "busted" }

-- The Makefile finds the sources and modules itself. It builds for whichever VM owns LUA_INCDIR.
build = {
  type = "make",
  build_target = "build/rock/settle/core.so",
  build_variables = { MAKEFLAGS = "--always-make" }, -- the last build may have been for another VM
  variables = {
    VM = "rock",
    CFLAGS = "$(CFLAGS)",
    LIBFLAG = "$(LIBFLAG)",
    LUA_INCDIR = "$(LUA_INCDIR)",
  },
  install_variables = {
    INTERPRETER = "$(LUA)",
    BINDIR = "$(BINDIR)",
    LUADIR = "$(LUADIR)",
    LIBDIR = "$(LIBDIR)",
  },
  copy_directories = { "docs", "examples" },
}
