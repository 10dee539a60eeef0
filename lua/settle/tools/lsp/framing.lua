-- Internal. The base protocol of LSP: JSON after a header that gives its length.

local encoding = require "settle.helpers.encoding"
local json = require "dkjson"

local framing = {}

---In bytes. A header that claims more is taken for noise.
local LONGEST = 256 * 1024 * 1024

local LENGTH = "[Cc][Oo][Nn][Tt][Ee][Nn][Tt]%-[Ll][Ee][Nn][Gg][Tt][Hh]:[ \t]*(%d+)[ \t]*\r?\n"

---@param message table
---@return string
function framing.encode(message)
  message.jsonrpc = "2.0"
  local text = encoding.repair(json.encode(message))
  return ("Content-Length: %d\r\n\r\n%s"):format(#text, text)
end

---@param text string
---@return table?
local function decode(text)
  local finished, value, after = pcall(json.decode, text)
  return finished and type(value) == "table" and not text:find("%S", after) and value or nil
end

---Makes a function that takes bytes as they come. Whatever stands before a header is passed over, so a wrong length
---costs only the messages that it touches.
---@param deliver fun(message: table?) Gets nil for a body that is not a JSON object or list.
---@return fun(bytes: string)
function framing.reader(deliver)
  local pieces, size, needed = {}, 0, 0
  return function(bytes)
    pieces[#pieces + 1], size = bytes, size + #bytes
    if size < needed then
      return
    end
    local text, at = table.concat(pieces), 1
    needed = 0
    while true do
      local from, to, digits = text:find(LENGTH, at)
      local body, length = to and text:match("\n\r?\n()", to), tonumber(digits)
      if not body then
        at = from or math.max(at, #text - 64)
        break
      elseif length > LONGEST then
        at = body
        deliver(nil)
      elseif #text < body + length - 1 then
        at, needed = from or at, body + length - from
        break
      else
        at = body + length
        deliver(decode(text:sub(body, at - 1)))
      end
    end
    pieces = { text:sub(at) }
    size = #pieces[1]
  end
end

return framing
