local shell = require "spec.support.shell"

local lfs = require "lfs"

local function pages_of_the_manual()
  local pages = {}
  for name in lfs.dir("docs") do
    pages[#pages + 1] = name:find("%.md$") and "docs/" .. name or nil
  end
  table.sort(pages)
  return pages
end

local function without_code_blocks(path)
  return (shell.read(path):gsub("\n```.-\n```", ""))
end

-- The anchors that GitHub gives to a page's headings.
local function anchors_of(path)
  local anchors = {}
  for heading in ("\n" .. without_code_blocks(path)):gmatch("\n#+ ([^\n]+)") do
    anchors[heading:lower():gsub("[^%w_ -]", ""):gsub(" ", "-")] = true
  end
  return anchors
end

local function broken_links(page)
  local broken = {}
  for link in without_code_blocks(page):gsub("`[^`\n]*`", ""):gmatch("%]%(([^)]+)%)") do
    local file, anchor = link:match("^([^#]*)#?(.*)")
    local path = file == "" and page or (page:match("^.*/") or "") .. file
    local is_whole = link:find("^https://") or lfs.attributes(path) and (anchor == "" or anchors_of(path)[anchor])
    broken[#broken + 1] = not is_whole and link or nil
  end
  return broken
end

describe("the links of the manual", function()
  local pages = pages_of_the_manual()
  pages[#pages + 1] = "examples/README.md"

  it("lead from the README's table to every page", function()
    local contents = shell.read("README.md"):match("\n## The manual\n.*")
    for _, page in ipairs(pages) do
      assert(contents:find("](" .. page .. ")", 1, true), "the table lacks " .. page)
    end
  end)

  it("lead from the README to files and headings that exist", function()
    assert.same({}, broken_links("README.md"))
  end)

  for _, page in ipairs(pages) do
    it("lead from " .. page .. " to files and headings that exist", function()
      assert.same({}, broken_links(page))
    end)
  end
end)
