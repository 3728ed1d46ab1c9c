-- Uses the language server from the real Neovim, set up by the very lines that the manual gives.
--
--   RSTLINT=target/debug/rstlint nvim --headless -u NONE -c 'luafile .ci/trials/neovim.lua'

local scratch = vim.fn.tempname()

-- The trial is a coroutine. While it yields, Neovim takes keys and hears from the server.
local function expect(what, wanted, look)
  local deadline = os.time() + 30
  while not vim.deep_equal(look(), wanted) do
    if os.time() > deadline then
      error(("%s: expected %s, found %s"):format(what, vim.inspect(wanted), vim.inspect(look())), 0)
    end
    coroutine.yield()
  end
  io.stdout:write("ok  ", what, "\n")
end

local function line(number)
  return function() return vim.fn.getline(number) end
end

local function findings()
  local function describe(found)
    local text = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
    return ("%s %s"):format(found.code or found.user_data.lsp.code, text)
  end
  return vim.tbl_map(describe, vim.diagnostic.get(0))
end

local function type_keys(keys)
  vim.api.nvim_input(keys)
  coroutine.yield()
end

-- Takes the action whose title matches, in place of a person.
local function act(pattern)
  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(item) return options.format_item(item):match(pattern) end, items)[1])
  end
  vim.lsp.buf.code_action()
end

local function set_up()
  local manual = table.concat(vim.fn.readfile("docs/editors.rst"), "\n")
  local program = vim.fn.fnamemodify(assert(vim.env.RSTLINT, "RSTLINT is not set"), ":p")
  vim.env.PATH = vim.fn.fnamemodify(program, ":h") .. ":" .. vim.env.PATH
  vim.cmd("filetype on | set hidden noautoindent noswapfile noshowmode shortmess+=F")
  assert(loadstring(manual:match("Neovim 0%.7[^\n]*::\n(.-)\n\n%S") or error("no set-up in the manual")))()

  vim.fn.mkdir(scratch .. "/my docs", "p")
  vim.cmd("cd " .. vim.fn.fnameescape(scratch .. "/my docs"))
  vim.fn.writefile({ 'project = "Kitchen"' }, "conf.py")
  vim.fn.writefile({ ".. _soup:\r", "\r", "Soup\r", "====\r", "\r", "*  peas\r" }, "menu.rst")
  vim.fn.writefile({ "Home", "====", "", "😀 é :ref:`soup`", "", ".. toctree::", "", "   menu" }, "index.rst")
end

local function try_editing()
  vim.cmd("edit index.rst")
  expect("attaching", true, function() return vim.lsp.buf.server_ready() end)
  type_keys("Go<CR>😀 é :code:``salt`` and nowhere_<Esc>")
  local both = { "role-with-double-backticks :code:``salt``", "unknown-target nowhere_" }
  expect("diagnostics on an unsaved edit", both, findings)

  vim.fn.search("salt")
  act("backtick")
  expect("a quick fix", "😀 é :code:`salt` and nowhere_", line(10))
  expect("diagnostics after it", { both[2] }, findings)

  act("^Suppress")
  expect("a suppression", ".. rstlint: ignore unknown-target", line(10))
  expect("no diagnostics after it", {}, findings)

  type_keys("Go<CR>é :ref:`so<C-X><C-O>")
  expect("completion", "é :ref:`soup`", line(14))
  type_keys("<Esc>dk")
end

local function try_navigation()
  vim.fn.search("soup")
  vim.lsp.buf.definition()
  expect("definition", { "menu.rst", 1 }, function() return { vim.fn.expand("%:t"), vim.fn.line(".") } end)

  vim.fn.search("soup")
  vim.lsp.buf.rename("pea-soup")
  expect("rename", { ".. _pea-soup:", "😀 é :ref:`pea-soup`" }, function()
    return { vim.fn.getline(1), vim.fn.getbufline("index.rst", 4)[1] }
  end)

  type_keys("Go<CR><CR>..  note::  é 😀.<CR><CR><Esc>")
  vim.lsp.buf.formatting_sync(nil, 30000)
  vim.cmd("silent write")
  expect("formatting, with CRLF kept", "- peas\r", function() return vim.fn.readfile("menu.rst", "b")[6] end)
  vim.fn.system({ "rstfmt", "--check", "menu.rst" })
  expect("the same result as rstfmt's", 0, function() return vim.v.shell_error end)
end

local function try_settings()
  type_keys("Go<CR>nowhere_<Esc>")
  expect("a new finding", "unknown-target nowhere_", function() return table.remove(findings()) end)
  vim.fn.writefile({ 'lint.select = ["unknown-role"]' }, ".rstlint.toml")
  expect("changed settings, unannounced", {}, findings)
end

local trial = coroutine.create(function()
  set_up()
  try_editing()
  try_navigation()
  try_settings()
end)

local function proceed()
  local is_fine, failure = coroutine.resume(trial)
  if not is_fine then
    io.stderr:write("FAILED  ", failure, "\n")
    vim.cmd("cquit!")
  elseif coroutine.status(trial) == "dead" then
    vim.cmd("quitall!")
  else
    vim.defer_fn(proceed, 50)
  end
end
proceed()
