-- `nvim -l neovim.lua INIT FILE SESSION`: types into a second Neovim as a user would, and prints what it saw as JSON.
local init, file, session = unpack(arg)
local nvim = vim.fn.jobstart({ vim.v.progpath, "--embed", "--headless", "-n", "-i", "NONE", "-u", init, file }, { rpc = true })

local function value(expression)
  return vim.rpcrequest(nvim, "nvim_exec_lua", "return " .. expression, {})
end

local function await(condition)
  assert(vim.wait(60000, function() return value(condition) == true end, 50), "Gave up waiting for " .. condition)
end

local function type_keys(keys)
  vim.rpcrequest(nvim, "nvim_input", keys)
end

await("#vim.diagnostic.get(0) > 0")
local seen = { codes = value("vim.tbl_map(function(one) return one.code end, vim.diagnostic.get(0))") }

if session == "edit" then
  type_keys("3G^:lua vim.lsp.buf.code_action({ apply = true, filter = function(one) return one.isPreferred end })<CR>")
  await("#vim.diagnostic.get(0) == 0")
  type_keys('4Go"po<C-x><C-o>')
  await("vim.fn.complete_info({ 'selected' }).selected == 0")
  type_keys("<C-y>")
  await("vim.fn.mode() == 's'")
  type_keys("9090<Esc>")
  await("vim.fn.mode() == 'n'")
  type_keys(":lua vim.lsp.buf.format({ timeout_ms = 60000 }) vim.g.formatted = true<CR>")
  await("vim.g.formatted")
  seen.lines = value("vim.fn.getline(1, '$')")
end

io.write(vim.json.encode(seen))
vim.fn.jobstop(nvim)
