local Source = require "settle.source"
local saved = require "spec.support.saved"

describe("a source", function()
  local clean = "añb\n\t日本 😀 x\n\nlast\n"

  for how, bytes in pairs(saved(clean)) do
    it("reads the same text from " .. how, function()
      local source = assert(Source.new("a", bytes))
      assert.equal(clean:gsub("\n$", ""), (source.text:gsub("\n$", "")))
      assert.is_nil(source.guess)
    end)
  end

  it("reads UTF-32", function()
    assert.equal("a😀", Source.new("a", "\255\254\0\0a\0\0\0\0\246\1\0").text)
  end)

  it("replaces half a surrogate pair and an odd last byte", function()
    assert.equal("\239\191\189a\239\191\189", Source.new("a", "\255\254\61\216a\0b").text)
  end)

  it("reads other bytes as Windows-1252, keeps the UTF-8 beside them, and says so", function()
    local source = Source.new("a.ts", "ñ\n// caf\233 \128\n")
    assert.equal("ñ\n// café €\n", source.text)
    assert.matches("a.ts:2: the byte 0xE9 is not UTF-8", source.guess, 1, true)
  end)

  it("refuses what is not text, and names the cause", function()
    assert.same(
      { nil, "cannot read a: it is a binary file" },
      { Source.new("a", "\137PNG\r\n\26\n\0\0\0\rIHDR\0\0\1\0") }
    )
    assert.matches("UTF%-16 without a byte%-order mark", select(2, Source.new("a", "l\0e\0t\0 \0x\0\n\0")))
    assert.matches("UTF%-16 without a byte%-order mark", select(2, Source.new("a", "\0l\0e\0t\0 \0x\0\n")))
  end)

  it("takes a stray NUL for text", function()
    assert.truthy(Source.new("a", 'const separator = "\0"; // between the fields\n'))
  end)

  it("goes between bytes and columns in characters, in short lines and long ones", function()
    local text = clean
      .. ("aé😀日"):rep(200)
      .. "\n"
      .. ("x"):rep(255)
      .. "\n"
      .. ("x"):rep(256)
      .. "\n"
      .. ("é"):rep(256)
      .. "\n"
    local source, line, column = Source.new("a", text), 1, 1
    for at, character in text:gmatch("()([^\128-\191][\128-\191]*)") do
      assert.same({ line, column }, { source:position(at) })
      assert.equal(at, source:byte_at(line, column))
      if character == "\n" then
        assert.equal(at, source:byte_at(line, column + 1000))
        line, column = line + 1, 0
      end
      column = column + 1
    end
  end)

  it("ends a span one past its last character, even at the end of the text", function()
    local source = Source.new("a", "x é")
    assert.same({ file = "a", line = 1, column = 3, end_line = 1, end_column = 4 }, source:span(3, 4))
    assert.same({ file = "a", line = 1, column = 4, end_line = 1, end_column = 4 }, source:span(5, 9))
    assert.same({ 1, 1 }, { Source.new("a", ""):position(1) })
  end)

  it("gives lines without their ends", function()
    local source = Source.new("a", "one\n\nthree")
    assert.same({ "one", "", "three" }, { source:line(1), source:line(2), source:line(3), source:line(4) })
  end)
end)
