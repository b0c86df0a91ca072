-- Works on the open file as a user would, and writes what it saw to seen.json.
local seen = {}

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), 'timed out waiting for ' .. what)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
end

local function work()
  await('diagnostics', function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostics = vim.tbl_map(function(each) return { each.lnum + 1, each.message } end, vim.diagnostic.get(0))

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  go_to('enmu')
  vim.lsp.buf.code_action()
  await('the fix', function() return #vim.diagnostic.get(0) == 0 end)

  go_to('Stat\\zsus status')
  local position = { line = vim.fn.line('.') - 1, character = vim.fn.col('.') - 1 }
  local params = { textDocument = vim.lsp.util.make_text_document_params(), position = position }
  local _, reply = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', params, 60000))
  seen.completions = vim.tbl_map(function(item) return item.label end, reply.result.items)

  vim.lsp.buf.definition()
  await('the definition', function() return vim.fn.line('.') ~= position.line + 1 end)
  seen.definition = vim.fn.getline('.')

  vim.lsp.buf.rename('State')
  await('the rename', function() return text():find('enum State') ~= nil end)
  vim.cmd('write')
end

local ok, failure = pcall(work)
seen.failure = not ok and tostring(failure) or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
