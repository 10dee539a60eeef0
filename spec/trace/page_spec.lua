local Browser = require "spec.trace.browser"
local trace = require "settle.trace"

local SOURCE = [[
declare function name(n: 1): "one";
declare function name(n: 2): "two";
declare const n: 1 | 2;
const said = ["é😀", name(n)];
const wrong: string = n;
]]

local function page_of(text, path)
  return trace.html(trace.string(text, { stdlib = "builtin", path = path }))
end

describe("the trace page, in Chromium #browser", function()
  if not Browser.find() then
    return pending("needs chromium on PATH")
  end
  local browser

  lazy_setup(function()
    browser = Browser.start()
  end)

  lazy_teardown(function()
    browser:stop()
  end)

  before_each(function()
    browser:prefer("light")
    browser:open(page_of(SOURCE))
  end)

  local function text_of(selector)
    return browser:evaluate(("[...document.querySelectorAll(%q)].map((e) => e.textContent).join('|')"):format(selector))
  end

  local function visible_steps()
    return browser:evaluate("[...document.querySelectorAll('.row')].filter((row) => row.offsetParent).length")
  end

  local function background()
    return browser:evaluate("getComputedStyle(document.body).backgroundColor")
  end

  it("loads offline, with no other request and no complaint", function()
    assert.equal(1, #browser.events["Network.requestWillBeSent"])
    assert.is_nil(browser.events["Runtime.exceptionThrown"])
    assert.is_nil(browser.events["Log.entryAdded"])
    assert.equal(SOURCE:gsub("\n$", ""):gsub("\n", "|"), text_of(".line"))
    assert.matches("^error not%-assignable", text_of(".diagnostic"))
  end)

  it("highlights the span and the result of the step that the keys reach", function()
    assert.equal('["é😀", name(n)]', text_of("mark"))
    browser:press("ArrowDown")
    assert.equal('"é😀"', text_of("mark"))
    browser:press("ArrowDown")
    assert.equal("name(n)", text_of("mark"))
    assert.equal('⇒ "one" | "two"', text_of("[aria-selected] > .row > .type"))
    assert.matches("n: 1 | 2", text_of("#details dd"), 1, true)
    browser:press("End")
    assert.equal("⇐ string", text_of("[aria-selected] > .row > .expected"))
    browser:press("Home")
    assert.equal('["é😀", name(n)]', text_of("mark"))
  end)

  it("folds and unfolds by keyboard", function()
    local all = visible_steps()
    browser:press("ArrowLeft")
    assert.equal(2, visible_steps())
    browser:press("Enter")
    assert.equal(all, visible_steps())
    browser:click("#collapse")
    assert.equal(2, visible_steps())
    browser:press("Tab", "Tab", "*")
    assert.equal(all, visible_steps())
  end)

  it("finds the step of a line that is clicked", function()
    browser:click(".line[data-number='5']")
    assert.equal("n", text_of(".line[data-number='5'] mark"))
  end)

  it("follows the system's theme, and the button", function()
    assert.equal("rgb(255, 255, 255)", background())
    browser:click("#theme")
    assert.equal("rgb(21, 24, 29)", background())
    browser:prefer("dark")
    browser:open(page_of(SOURCE))
    assert.equal("rgb(21, 24, 29)", background())
  end)

  it("keeps source text and file names as text", function()
    local line =
      [[const s: 1 = "</script><script>window.ran = 1</script><img src=x onerror='ran = 1'><!-- %1 @TRACE@";]]
    browser:open(page_of(line .. "\n", "<b onclick=x>&amp;.ts"))
    assert.equal("undefined", browser:evaluate("typeof ran"))
    assert.equal(0, browser:evaluate("document.querySelectorAll('img, b').length"))
    assert.equal(line, text_of(".line"))
    assert.equal("<b onclick=x>&amp;.ts", text_of("h1"))
  end)

  it("says so when there is nothing to show", function()
    browser:open(page_of(""))
    assert.equal("Nothing was checked here.", text_of("#details"))
    assert.is_nil(browser.events["Runtime.exceptionThrown"])
  end)
end)
