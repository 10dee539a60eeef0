-- Checks a temporary folder whose files mark each line that must have an error with `// error`. It checks twice,
-- to show that leaving files and declarations unparsed changes no answer.

local assert = require "luassert"
local in_folder = require "spec.typescript.project.folder"
local json = require "dkjson"
local settle = require "settle"

local marked = {}

---The text of a strict tsconfig.json with more options and fields.
function marked.config(options, fields)
  fields, options = fields or {}, options or {}
  options.strict, options.skipLibCheck, options.target = options.strict ~= false, true, "es2022"
  options.module = options.module or "preserve"
  fields.compilerOptions = options
  return json.encode(fields)
end

---Gives the report, and the notices without the folder's name. `options.folder` and `options.project` lie within it.
function marked.check(files, options)
  options = options or {}
  local expected, found, notices, report = {}, {}, {}, nil
  for path, text in pairs(files) do
    local number = 0
    for line in (type(text) == "string" and text .. "\n" or ""):gmatch("(.-)\n") do
      number = number + 1
      expected[path .. ":" .. number] = line:find("// error$") and true or nil
    end
  end
  files["tsconfig.json"] = files["tsconfig.json"] == nil and marked.config() or files["tsconfig.json"] or nil
  in_folder(files, function(root)
    local function check(eager)
      return settle.check_files(options.project and {} or { root .. "/" .. (options.folder or "") }, {
        rules = "tsc",
        stdlib = not options.installed and "builtin" or nil,
        project = options.project and root .. "/" .. options.project,
        list_unresolved = options.list_unresolved,
        eager = eager,
      })
    end
    local plain = check(true)
    report = check(false)
    assert.same({ plain.diagnostics, plain.notices }, { report.diagnostics, report.notices })
    for _, diagnostic in ipairs(report.diagnostics) do
      local place = diagnostic.file:sub(#root + 2) .. ":" .. diagnostic.line
      found[place] = diagnostic.severity == "error" and (expected[place] or diagnostic.message) or nil
    end
    for index, notice in ipairs(report.notices) do
      notices[index] = notice:gsub(root:gsub("%p", "%%%0") .. "/", "")
    end
  end)
  assert.same(expected, found)
  return report, notices
end

return marked
