-- Temporary folders for the specs of projects.

local lfs = require "lfs"

local function remove(path)
  if lfs.symlinkattributes(path, "mode") == "directory" then
    for name in lfs.dir(path) do
      if name ~= "." and name ~= ".." then
        remove(path .. "/" .. name)
      end
    end
  end
  os.remove(path)
end

---Calls `fn(root)` with a new folder. Each file is a text, or `{link = target}`.
return function(files, fn)
  local root = os.tmpname()
  os.remove(root)
  for path, content in pairs(files) do
    path = root .. "/" .. path
    for slash in path:gmatch("()/") do
      lfs.mkdir(path:sub(1, slash))
    end
    if content.link then
      assert(lfs.link(content.link, path, true))
    else
      local file = assert(io.open(path, "wb"))
      file:write(content)
      file:close()
    end
  end
  local ok, failure = pcall(fn, root)
  remove(root)
  if not ok then
    error(failure, 0)
  end
end
