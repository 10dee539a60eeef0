-- bin/dependencies, on a PATH that holds only stand-ins, so that nothing is really installed.

local shell = require "spec.support.shell"

--- Runs it with `tools`: for each command on PATH, the body of its script.
local function run(tools, groups)
  return shell.with_folder(function(folder)
    for name, body in pairs(tools) do
      shell.write(folder .. "/" .. name, "#!/bin/sh\n" .. body .. "\n")
    end
    local command = 'chmod -R +x %s && ln -s "$(command -v env)" %s && PATH=%s LUA= CC= /bin/sh bin/dependencies %s'
    local quoted = shell.quote(folder)
    return { shell.run(command:format(quoted, quoted, quoted, groups)) }
  end)
end

local APT, SUDO = 'echo "apt-get $*"', 'echo sudo; exec "$@"'

describe("bin/dependencies", function()
  it("is silent when all is there", function()
    local tools = { cc = "", ["lua5.4"] = "", luajit = "", busted = "", git = "", ["apt-get"] = APT }
    assert.same({ "", 0 }, run(tools, "run test"))
  end)

  it("names what is missing before it installs it, without sudo for root", function()
    local output = run({ ["apt-get"] = APT, git = "", id = "echo 0", sudo = SUDO }, "test")[1]
    assert.matches(
      "^Settle needs .*apt%-get install lua%-busted\napt%-get update.*\napt%-get install .* lua%-busted\n$",
      output
    )
    assert.not_matches("sudo", output)
  end)

  it("uses sudo for anyone else", function()
    assert.matches("\nsudo\napt%-get install", run({ ["apt-get"] = APT, id = "echo 1000", sudo = SUDO }, "test")[1])
  end)

  it("prints the Homebrew and LuaRocks commands where there is no apt-get", function()
    local result = run({ cc = "" }, "run test")
    assert.matches("brew install lua@5.4 git luarocks", result[1], 1, true)
    assert.matches("luarocks --lua-version=5.4 install lpeg\n", result[1], 1, true)
    assert.equal(1, result[2])
  end)
end)
