local client
vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = { "*.json", "*.jsonc", "*.json5", "*.jsonl", "*.ndjson" },
  callback = function(event)
    client = client or vim.lsp.start_client({
      name = "jsonspan",
      cmd = { "jsonspan", "lsp", "--stdio" },
      root_dir = vim.fn.getcwd(),
      init_options = { layout = "fit" },
    })
    vim.lsp.buf_attach_client(event.buf, client)
  end,
})
