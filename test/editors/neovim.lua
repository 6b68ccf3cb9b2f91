-- Drives the server through Neovim's own client, set up by the lines that the manual gives.
-- scripts/test-editors.sh runs this from the top of the checkout.
local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
assert(loadstring(assert(manual:match("```lua\n(.-)```"))))()

local status
vim.lsp.config("kdl", {
  on_exit = function(code)
    status = code
  end,
})

local function passed(title)
  io.stdout:write("ok - " .. title .. "\n")
end

local function wait_for(title, condition, seen)
  assert(vim.wait(30000, condition, 20), title .. ", but got " .. vim.inspect(seen and seen()))
  passed(title)
end

local function line(number)
  return vim.fn.getline(number)
end

local function lines()
  return vim.fn.getline(1, "$")
end

local folder = vim.fn.tempname() .. "/niri"
vim.fn.mkdir(folder, "p")
vim.fn.writefile({
  "layout {",
  "  /* 🦀 größe */ gasp 16",
  '      center-focused-column "never"',
  "}",
}, folder .. "/config.kdl")
vim.fn.writefile({ "root = true", "[*.kdl]", "indent_size = 2" }, folder .. "/.editorconfig")
vim.cmd.edit(folder .. "/config.kdl")

wait_for("a misspelt name is marked", function()
  return #vim.diagnostic.get(0) == 1
end, vim.diagnostic.get)
local problem = vim.diagnostic.get(0)[1]
assert(line(problem.lnum + 1):sub(problem.col + 1, problem.end_col) == "gasp", vim.inspect(problem))
passed("the mark is on the name, after characters of several bytes")

vim.api.nvim_win_set_cursor(0, { 2, problem.col })
vim.ui.select = function(actions, _, choose)
  choose(actions[1])
end
vim.lsp.buf.code_action()
wait_for("the first quick fix mends it", function()
  return line(2) == "  /* 🦀 größe */ gaps 16" and #vim.diagnostic.get(0) == 0
end, lines)

vim.lsp.buf.hover()
local function floating()
  local window = vim.b.lsp_floating_preview
  return window and table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n") or ""
end
wait_for("a hover gives the type and the version", function()
  return floating():find("`gaps` takes", 1, true) ~= nil and floating():find("KDL 1", 1, true) ~= nil
end, floating)

vim.fn.setline(3, '      center-focused-column "al')
local client = vim.lsp.get_clients({ name = "kdl" })[1]
local position = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 2, character = #line(3) } }
local items = client:request_sync("textDocument/completion", position, 30000, 0).result.items
local always = vim.iter(items):find(function(item)
  return item.label == '"always"'
end)
local edit = assert(always, vim.inspect(items)).textEdit
vim.lsp.util.apply_text_edits({ { range = edit.insert, newText = edit.newText } }, vim.api.nvim_get_current_buf(), client.offset_encoding)
assert(line(3) == '      center-focused-column "always"', line(3))
passed("completion finishes an open string")

vim.lsp.buf.format({ timeout_ms = 30000 })
assert(line(3) == '  center-focused-column "always"', vim.inspect(lines()))
passed("formatting follows .editorconfig")

client:stop()
wait_for("the server ends with status 0", function()
  return status == 0
end, function()
  return status
end)
