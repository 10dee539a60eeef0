local code = require "spec.layers.code"

local STATE = "lua/settle/typescript/state.lua"

---The notes in brackets of each declared field: those of the checker, and the `_fields`.
local function declared()
  local own, kept = {}, {}
  for name, rest in code.text(STATE):gmatch("\n%-%-%-@field ([%w_]+) ([^\n]*)") do
    (name:find("^_") and kept or own)[name] = rest:match(" %[(%l[^%]]*)%]") or false
  end
  return own, kept
end

local function missing_from(set, others)
  local missing = {}
  for name in pairs(set) do
    missing[name] = others[name] == nil or nil
  end
  return code.sorted(missing)
end

describe("the state of the TypeScript checker", function()
  local files, own, kept = code.read("lua/settle/typescript"), declared()

  it("names an owner for every field", function()
    local orphans = {}
    for _, fields in ipairs({ own, kept }) do
      for name, notes in pairs(fields) do
        local owner = notes and "lua/settle/typescript/" .. notes:match("^[^,]*")
        orphans[name] = not (owner and (files[owner .. ".lua"] or require("lfs").attributes(owner))) or nil
      end
    end
    assert.same({}, code.sorted(orphans))
  end)

  it("declares exactly the fields of the checker", function()
    local used, methods = {}, {}
    for path, text in pairs(files) do
      for _, method in ipairs(code.checker_methods(text)) do
        methods[method] = true
      end
      -- In the other files, `self` is never the checker.
      if text:find("checker") or code.text(path):find("@param self settle.ts.Checker", 1, true) then
        code.each_checker_use(text, function(member, rest)
          used[member] = (own[member] ~= nil or rest:find("^[%w_., ]* = ")) and true or used[member]
        end)
      end
    end
    local program = require("settle").open({ stdlib = "builtin" })
    program:check(program:add("a.ts", "const n: number = [1].map((x) => x)[0];"))
    for name in pairs(program.session) do
      used[name] = true
    end
    program:close()
    for method in pairs(methods) do
      used[method] = nil
    end
    assert.same(
      { undeclared = {}, unused = {} },
      { undeclared = missing_from(used, own), unused = missing_from(own, used) }
    )
  end)

  it("declares exactly the `_fields` on nodes, types and symbols", function()
    local used = {}
    for _, text in pairs(files) do
      for _, pattern in ipairs({
        "[%w_)%]]%.(_%l[%w_]*)",
        '[^=] "(_%l[%w_]*)"',
        '[({[]"(_%l[%w_]*)"',
        "[{,]%s+(_%l[%w_]*) = ",
      }) do
        for name in text:gmatch(pattern) do
          used[name] = true
        end
      end
    end
    assert.same(
      { undeclared = {}, unused = {} },
      { undeclared = missing_from(used, kept), unused = missing_from(kept, used) }
    )
  end)

  it("marks as undone every field that is written through `remember`", function()
    local unmarked = {}
    for _, text in pairs(files) do
      for name in text:gmatch(':remember%([^,\n]+, "([%w_]+)"') do
        local notes = kept[name] or own[name]
        unmarked[name] = notes and not notes:find("undone") or nil
      end
    end
    assert.same({}, code.sorted(unmarked))
  end)
end)
