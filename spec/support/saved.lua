-- The ways in which editors save one text.

local function utf16(text, big_endian)
  local function unit(code)
    local high, low = math.floor(code / 256), code % 256
    return big_endian and string.char(high, low) or string.char(low, high)
  end
  return unit(0xFEFF)
    .. text:gsub("[^\128-\191][\128-\191]*", function(character)
      local code = character:byte() % (#character == 1 and 128 or 2 ^ (7 - #character))
      for index = 2, #character do
        code = code * 64 + character:byte(index) % 64
      end
      if code < 0x10000 then
        return unit(code)
      end
      return unit(0xD800 + math.floor((code - 0x10000) / 0x400)) .. unit(0xDC00 + code % 0x400)
    end)
end

return function(text)
  local crlf = text:gsub("\n", "\r\n")
  return {
    ["a byte-order mark"] = "\239\187\191" .. text,
    ["UTF-16, little-endian"] = utf16(text),
    ["UTF-16, big-endian"] = utf16(text, true),
    ["UTF-16 with CRLF"] = utf16(crlf),
    ["CRLF"] = crlf,
    ["CR"] = text:gsub("\n", "\r"),
    ["no last newline"] = text:gsub("\n$", ""),
  }
end
