-- Internal. Messages of plain data between the command's processes, each after a line with its length.

local json = require "dkjson"
local uv = require "luv"

local channel = {}

---@param message table
---@return string
function channel.encode(message)
  local text = json.encode(message)
  return #text .. "\n" .. text
end

---@param text string
---@return table?
function channel.decode(text)
  return (json.decode(text, 1, nil, nil, nil))
end

---Makes a function that takes bytes as they come, and hands each whole message over.
---@param deliver fun(message: table)
---@return fun(bytes: string)
function channel.reader(deliver)
  local pending = ""
  return function(bytes)
    pending = pending .. bytes
    local length, from = pending:match("^(%d+)\n()")
    while length and #pending - from + 1 >= tonumber(length) do
      local text = pending:sub(from, from + length - 1)
      pending = pending:sub(from + length)
      deliver(channel.decode(text) or {})
      length, from = pending:match("^(%d+)\n()")
    end
  end
end

---Writes all of a text, and waits while the reader is behind.
---@param descriptor integer
---@param text string
---@return boolean written False when the reader has gone.
function channel.write(descriptor, text)
  while text ~= "" do
    local count, _, fault = uv.fs_write(descriptor, text)
    if count then
      text = text:sub(count + 1)
    elseif fault == "EAGAIN" or fault == "EINTR" then
      uv.sleep(1)
    else
      return false
    end
  end
  return true
end

return channel
