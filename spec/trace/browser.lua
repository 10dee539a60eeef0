-- Drives a headless Chromium through its DevTools protocol, over a pair of named pipes.

local json = require "dkjson"
local shell = require "spec.support.shell"

local FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
  .. " --disable-component-update --disable-sync --remote-debugging-pipe"
local LIFETIME_SECONDS = 180

local Browser = {}
Browser.__index = Browser

---@return string? command nil when there is no Chromium on PATH
function Browser.find()
  return shell.run("command -v chromium || command -v chromium-browser || command -v google-chrome"):match("[^\n]+")
end

function Browser.start()
  local folder = shell.run("mktemp -d"):match("[^\n]+")
  local sandbox = shell.run("id -u") == "0\n" and " --no-sandbox" or "" -- it refuses to start as root with one
  shell.run(("cd %s && mkfifo in out"):format(shell.quote(folder)))
  local command = "cd %s && exec timeout %d %s %s --user-data-dir=profile 3<in 4>out >log 2>&1"
  local self = setmetatable({ folder = folder, last_id = 0, events = {} }, Browser)
  self.process =
    io.popen(command:format(shell.quote(folder), LIFETIME_SECONDS, shell.quote(Browser.find()), FLAGS .. sandbox))
  self.input, self.output = assert(io.open(folder .. "/in", "wb")), assert(io.open(folder .. "/out", "rb"))
  local target = self:call("Target.createTarget", { url = "about:blank" }).targetId
  self.session = self:call("Target.attachToTarget", { targetId = target, flatten = true }).sessionId
  for _, domain in ipairs({ "Page", "Runtime", "Network", "Log" }) do
    self:call(domain .. ".enable")
  end
  self:call(
    "Network.emulateNetworkConditions",
    { offline = true, latency = 0, downloadThroughput = -1, uploadThroughput = -1 }
  )
  self:call("Emulation.setDeviceMetricsOverride", { width = 1280, height = 640, deviceScaleFactor = 1, mobile = false })
  return self
end

function Browser:receive()
  local bytes = {}
  repeat
    bytes[#bytes + 1] = self.output:read(1) or error("Chromium ended:\n" .. shell.read(self.folder .. "/log"))
  until bytes[#bytes] == "\0"
  local message = json.decode(table.concat(bytes, "", 1, #bytes - 1))
  if message.method then
    self.events[message.method] = self.events[message.method] or {}
    table.insert(self.events[message.method], message.params)
  end
  return message
end

function Browser:call(method, params)
  self.last_id = self.last_id + 1
  self.input:write(json.encode({ id = self.last_id, method = method, params = params, sessionId = self.session }), "\0")
  self.input:flush()
  local message
  repeat
    message = self:receive()
  until message.id == self.last_id
  return message.result or error(method .. ": " .. message.error.message)
end

--- Shows a page, and forgets the events before it.
function Browser:open(page)
  local path = ("%s/%d.html"):format(self.folder, self.last_id)
  shell.write(path, page)
  self.events = {}
  self:call("Page.navigate", { url = "file://" .. path })
  while not self.events["Page.loadEventFired"] do
    self:receive()
  end
end

function Browser:evaluate(expression)
  local answer = self:call("Runtime.evaluate", { expression = expression, returnByValue = true, awaitPromise = true })
  assert(not answer.exceptionDetails, answer.result.description)
  return answer.result.value
end

function Browser:press(...)
  for _, key in ipairs({ ... }) do
    self:call("Input.dispatchKeyEvent", { type = "keyDown", key = key })
    self:call("Input.dispatchKeyEvent", { type = "keyUp", key = key })
  end
end

function Browser:click(selector)
  local box = self:evaluate(("document.querySelector(%q).getBoundingClientRect().toJSON()"):format(selector))
  for _, kind in ipairs({ "mousePressed", "mouseReleased" }) do
    local event =
      { type = kind, x = box.x + box.width / 2, y = box.y + box.height / 2, button = "left", clickCount = 1 }
    self:call("Input.dispatchMouseEvent", event)
  end
end

---@param scheme "light"|"dark"
function Browser:prefer(scheme)
  self:call("Emulation.setEmulatedMedia", { features = { { name = "prefers-color-scheme", value = scheme } } })
end

--- Chromium ends when its input does.
function Browser:stop()
  self.input:close()
  self.output:read("*a")
  self.output:close()
  self.process:close()
  shell.run("rm -rf " .. shell.quote(self.folder))
end

return Browser
