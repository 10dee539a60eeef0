-- What headless Neovim runs for neovim_spec.lua. It prints what its own LSP client made of the server's answers.
-- luacheck: globals vim

local function report(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function diagnostics(count)
  assert(vim.wait(60000, function()
    return #vim.diagnostic.get(0) == count
  end))
  return vim.diagnostic.get(0)
end

local function ask(method, params)
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  return answer.result
end

local function main()
  local config = { cmd = { "settle", "lsp", "--stdlib", "builtin" }, root_dir = vim.fn.getcwd() }
  config.init_options = { trust = true }
  vim.cmd("edit a.ts")
  vim.lsp.buf_attach_client(0, (vim.lsp.start or vim.lsp.start_client)(config))
  local found = diagnostics(1)[1]
  report(found.code, vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col))

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  local here = vim.lsp.util.make_position_params(0, "utf-16")
  report((ask("hover", here).contents.value:match("\n(.-)\n")))
  report(ask("definition", here)[1].uri:match("[^/]*$"))

  local range = { start = here.position, ["end"] = here.position }
  local actions = ask("codeAction", { textDocument = here.textDocument, range = range, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
  diagnostics(0)
  report(vim.fn.getline(2))

  vim.api.nvim_buf_set_lines(0, 2, 2, false, { "const late: string = 1;" })
  report(diagnostics(1)[1].code)
end

report(select(2, pcall(main)) or "done")
vim.cmd("qall!")
