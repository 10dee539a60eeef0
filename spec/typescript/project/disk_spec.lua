local Disk = require "settle.typescript.project.disk"
local manifest = require "settle.typescript.project.manifest"
local paths = require "settle.helpers.paths"
local versions = require "settle.typescript.project.versions"

---Every path of up to three steps, with and without a root.
local function all_paths()
  local steps, found = { "a", "ab", ".", "..", "", ".x", "y." }, {}
  local function extend(path, left)
    for _, step in ipairs(left > 0 and steps or {}) do
      found[#found + 1] = path .. step ~= "" and path .. step or nil
      extend(path .. step .. "/", left - 1)
    end
  end
  extend("", 3)
  return found
end

describe("the short cuts for paths", function()
  it("join as the steps would", function()
    local all = all_paths()
    for first = 1, #all, 3 do
      for _, path in ipairs(all) do
        if Disk.join(all[first], path) ~= Disk.join_by_steps(all[first], path) then
          assert.equal(Disk.join_by_steps(all[first], path), Disk.join(all[first], path), all[first] .. " + " .. path)
        end
      end
    end
  end)

  it("find a path within a folder as the absolute paths would", function()
    local all, absolute = all_paths(), {}
    for index, path in ipairs(all) do
      absolute[index] = paths.absolute(path)
    end
    for first = 1, #all, 11 do
      local prefix = absolute[first]:gsub("/$", "") .. "/"
      for second, path in ipairs(all) do
        local rest = absolute[second]:sub(1, #prefix) == prefix and absolute[second]:sub(#prefix + 1) or nil
        if Disk.within(all[first], path) ~= rest then
          assert.equal(rest, Disk.within(all[first], path), all[first] .. " > " .. path)
        end
      end
    end
  end)
end)

describe("package.json", function()
  it("is skimmed for the fields that matter, past any others", function()
    local fields = manifest.decode([[{ "scripts": { "name": "} \" ]", "list": [1, {}] }, "private": true,
      "name" : "kit", "exports": { "b": null, "a": "./a.js" }, }]])
    assert.same({ name = "kit", exports = { "b", "a", b = false, a = "./a.js" } }, fields)
  end)

  it("is nothing when it is not an object", function()
    for _, text in ipairs({ "", "[]", '{ "name": ', '{"a":' .. ("["):rep(100000) }) do
      assert.is_nil(manifest.decode(text))
    end
  end)
end)

describe("a range of versions", function()
  for range, admitted in pairs({
    ["*"] = true,
    [">=5.9"] = true,
    ["<5.9"] = false,
    ["<=5.9"] = true,
    [">5.9.2 <6"] = true,
    ["~5.8"] = false,
    ["^5.1"] = true,
    ["4 - 5.1 || 5.x"] = true,
    ["soon"] = false,
  }) do
    it(("%s %s 5.9.3"):format(range, admitted and "admits" or "refuses"), function()
      assert.equal(admitted, versions.admits({ 5, 9, 3 }, range))
    end)
  end
end)
