local t = require("settle.busted").with({ language = "minizinc" })

local function lines(count, format)
  local list = {}
  for i = 1, count do
    list[i] = format:gsub("@", ("%d"):format(i)):gsub("<", ("%d"):format(i - 1)):gsub(">", ("%d"):format(i + 1))
  end
  return table.concat(list, "\n") .. "\n"
end

-- Each input ends in a mistake, to show that checking reaches the end.
local function passes(text)
  t.diagnostics(text .. '\nint: last = "s";', { { code = "not-assignable", text = '"s"' } })
end

local function stops(text)
  t.diagnostics(text .. '\nint: last = "s";', { { code = "limit" }, { code = "not-assignable", text = '"s"' } })
end

describe("MiniZinc's limits", function()
  it("allow 20,000 terms in a sum and in a concatenation", function()
    passes("array [1..2] of var int: x; constraint 0 < x[1]" .. (" + x[2]"):rep(20000) .. ";")
    passes('string: s = "a"' .. (' ++ "b"'):rep(20000) .. ";")
  end)

  it("allow 2,000 elseif branches, and 50,000 elements, members and locals", function()
    passes("int: n = if true then 0 " .. ("elseif false then 1 "):rep(2000) .. "else 2 endif;")
    passes("any: a = [" .. ("(1, -2),"):rep(50000) .. "];")
    passes("enum E = {" .. lines(50000, "M@,") .. "};")
    passes("int: n = let { int: a0 = 0;" .. lines(50000, "int: a@ = a<;") .. "} in a1;")
  end)

  it("allow 1,000 levels of nesting, and stop at 200,000", function()
    for _, brackets in ipairs({ { "(", ")" }, { "abs(", ")" }, { "sum(i in 1..2)(", ")" }, { "let {} in ", "" } }) do
      passes("int: n = " .. brackets[1]:rep(1000) .. "1" .. brackets[2]:rep(1000) .. ";")
    end
    stops("int: n = " .. ("("):rep(200000) .. "1" .. (")"):rep(200000) .. ";")
  end)

  it("allow a chain of 20,000 declarations, and find a cycle through it", function()
    passes("any: a0 = 1;" .. lines(20000, "any: a@ = a<;"))
    t.diagnostics(lines(20000, "int: a@ = a>;") .. "int: a20001 = a1;", { "20001 cyclic-definition" })
  end)

  it("let a type wait on 499 later declarations, but not on 500", function()
    passes(lines(499, "any: a@ = a>;") .. "any: a500 = 1;")
    stops(lines(500, "any: a@ = a>;") .. "any: a501 = 1;")
  end)

  it("stop a generic function that calls itself with ever larger types", function()
    stops "test deeper(any $T: x) = deeper((x,)); constraint deeper(1);"
  end)

  it("take aliases that double at each step in linear time", function()
    local aliases = "enum E = {P}; type A0 = tuple(E, bool); type B0 = tuple(bool, E);"
      .. lines(60, "type A@ = tuple(A<, A<); type B@ = tuple(B<, B<);")
    passes(aliases .. "var A60: a; B60: b; any: both = [a, b]; constraint a = b;")
  end)
end)
