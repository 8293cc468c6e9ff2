vim.filetype.add({ extension = { ndjson = "jsonl" } })
vim.lsp.config("jsonspan", {
  cmd = { "jsonspan", "lsp", "--stdio" },
  filetypes = { "json", "jsonc", "json5", "jsonl" },
  root_markers = { "jsonspan.json", ".git" },
  settings = { jsonspan = { layout = "fit" } },
})
vim.lsp.enable("jsonspan")
vim.opt.completeopt:append("menuone")
vim.api.nvim_create_autocmd("LspAttach", {
  callback = function(event)
    vim.lsp.completion.enable(true, event.data.client_id, event.buf)
  end,
})
