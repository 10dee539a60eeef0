local Workspace = require "spec.support.workspace"
local saved = require "spec.support.saved"

local CHECK = "check --stdlib builtin --baseline known.json "
local UPDATE = CHECK .. "--update-baseline "

describe("a baseline", function()
  local space

  --- The exit code, and "file:line" for each finding that is not accepted.
  local function outcome(words, folder)
    local list = { folder = folder }
    for word in ((words or CHECK) .. " --format json"):gmatch("%S+") do
      list[#list + 1] = word
    end
    local result = space:run(list)
    local found = { result.code }
    for _, d in ipairs(result.json.diagnostics) do
      found[#found + 1] = d.file .. ":" .. d.line
    end
    return found
  end

  before_each(function()
    space = Workspace.new({ ["a.ts"] = 'one;\ntwo("é");\n', ["sub/b.ts"] = "three;\n" })
    assert.equal(0, space:run(UPDATE).code)
  end)

  after_each(function()
    space:remove()
  end)

  it("has a version, and a line for each finding", function()
    assert.equal(
      [=[
{ "version": 1, "findings": [

["a.ts", "unknown-name", "one;"],
["a.ts", "unknown-name", "two(\"é\");"],

["sub/b.ts", "unknown-name", "three;"],

null ] }
]=],
      space:read("known.json")
    )
    assert.equal("no errors in 2 files\nthe baseline accepts 3 findings\n", space:run(CHECK).out)
  end)

  it("survives moved lines, new indentation and new line ends", function()
    space:write("a.ts", '\r\n{\r\n\ttwo("é");\r\n}\r\n  one;  ')
    assert.same({ 0 }, outcome())
  end)

  it("fails on a new finding, on one more of the same, and on one in another file", function()
    space:write("a.ts", 'one;\ntwo("é");\none;\nfour;\nthree;')
    assert.same({ 1, "a.ts:3", "a.ts:4", "a.ts:5" }, outcome())
  end)

  it("tells of findings that are gone, and drops them on an update", function()
    space:write("a.ts", "one;")
    local result = space:run(CHECK)
    assert.equal(0, result.code)
    assert.matches("known.json has 1 finding that this run did not find", result.err)
    os.remove(space:path("sub/b.ts"))
    assert.equal("", space:run(UPDATE).err)
    assert.not_matches("t[wh]", space:read("known.json"))
  end)

  it("keeps the findings of files that a run has not checked", function()
    local before = space:read("known.json")
    for _, part in ipairs({ "sub", "--shard 1/2", "--shard 2/2" }) do
      assert.same({ "", before }, { space:run(UPDATE .. part).err, space:read("known.json") })
    end
  end)

  it("is found through .settlerc from any folder, by check alone", function()
    space:write(".settlerc", 'baseline = "known.json"\nstdlib = "builtin"')
    assert.same({ 0 }, outcome("check", "sub"))
    assert.same({ 0 }, outcome("check ../a.ts " .. space:path("sub/b.ts"), "sub"))
    assert.equal(3, #space:run("types --format json .").json.diagnostics)
  end)

  it("merges without a conflict when two branches change the findings of different files", function()
    local result = space:shell(
      ([[
      git() { command git -c user.name=spec -c user.email=spec@localhost "$@"; }
      update() { settle %s >/dev/null && git add -A . ':!.err' && git commit -qm "$1"; }
      git init -q -b main && update start && git checkout -qb other && echo 'zero;' >> a.ts && update other &&
      git checkout -q main && echo 'four;' > sub/b.ts && update main && git merge -q --no-edit other]]):format(
        UPDATE
      )
    )
    assert.equal(0, result.code)
    assert.same({ { 0 }, "" }, { outcome(), space:run(CHECK).err })
  end)

  it("is read however it was saved, and keeps CRLF", function()
    local forms = saved(space:read("known.json"))
    for _, bytes in pairs(forms) do
      space:write("known.json", bytes)
      assert.same({ 0 }, outcome())
    end
    space:write("known.json", forms.CRLF)
    space:run(UPDATE)
    assert.equal(forms.CRLF, space:read("known.json"))
  end)

  it("is refused, and left as it is, when it is corrupt or from a later version", function()
    local whole = space:read("known.json")
    for text, message in pairs({
      [""] = "it is not valid JSON",
      [whole:sub(1, 70)] = "it is not valid JSON",
      [whole .. whole] = "it is not valid JSON",
      ["\0\1\2\3"] = "it is not valid JSON",
      ['{"name": "a package"}'] = "it lacks the `version` and the `findings`",
      ["[]"] = "it lacks the `version`",
      ["null"] = "it lacks the `version`",
      ['{"version": 1, "findings": [["a.ts", 1, ""]]}'] = "finding 1 is not a file, a code and a text",
      ['{"version": 2, "files": {}}'] = "it has version 2, and this Settle reads up to version 1; upgrade Settle",
      [whole:gsub("\n\n", "\n<<<<<<< HEAD\n", 1)] = "it has a merge conflict",
    }) do
      space:write("known.json", text)
      for _, words in ipairs({ CHECK, UPDATE }) do
        local result = space:run(words)
        assert.same({ 2, "", text }, { result.code, result.out, space:read("known.json") })
        assert.matches("cannot use the baseline known.json: " .. message, result.err, 1, true)
      end
    end
  end)

  it("must exist, and have a name", function()
    assert.matches("there is no baseline gone.json", space:run("check --baseline gone.json").err)
    assert.matches("name it with %-%-baseline FILE", space:run("check --update-baseline").err)
    assert.matches("cannot write the baseline no/b.json: no such file", space:run(UPDATE .. "--baseline no/b.json").err)
  end)

  it("stays whole when it cannot be written", function()
    local before = space:read("known.json")
    space:write("a.ts", ("many;\n"):rep(100))
    local result = space:shell("trap '' XFSZ; ulimit -f 2; settle " .. UPDATE)
    assert.same({ 2, before }, { result.code, space:read("known.json") })
    assert.equal("settle: cannot write the baseline known.json: file too large\n", result.err)
  end)
end)
