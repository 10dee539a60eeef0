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
  "luv >= 1.44",
}

test_dependencies = { "busted" }
test = { type = "busted" }

-- Every file of rules/. A rockspec cannot list a folder, so a spec keeps this complete.
local scripts = [[
  lints/await-thenable lints/dead-overload lints/enum-as-integer lints/erasable-syntax-only lints/incomplete-switch
  lints/isolated-modules lints/no-array-delete lints/no-base-to-string lints/no-deprecated
  lints/no-duplicate-type-constituents lints/no-fallthrough-cases-in-switch lints/no-floating-promises
  lints/no-for-in-array lints/no-implicit-override lints/no-implicit-returns lints/no-implied-eval
  lints/no-misused-promises lints/no-property-access-from-index-signature lints/no-redundant-type-constituents
  lints/no-unnecessary-condition lints/no-unnecessary-type-assertion lints/no-unreachable lints/no-unsafe-argument
  lints/no-unsafe-assignment lints/no-unsafe-call lints/no-unsafe-enum-comparison lints/no-unsafe-member-access
  lints/no-unsafe-return lints/no-unsafe-unary-minus lints/no-unused-labels lints/no-unused-locals
  lints/no-unused-parameters lints/only-throw-error lints/overlapping-overloads lints/prefer-promise-reject-errors
  lints/reachable-trap lints/recommended lints/require-await lints/restrict-plus-operands
  lints/restrict-template-expressions lints/unbound-method lints/unbounded-variable lints/unconstrained-variable
  lints/verbatim-module-syntax sets/bidirectional sets/bidirectional/annotations sets/exact sets/exact/forwarding
  sets/exact/refinement sets/exact/unions sets/exact/writes sets/ezno sets/ezno/comparisons sets/ezno/intersections
  sets/ezno/variables sets/minizinc sets/proposal sets/proposal/calls sets/proposal/correlation sets/proposal/gaps
  sets/proposal/overloads sets/proposal/templates sets/proposal/wording sets/shackle sets/tsc sets/uof sets/uof/unions
  variants/calls-invalidate variants/exact-objects variants/exact-optional variants/exact-optional/relate
  variants/has-narrows variants/intersect-results variants/negation variants/negation/narrow variants/opaque
  variants/ordered variants/partial-inference variants/pending-reject variants/ranges variants/ranges/intervals
  variants/safe-library variants/strict-readonly variants/throws variants/throws/clause variants/unchecked-index
]]
local rules = {}
for script in scripts:gmatch("%S+") do
  rules["settle.rules." .. script:gsub("/", ".")] = "rules/" .. script .. ".lua"
end

-- The Makefile finds the sources, and `lua` is copied whole into the rock's own folder of that name. LuaRocks does the
-- installing, because under `make --pack-binary-rock` it would hand a Makefile the folders of the wrong tree.
build = {
  type = "make",
  build_target = "rock",
  build_variables = {
    MAKEFLAGS = "--always-make", -- the last build may have been for another VM
    CFLAGS = "$(CFLAGS)",
    LIBFLAG = "$(LIBFLAG)",
    LUA = "$(LUA)",
    LUA_INCDIR = "$(LUA_INCDIR)",
  },
  install_pass = false,
  install = {
    bin = { settle = "build/rock/command" },
    lib = {
      ["settle.core"] = "build/rock/settle/core.so",
      ["settle.installed"] = "bin/installed.lua",
      ["settle.modules"] = "build/rock/settle/modules.luac",
    },
    lua = rules,
  },
  copy_directories = { "lua", "docs", "examples" },
}
