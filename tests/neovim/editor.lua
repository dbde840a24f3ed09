-- Drives Neovim's own LSP client, and reads back what it would show.

local editor = {}

-- Long enough for a loaded machine with two cores. Only a failing case waits it out.
local PATIENCE = 1000 * tonumber(vim.env.RESOLVENT_PATIENCE or 180)

--- Waits until `read()` gives text that the Lua pattern `expected` is found in, and returns that text.
function editor.shows(read, expected)
  local text
  local found = vim.wait(PATIENCE, function()
    text = read()
    return text:find(expected) ~= nil
  end, 20)
  assert(found, ("expected %q in:\n%s"):format(expected, text))
  return text
end

local function joined(list, field)
  return vim.iter(list):map(field):join("\n")
end

function editor.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

--- The text of every buffer that a window shows, floating ones too.
function editor.screen()
  return joined(vim.api.nvim_list_wins(), function(window)
    return editor.text(vim.api.nvim_win_get_buf(window))
  end)
end

function editor.lenses()
  return joined(vim.lsp.codelens.get(0), function(lens)
    return lens.command.title
  end)
end

--- Columns are in bytes, from 0.
function editor.diagnostics()
  return joined(vim.diagnostic.get(0), function(found)
    return ("%d:%d %s %s"):format(found.lnum + 1, found.col, vim.diagnostic.severity[found.severity], found.message)
  end)
end

function editor.hints()
  return joined(vim.lsp.inlay_hint.get({ bufnr = 0 }), function(hint)
    local label = hint.inlay_hint.label
    return type(label) == "string" and label or label[1].value
  end)
end

function editor.edit(name, text)
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.writefile(vim.split(text, "\n"), folder .. "/" .. name)
  vim.cmd.edit({ folder .. "/" .. name, mods = { silent = true } })
end

--- Opens a formula, and waits until its lens fits `verdict`.
function editor.open(name, text, verdict)
  editor.edit(name, text)
  editor.shows(editor.lenses, verdict)
end

--- Puts the cursor on the first `word` of a line.
function editor.point(line, word)
  vim.api.nvim_win_set_cursor(0, { line, assert(vim.fn.getline(line):find(word, 1, true)) - 1 })
end

--- Runs the code action at the cursor whose title fits `title`.
function editor.act(title)
  local offered = ""
  vim.ui.select = function(items, _, choose)
    offered = joined(items, function(item)
      return item.action.title
    end)
    choose(vim.iter(items):find(function(item)
      return item.action.title:find(title)
    end))
  end
  vim.lsp.buf.code_action()
  editor.shows(function()
    return offered
  end, title)
end

return editor
