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

-- A config of three files, of which only one is open at first.
vim.cmd("silent write")
local home = vim.fn.tempname() .. "/niri"
vim.fn.mkdir(home .. "/parts", "p")
vim.fn.writefile({
  'include "parts/spaces.kdl"',
  'include "parts/binds.kdl"',
  'window-rule { open-on-workspace "web"; }',
}, home .. "/config.kdl")
vim.fn.writefile({ "// 🦀", '/* größe */ workspace "web"', "prefer-no-cds" }, home .. "/parts/spaces.kdl")
vim.fn.writefile({ "binds {", '    Mod+1 { focus-workspace "web"; }', "}" }, home .. "/parts/binds.kdl")

local function edit_file(name, row, column)
  vim.cmd.edit(home .. "/" .. name)
  assert(vim.wait(30000, function()
    return #vim.lsp.get_clients({ bufnr = 0 }) == 1
  end, 20))
  vim.api.nvim_win_set_cursor(0, { row, column })
end

local function buffer(name)
  return vim.fn.bufnr(home .. "/" .. name)
end

local function marks(name)
  return buffer(name) == -1 and {} or vim.diagnostic.get(buffer(name))
end

local function place()
  return vim.fn.expand("%:t") .. ":" .. vim.fn.line(".") .. ":" .. line("."):sub(vim.fn.col("."))
end

--- Puts a line in the buffer, and takes the completion with this label at its end.
local function complete_line(row, text, label)
  vim.fn.append(row - 1, text)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = row - 1, character = #text } }
  local found = client:request_sync("textDocument/completion", params, 30000, 0).result.items
  local item = assert(vim.iter(found):find(function(one)
    return one.label == label
  end), label .. " is not offered after " .. text)
  vim.fn.setline(row, text:sub(1, item.textEdit.insert.start.character) .. " ")
  vim.api.nvim_win_set_cursor(0, { row, item.textEdit.insert.start.character })
  vim.snippet.expand(item.textEdit.newText)
  vim.snippet.stop()
  return vim.trim(line(row))
end

edit_file("config.kdl", 1, 12)
wait_for("a mistake in an included file is marked in that file", function()
  return #marks("parts/spaces.kdl") == 1 and #marks("config.kdl") == 0
end, vim.diagnostic.get)

vim.lsp.buf.definition()
wait_for("definition opens an included file", function()
  return place() == "spaces.kdl:1:// 🦀"
end, place)

edit_file("parts/spaces.kdl", 3, 0)
wait_for("the opened file keeps its mark", function()
  return #marks("parts/spaces.kdl") == 1
end, vim.diagnostic.get)
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return action.title:find("^Ignore") ~= nil
  end,
})
wait_for("the ignore comment silences it, though it is not saved", function()
  return line(3) == "// kdl-check: ignore" and #marks("parts/spaces.kdl") == 0
end, lines)

edit_file("config.kdl", 3, 34)
vim.lsp.buf.hover()
wait_for("a hover links to niri's manual", function()
  return floating():find("https://.*Window%-Rules") ~= nil
end, floating)

local places
vim.lsp.buf.references(nil, {
  on_list = function(list)
    places = list.items
  end,
})
wait_for("references are found in all three files", function()
  return places ~= nil and #places == 3
end, function()
  return places
end)

vim.lsp.buf.definition()
wait_for("definition leads to a workspace in another file", function()
  return place() == 'spaces.kdl:2:"web"'
end, place)

vim.lsp.buf.rename("www")
wait_for("rename changes the open files and the closed one", function()
  return vim.iter({ "config.kdl", "parts/spaces.kdl", "parts/binds.kdl" }):all(function(name)
    local text = buffer(name) == -1 and "" or table.concat(vim.fn.getbufline(buffer(name), 1, "$"))
    return text:find('"www"', 1, true) ~= nil and not text:find('"web"', 1, true)
  end)
end, lines)

edit_file("parts/binds.kdl", 1, 0)
assert(complete_line(2, "    Mod+Ret", "Mod+Return") == "Mod+Return {", vim.inspect(lines()))
assert(complete_line(3, '        focus-workspace "', '"www"') == 'focus-workspace "www"', vim.inspect(lines()))
assert(complete_line(1, 'include "../parts/s', '"../parts/spaces.kdl"') == 'include "../parts/spaces.kdl"')
assert(complete_line(1, "outp", "output") == 'output "" {', vim.inspect(lines()))
passed("completion has keys, workspaces, files and whole snippets")

edit_file("config.kdl", 1, 0)
vim.fn.setline(1, "layuot")
wait_for("the main file is marked with a warning", function()
  return #marks("config.kdl") == 1 and marks("config.kdl")[1].severity == vim.diagnostic.severity.WARN
end, vim.diagnostic.get)
client.settings = { kdl = { strict = true } }
client:notify("workspace/didChangeConfiguration", { settings = vim.NIL })
wait_for("the setting `strict` makes the mark an error", function()
  return marks("config.kdl")[1].severity == vim.diagnostic.severity.ERROR
end, vim.diagnostic.get)
client.settings = { kdl = { knownFiles = false } }
client:notify("workspace/didChangeConfiguration", { settings = vim.NIL })
wait_for("the server asks for its settings", function()
  return #marks("config.kdl") == 0
end, vim.diagnostic.get)

client:stop()
wait_for("the server ends with status 0", function()
  return status == 0
end, function()
  return status
end)
