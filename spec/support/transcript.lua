-- Replays a page of the docs as its reader would. A fenced block whose info string has a file name, as in
-- "```lua mine.lua", is saved. In a "```console" block each line that starts with "$ " is run, and the lines after it
-- are its output.
--
-- After a change of wording, `SETTLE_REWRITE_DOCS=1 make test` writes the real outputs into the pages.

local shell = require "spec.support.shell"

local function replay(folder, block)
  local lines = {}
  for command in ("\n" .. block):gmatch("\n%$ ([^\n]*)") do
    lines[#lines + 1] = "$ " .. command .. "\n" .. shell.run_in(folder, command)
  end
  return table.concat(lines)
end

--- The page as it is written, and as it would be with the real outputs. Its commands can read examples/.
---@param path string
---@return string written
---@return string real
return function(path)
  local written = shell.read(path)
  local real = shell.with_folder(function(folder)
    shell.run("cp -R examples " .. shell.quote(folder))
    return (
      written:gsub("\n```(%a+)([^\n]*)\n(.-\n)```", function(language, info, block)
        local name = info:match("^ ([%w_.-]+)$")
        if name then
          shell.write(folder .. "/" .. name, block)
        elseif language == "console" then
          return "\n```console\n" .. replay(folder, block) .. "```"
        end
      end)
    )
  end)
  if os.getenv("SETTLE_REWRITE_DOCS") and real ~= written then
    shell.write(path, real)
    return real, real
  end
  return written, real
end
