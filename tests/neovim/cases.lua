-- What a user of Neovim sees, over plain LSP.

local editor = require("editor")
local shows = editor.shows

local PHI = "(¬x0 ∨ x1) ∧ (¬x1 ∨ x2) ∧ (x0 ∨ x1 ∨ x2) ∧ (¬x2)"
local cases = {}

local function case(name, run)
  table.insert(cases, { name, run })
end

case("the verdict is a lens and a diagnostic", function()
  editor.open("phi.cnf", PHI, "^UNSAT · 3 steps")
  shows(editor.diagnostics, "INFO UNSAT")
end)

case("a hover gives the derivation, without command links", function()
  editor.open("phi.cnf", PHI, "^UNSAT")
  editor.point(1, "(¬x1")
  vim.lsp.buf.hover()
  assert(not shows(editor.screen, "Resolvents"):find("command:"))
end)

case("an edit withdraws the verdict and a write changes it", function()
  editor.open("edit.cnf", "a ∨ b\n¬a", "^SAT")
  vim.fn.append("$", "¬b")
  shows(editor.lenses, "^Edited")
  vim.cmd("silent write")
  shows(editor.lenses, "^UNSAT")
end)

case("running the lens opens the derivation", function()
  editor.open("phi.cnf", PHI, "^UNSAT")
  vim.ui.select = function(items, _, choose)
    choose(items[1])
  end
  vim.lsp.codelens.run()
  shows(editor.screen, "C13 += C3 ⋄ C8")
end)

case("code actions move to the next model and repair a conflict", function()
  editor.open("choice.cnf", "tea ∨ coffee\n¬tea ∨ ¬coffee", "coffee=0 tea=1")
  editor.act("[Nn]ext model")
  shows(editor.lenses, "coffee=1 tea=0")
  editor.open("conflict.cnf", "rain\n¬rain", "^UNSAT")
  editor.act("[Rr]epair")
  shows(editor.text, "# ")
end)

case("errors, edits and renames land after astral characters", function()
  editor.open("astral.cnf", "𝒜 ∨ rain ∨ ?\n¬𝒜 ∨ ¬rain", "^Fix 1 error")
  local column = #"𝒜 ∨ rain ∨ "
  shows(editor.diagnostics, ("1:%d ERROR"):format(column))
  vim.api.nvim_buf_set_text(0, 0, column, 0, column + 1, { "sun" })
  shows(editor.lenses, "^Edited")
  editor.point(1, "rain")
  vim.lsp.buf.rename("snow")
  shows(editor.text, "^𝒜 ∨ snow ∨ sun\n¬𝒜 ∨ ¬snow$")
end)

case("a .dimacs file has names as inlay hints", function()
  editor.open("named.dimacs", "c 1 Logging\nc 2 Tracing\np cnf 2 1\n1 -2 0", "^SAT")
  shows(editor.hints, "Tracing")
end)

case("semantic tokens tell a negated variable apart", function()
  editor.open("tokens.cnf", "a ∨ ¬b", "^SAT")
  shows(function()
    return vim.inspect(vim.lsp.semantic_tokens.get_at_pos(0, 0, #"a ∨ ¬"))
  end, "negated = true")
end)

case("formatting tidies a line", function()
  editor.open("untidy.cnf", "a|b   |c", "^SAT")
  vim.lsp.buf.format({ async = true })
  shows(editor.text, "^a | b | c$")
end)

case("my.cnf is left alone", function()
  editor.edit("my.cnf", "[mysqld]\nport = 3306")
  assert(vim.bo.filetype == "dosini", vim.bo.filetype)
  assert(#vim.lsp.get_clients({ bufnr = 0 }) == 0)
end)

return cases
