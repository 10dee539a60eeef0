-- A folder with a file for every module that the command could ask for. Each leaves a mark if it is run.

local MODULES = "lpeg lfs argparse dkjson luv re settle settle/init settle/core settle/cli/process settle/modules "
  .. "luarocks/loader jit/vmdef utf8 tsc exact"

---@return table<string, string> files
return function()
  local files = { ["a.ts"] = "let a: string = 1;\n", ["m.mzn"] = "var 1..3: x;\n" }
  local marking = 'local mark = io.open("ran", "a") mark:write(..., "\\n") mark:close()'
  for name in MODULES:gmatch("%S+") do
    files[name .. ".lua"], files[name .. "/init.lua"] = marking, marking
    files[name .. ".so"], files[name .. ".luac"] = "not a library", "not a bundle"
  end
  return files
end
