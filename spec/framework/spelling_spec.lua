local spelling = require "settle.spelling"

describe("spelling", function()
  it("finds a name one slip away", function()
    for _, slip in ipairs({ "setings", "settinsg", "Settings", "settingss", "settinks" }) do
      assert.equal("settings", spelling.nearest(slip, { "select", "settings", "severity" }))
    end
  end)

  it("takes the names as keys too, and breaks ties the same way each time", function()
    assert.equal("bat", spelling.nearest("xat", { hat = 1, cat = 1, bat = 1 }))
  end)

  it("finds nothing for an unrelated name", function()
    assert.is_nil(spelling.nearest("colour", { "select", "settings" }))
  end)

  it("lists a few names when none is near, and names the nearest of many", function()
    assert.equal("unknown field 'zzz'; expected one of: a, b", spelling.unknown("field", "zzz", { b = 1, a = 1 }))
    local many = { "switch" }
    for index = 1, 30 do
      many[#many + 1] = "kind" .. index
    end
    assert.equal(
      "unknown event 'switch_statement'; the nearest is 'switch'",
      spelling.unknown("event", "switch_statement", many)
    )
  end)
end)
