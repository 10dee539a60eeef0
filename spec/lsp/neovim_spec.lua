local Workspace = require "spec.support.workspace"
local shell = require "spec.support.shell"

describe("Neovim", function()
  it("shows diagnostics, hovers, goes to a definition and applies a fix", function()
    if select(2, shell.run("command -v nvim")) ~= 0 then
      return pending("needs nvim on PATH")
    end
    local space = Workspace.temporary(finally, {
      ["tsconfig.json"] = "{}",
      ["b.ts"] = "export const old = 1, fresh = 2;",
      ["a.ts"] = 'import * as b from "./b";\nconst s = "😀é" + b.old;\n',
      [".settlerc"] = 'rules = { "tsc", "./renamed.lua" }',
      ["renamed.lua"] = [[return { per_file = true, on = { member = function(cx, node)
        if node.name.name == "old" then
          cx:report({ node = node.name, message = "say fresh", fix = { { node = node.name, text = "fresh" } } })
        end
      end } }]],
    })
    local script = shell.quote("luafile " .. Workspace.HOME .. "/spec/lsp/neovim.lua")
    local result = space:shell("HOME=$PWD timeout 100 nvim --headless --clean -n -c " .. script .. " </dev/null")
    assert.equal('renamed old\nold: 1\nb.ts\nconst s = "😀é" + b.fresh;\nnot-assignable\ndone\n', result.out)
  end)
end)
