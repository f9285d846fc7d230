-- Types a fault into lexicon.tdl, mends it, and asks about a type.
local function say(text) io.stdout:write(text, "\n") end
local function await(condition) assert(vim.wait(30000, condition, 10)) end
local function ask(method, more)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  return vim.lsp.buf_request_sync(0, method, vim.tbl_extend("force", params, more or {}), 30000)[1].result
end

local ok, problem = pcall(function()
  await(vim.lsp.buf.server_ready)
  -- The editor counts the bytes before the fault, and the server UTF-16 units.
  vim.api.nvim_buf_set_lines(0, -1, -1, false, {"#| \240\157\148\184 e\204\129 |# day := nuon-lex."})
  await(function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  say(("error at %d:%d: %s"):format(found.lnum, found.col + 1, found.message))
  vim.api.nvim_buf_set_lines(0, -2, -1, false, {})
  await(function() return #vim.diagnostic.get(0) == 0 end)
  say("mended")

  vim.api.nvim_win_set_cursor(0, {1, 9})
  local place = ask("textDocument/definition")[1]
  local file = vim.uri_to_fname(place.uri)
  say("defined in " .. vim.fn.fnamemodify(file, ":t") .. ": " .. vim.fn.readfile(file)[place.range.start.line + 1])
  say("hover: " .. vim.split(ask("textDocument/hover").contents.value, "\n")[2])
  vim.lsp.util.apply_workspace_edit(ask("textDocument/rename", {newName = "count-noun"}), "utf-16")
  vim.cmd("silent wall")
  say("renamed: " .. vim.trim(vim.fn.readfile(file)[place.range.start.line + 6]))
  say("renamed: " .. vim.fn.readfile("lexicon.tdl")[1])
end)
if not ok then say(problem) end
vim.cmd(ok and "qall!" or "cquit")
