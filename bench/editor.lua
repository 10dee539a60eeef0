-- The time from an edit to its diagnostics, in the language server and in a peer's.

local framing = require "settle.tools.lsp.framing"
local lfs = require "lfs"
local measure = require "bench.measure"
local places = require "settle.tools.lsp.places"
local uv = require "luv"

local FILES, EDITS = 8, 5

local LINT = [[-- %d
return { per_file = true, on = { call = function(cx, call)
  if cx:is_library(call.node, "JSON.parse") then cx:report({ node = call.node, message = "unchecked JSON" }) end
end } }]]

---@param path string
---@param text string
local function write_file(path, text)
  local file = assert(io.open(path, "wb"))
  assert(file:write(text) and file:close())
end

---Starts a server, and gives a function that sends a message and waits for the first one that passes a test.
---@param command string
---@param folder string
---@return fun(message: table, test: (fun(message: table): any)?): number ask It gives the milliseconds.
---@return fun() stop
local function connect(command, folder)
  local input, output, wanted = uv.new_pipe(), uv.new_pipe(), nil
  local server =
    assert(uv.spawn("sh", { args = { "-c", "exec " .. command }, cwd = folder, stdio = { input, output } }))
  local take = framing.reader(function(message)
    if message and message.id and message.method then
      input:write(framing.encode({ id = message.id, result = require("dkjson").null }))
    elseif wanted and wanted(message) then
      wanted = nil
    end
  end)
  output:read_start(function(_, bytes)
    take(bytes or error("the server has ended: " .. command, 0))
  end)
  local function ask(message, test)
    local started = uv.hrtime()
    wanted = test
    input:write(framing.encode(message))
    while wanted do
      uv.run("once")
    end
    return (uv.hrtime() - started) / 1e6
  end
  return ask, function()
    output:read_stop()
    server:kill("sigkill")
  end
end

---Some of a project's files, evenly spread over its list.
---@param folder string
---@return string[]
local function sample(folder)
  local all, chosen = {}, {}
  for _, path in
    ipairs(require("settle.engine.inputs").walk(folder .. "/src", function()
      return false
    end, {}))
  do
    all[#all + 1] = path:find("%.tsx?$") and not path:find("%.d%.ts$") and path or nil
  end
  for index = 1, math.min(FILES, #all) do
    chosen[index] = all[math.ceil((index - 0.5) * #all / math.min(FILES, #all))]
  end
  return chosen
end

---@param samples number[]
---@return number
local function median(samples)
  table.sort(samples)
  return samples[math.ceil(#samples / 2)]
end

---Opens each file in turn, and adds a line with a type error to it, several times.
---@param command string
---@param folder string
---@param lint string? The path of a lint to save as well. A server without one is asked for its diagnostics.
---@return number edit
---@return number? save
local function time_server(command, folder, lint)
  local ask, stop = connect(command, folder)
  local id, edits, saves = 1, {}, {}
  local function is_answer(message)
    return message.id == id
  end
  local capabilities = { textDocument = { diagnostic = { dynamicRegistration = false } } }
  local params =
    { processId = math.floor(uv.os_getpid()), rootUri = places.uri_of(folder), capabilities = capabilities }
  ask({ id = id, method = "initialize", params = params }, is_answer)
  ask({ method = "initialized", params = setmetatable({}, { __jsontype = "object" }) })
  for _, path in ipairs(sample(folder)) do
    local item =
      { uri = places.uri_of(path), version = 1, languageId = path:find("x$") and "typescriptreact" or "typescript" }
    local function time(method, sent)
      local spent = ask({ method = "textDocument/" .. method, params = sent }, lint and function(message)
        return message.params and message.params.uri == item.uri and message.params.version == item.version
      end)
      id = id + 1
      return spent
        + (
          lint and 0
          or ask({ id = id, method = "textDocument/diagnostic", params = { textDocument = item } }, is_answer)
        )
    end
    item.text = assert(require("settle.helpers.source").read(path)).text
    time("didOpen", { textDocument = item })
    local text = item.text
    for edit = 1, EDITS do
      item.version, item.text = item.version + 1, nil
      local changed = ("%s\nexport const edited%d: string = %d;\n"):format(text, edit, edit)
      edits[#edits + 1] = time("didChange", { textDocument = item, contentChanges = { { text = changed } } })
      if lint then
        write_file(lint, LINT:format(id))
        saves[#saves + 1] = time("didSave", { textDocument = { uri = places.uri_of(lint) } })
      end
    end
    ask({ method = "textDocument/didClose", params = { textDocument = item } })
  end
  stop()
  return median(edits), lint and median(saves)
end

---@param options {projects: string[], repeats: integer, peers: {ts: string[]}, stdlib: string?, rules: string?}
return function(options)
  local quote, lint = measure.quote, os.tmpname()
  os.remove(lint)
  lint = lint .. ".lua"
  local settle = quote(lfs.currentdir() .. "/bin/settle")
  local flags = (" --no-config --rules %s%s"):format(
    quote((options.rules or "tsc") .. "," .. lint),
    options.stdlib and " --stdlib " .. quote(options.stdlib) or ""
  )
  local columns = { "Project", "Cold check, one job", "After an edit", "After saving a lint" }
  for _, peer in ipairs(options.peers.ts) do
    columns[#columns + 1] = peer:match("[^/]*$") .. " after an edit"
  end
  local print_row = options.projects[1] and measure.table("Milliseconds to diagnostics", columns)
  for _, folder in ipairs(options.projects) do
    folder = require("settle.helpers.paths").absolute(folder)
    write_file(lint, LINT:format(0))
    local cold = measure.median(options.repeats, function()
      return (measure.wall_time(("(cd %s && %s check --jobs 1%s)"):format(quote(folder), settle, flags)))
    end)
    local row = { 1000 * cold, time_server(settle .. " lsp" .. flags, folder, lint) }
    for _, peer in ipairs(options.peers.ts) do
      row[#row + 1] = time_server(quote(peer) .. " --lsp --stdio 2>/dev/null", folder)
    end
    local cells = { folder:match("[^/]*$") }
    for index, value in ipairs(row) do
      cells[index + 1] = ("%.0f"):format(value)
    end
    print_row(cells)
  end
  os.remove(lint)
end
