-- Internal. Reads and replaces the user's files so that nothing is lost, whether the disk fills up or the process is
-- killed. The new bytes go into a draft beside the file, reach the disk, and only then take the file's name.
--
-- A file that a new one cannot stand in for, because it has hard links or an owner that we cannot give, is overwritten
-- in place. A copy of its old bytes lies beside it until that is done.

local paths = require "settle.helpers.paths"

local disk = {}

local NEW_FILE, PRIVATE = tonumber("666", 8), tonumber("600", 8)

---@param path string
---@return string? bytes
function disk.read(path)
  local file = io.open(path, "rb")
  local bytes = file and file:read("*a")
  return file and file:close() and bytes or nil
end

---luv, which has the calls that Lua and LuaFileSystem lack. Only writing needs it.
---@return table
function disk.library()
  local found, uv = pcall(require, "luv")
  if not found then
    local advice = "writing files needs the Lua module luv: apt-get install lua-luv, or luarocks install luv"
    require("settle.helpers.errors").usage("%s", advice)
  end
  return uv
end

---Whether a path is in a `node_modules`, by its name or by where its links lead.
---@param path string
---@return boolean
function disk.is_dependency(path)
  local found, uv = pcall(require, "luv")
  return (paths.absolute(path) .. "\n" .. (found and uv.fs_realpath(path) or "")):find("/node_modules/", 1, true) ~= nil
end

---Such as "no space left on device", from luv's "ENOSPC: no space left on device: PATH".
---@param message string?
---@return string
local function reason(message)
  return (message or ""):match("^%u+: ([^:]+)") or message or "the write failed"
end

---@param descriptor integer
---@param bytes string
---@param offset integer
---@return string? failure
local function write_all(descriptor, bytes, offset)
  local done = 0
  while done < #bytes do
    local written, message = disk.library().fs_write(descriptor, bytes:sub(done + 1), offset + done)
    if not written or written == 0 then
      return reason(message)
    end
    done = done + written
  end
  local synced, message = disk.library().fs_fsync(descriptor)
  return not synced and reason(message) or nil
end

---Writes a new hidden file beside another. It is removed again if that fails.
---@param beside string
---@param suffix string
---@param bytes string
---@param like table? the status of the file whose owner and permissions it takes
---@return string? path
---@return string? failure
local function write_beside(beside, suffix, bytes, like)
  local uv, name = disk.library(), beside:match("[^/]*$"):sub(1, 128):gsub("[\128-\255]+$", "")
  local path = ("%s/.%s.%d-%d.%s"):format(paths.directory(beside), name, uv.os_getpid(), os.time(), suffix)
  local descriptor, message = uv.fs_open(path, "wx", like and PRIVATE or NEW_FILE)
  if not descriptor then
    return nil, reason(message)
  end
  if like then
    uv.fs_fchown(descriptor, like.uid, like.gid)
    uv.fs_fchmod(descriptor, like.mode % 4096)
  end
  local failure = write_all(descriptor, bytes, 0)
  local closed, why = uv.fs_close(descriptor)
  if failure or not closed then
    uv.fs_unlink(path)
    return nil, failure or reason(why)
  end
  return path
end

local CHANGED = "it has changed since it was read"

---@param path string
---@param bytes string
---@param before string
---@param status table
---@return string? failure
local function overwrite(path, bytes, before, status)
  local uv = disk.library()
  local backup, failure = write_beside(path, "settle-backup", before, status)
  if not backup then
    return failure
  end
  local descriptor, message = uv.fs_open(path, "r+", 0)
  failure = not descriptor and reason(message) or disk.read(path) ~= before and CHANGED or nil
  if not failure then
    failure = write_all(descriptor, bytes, 0)
      or not uv.fs_ftruncate(descriptor, #bytes) and "it cannot be shortened"
      or nil
    if failure and (not uv.fs_ftruncate(descriptor, #before) or write_all(descriptor, before, 0)) then
      uv.fs_close(descriptor)
      return ("%s; its old text is in %s"):format(failure, backup)
    end
    uv.fs_fsync(descriptor)
  end
  if descriptor then
    uv.fs_close(descriptor)
  end
  uv.fs_unlink(backup)
  return failure or nil
end

---@param status table
---@return boolean
local function is_read_only(status)
  return math.floor(status.mode / 128) % 2 + math.floor(status.mode / 16) % 2 + math.floor(status.mode / 2) % 2 == 0
end

---Gives a file new bytes, if it still has the old ones. A symbolic link stays, and its target is written.
---@param path string
---@param bytes string
---@param before string? what the file must hold now; nil if it must not exist
---@return string? failure why the file is as it was
function disk.replace(path, bytes, before)
  local uv = disk.library()
  local real = uv.fs_realpath(path) or path
  local status = uv.fs_lstat(real)
  if status and status.type ~= "file" then
    return "it is not a plain file"
  elseif disk.read(real) ~= before then
    return CHANGED
  elseif status and (is_read_only(status) or not uv.fs_access(real, "W")) then
    return "it is read-only"
  elseif status and before and status.nlink > 1 then
    return overwrite(real, bytes, before, status)
  end
  local draft, failure = write_beside(real, "settle-draft", bytes, status)
  if not draft then
    return failure
  end
  local made = uv.fs_stat(draft)
  if status and before and (made.uid ~= status.uid or made.gid ~= status.gid) then
    uv.fs_unlink(draft)
    return overwrite(real, bytes, before, status)
  end
  failure = disk.read(real) ~= before and CHANGED or nil
  if not failure then
    local renamed, message = uv.fs_rename(draft, real)
    failure = not renamed and reason(message) or nil
  end
  if failure then
    uv.fs_unlink(draft)
  end
  return failure
end

return disk
