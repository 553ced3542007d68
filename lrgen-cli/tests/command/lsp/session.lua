-- What a user does in Neovim, through its own client and commands.

local function await(what, is_done)
  assert(vim.wait(30000, is_done, 10), "waited in vain for " .. what)
end

local function session()
  vim.cmd("edit sums.g")
  local buffer = vim.api.nvim_get_current_buf()
  local start = vim.lsp.start or vim.lsp.start_client
  local client = start({ cmd = { vim.env.LRGEN, "lsp" }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(buffer, client)

  await("the conflict", function() return #vim.diagnostic.get(buffer) == 1 end)
  local conflict = vim.diagnostic.get(buffer)[1]
  assert(conflict.message:find("shift/reduce conflict", 1, true), conflict.message)
  assert(vim.fn.getline(conflict.lnum + 1):sub(conflict.col + 1, conflict.end_col) == "sum '+' sum")

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.api.nvim_win_set_cursor(0, { conflict.lnum + 1, conflict.col })
  vim.lsp.buf.code_action()
  await("the fix", function() return vim.fn.search("^%left", "nw") > 0 end)
  -- Neovim keeps a diagnostic until the server sends others.
  await("the conflict to go", function() return #vim.diagnostic.get(buffer) == 0 end)

  vim.fn.search([[| \zsatom]], "w")
  vim.lsp.buf.rename("number")
  await("the rename", function() return vim.fn.search([[\$number]], "nw") > 0 end)
  vim.cmd("wall")
end

local is_done, problem = pcall(session)
if not is_done then
  io.stderr:write(tostring(problem), "\n")
end
vim.cmd(is_done and "qall!" or "cquit")
