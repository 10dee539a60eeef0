-- The manual of the framework stays true: its examples are run, and its tables are made from the declarations.
-- `SETTLE_REWRITE_DOCS=1 make test` writes both into the pages.

local languages = require "settle.engine.languages"
local settle = require "settle"
local shell = require "spec.support.shell"
local tables = require "settle.helpers.tables"
local transcript = require "spec.support.transcript"

local function row(cells)
  return "| " .. table.concat(cells, "\0"):gsub("|", "\\|"):gsub("%z", " | ") .. " |\n"
end

local function quoted(value)
  return ("`%s`"):format(type(value) == "number" and ("%d"):format(value) or tostring(value))
end

local function code_table(codes)
  local text = "| Code | Severity | Meaning |\n|---|---|---|\n"
  for _, code in ipairs(tables.keys(codes)) do
    text = text .. row({ quoted(code), codes[code].severity or "error", codes[code].doc })
  end
  return text
end

local function lint_codes()
  local codes = {}
  for _, set in ipairs(settle.rule_sets()) do
    codes = tables.merge(codes, require("settle.engine.scripts.load").file(set.path).fields.codes)
  end
  return codes
end

local function setting_table(language)
  local others = {}
  for _, set in ipairs(settle.rule_sets()) do
    for _, setting in ipairs(set.language == language and settle.describe_rules({ rules = set.name }).settings or {}) do
      if setting.value ~= setting.default and (set.base or setting.set_by == set.name) then
        others[setting.name] = tables.append(others[setting.name] or {}, { set.name .. " " .. quoted(setting.value) })
      end
    end
  end
  local text, declared =
    "| Setting | Values | Unset | Meaning | Rule sets |\n|---|---|---|---|---|\n", languages.get(language).settings
  for _, name in ipairs(tables.keys(declared)) do
    local setting = declared[name]
    local values = setting.choices and table.concat(tables.map(setting.choices, quoted), ", ") or setting.type
    text = text
      .. row({ quoted(name), values, quoted(setting.default), setting.doc, table.concat(others[name] or {}, ", ") })
  end
  return text
end

local function generated(subject, what)
  if what == "settings" then
    return setting_table(subject)
  end
  return code_table(
    subject == "common" and languages.CODES or subject == "lint" and lint_codes() or languages.get(subject).codes
  )
end

local function mentions_all(page, names, format)
  local text = page:gsub("%S+", function(name)
    return shell.read("docs/" .. name .. ".md")
  end)
  for _, name in ipairs(names) do
    assert(
      name:find("^_") or text:find(format:format((name:gsub("%p", "%%%0")))),
      page .. ".md does not mention " .. name
    )
  end
end

describe("the manual", function()
  for _, page in ipairs({ "diagnostics", "settings" }) do
    it("has every declaration in " .. page .. ".md", function()
      local written = shell.read("docs/" .. page .. ".md")
      local real = written:gsub(
        "(<!%-%- (%a+) (%a+) %-%->\n).-(<!%-%- end %-%->)",
        function(opening, subject, what, closing)
          return opening .. "\n" .. generated(subject, what) .. "\n" .. closing
        end
      )
      if os.getenv("SETTLE_REWRITE_DOCS") then
        shell.write("docs/" .. page .. ".md", real)
        written = real
      end
      assert(real == written, "the declarations changed; SETTLE_REWRITE_DOCS=1 make test rewrites the page")
    end)
  end

  for page in ("scripts api cli diagnostics testing nodes inspecting team fixes"):gmatch("%S+") do
    it("shows real output in " .. page .. ".md", function()
      local written, real = transcript("docs/" .. page .. ".md")
      assert.equal(real, written)
    end)
  end

  it("has every field of a script, and every event", function()
    mentions_all("scripts", tables.keys(require("settle.engine.scripts.schema").FIELDS), "`%s`")
    for _, language in ipairs(languages.BUILT_IN) do
      mentions_all("scripts", tables.keys(languages.get(language).events), "`%s`")
    end
  end)

  it("has every kind of node, with the fields of its children", function()
    local typescript, minizinc = shell.read("docs/nodes.md"):match("\n## TypeScript\n(.*)\n## MiniZinc\n(.*)")
    local shared =
      { Function = typescript:match("\n| Function |(.-)\n"), Class = typescript:match("\n| Class |(.-)\n") }
    local function expect_fields(kind, fields, entry)
      assert(entry, "nodes.md lacks " .. kind)
      for _, field in ipairs(fields) do
        assert(entry:gsub("%u%l+", shared):find(field, 1, true), ("nodes.md lacks %s.%s"):format(kind, field))
      end
    end
    for kind, fields in pairs(require("settle.typescript.syntax.nodes").children) do
      expect_fields(kind, fields, typescript:match("\n|[^|\n]*`" .. kind .. "`[^|\n]*|([^\n]*)"))
    end
    for kind, fields in pairs(require("settle.minizinc.syntax.nodes").children) do
      local is_mistake = minizinc:find("| Mistakes |[^\n]*`" .. kind .. "`")
      expect_fields(kind, is_mistake and {} or fields, minizinc:match("`" .. kind .. "`([^;\n]*)"))
    end
  end)

  it("has every method of cx", function()
    mentions_all(
      "scripts typing inspecting",
      tables.keys(require("settle.engine.scripts.context").METHODS),
      "`cx:%s%%("
    )
  end)

  it("has every function of the library and of settle.busted", function()
    mentions_all("api", tables.keys(settle), "`settle%%.%s")
    mentions_all("testing", tables.keys(require "settle.busted"), "`t%%.%s")
  end)

  it("has every verb", function()
    mentions_all("cli", require("settle.cli").VERBS, "%%[`%s")
  end)
end)
