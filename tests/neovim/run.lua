-- Runs the cases in real Neovim, configured by the Lua block of docs/editors.md. Run by `cargo xtask test neovim`.

local here = vim.fs.dirname(vim.fs.abspath(arg[0]))
package.path = here .. "/?.lua;" .. package.path

local binary = assert(vim.env.RESOLVENT_BIN, "RESOLVENT_BIN is not set")
vim.env.PATH = vim.fs.dirname(binary) .. ":" .. vim.env.PATH
vim.o.swapfile = false

local page = table.concat(vim.fn.readfile(here .. "/../../docs/editors.md"), "\n")
assert(loadstring(assert(page:match("```lua\n(.-)```"), "docs/editors.md has no Lua block")))()

local failures = 0
for _, case in ipairs(require("cases")) do
  local passed, problem = xpcall(case[2], debug.traceback)
  io.write(passed and "ok      " or "FAILED  ", case[1], "\n", passed and "" or problem .. "\n")
  failures = failures + (passed and 0 or 1)
  vim.cmd("silent! only! | silent! %bwipeout!")
end
os.exit(failures == 0 and 0 or 1)
