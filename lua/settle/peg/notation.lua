-- The notation in which grammars are written: LPeg, with a few combinators that serve both ways of compiling one.
--
-- A rule starts on its first token and ends straight after its last, so spans hold no space and a rule can ask whether
-- the line ends. Every later part brings the space before it: `t(x)` ("then x") if it is required, and `opt`, `flag`
-- or `many` if not. Only what `t` requires is named in "expected ...".
--
--   R.While = node("while", "condition body", k "while" * t "(" * t(R.Expression) * t ")" * t(R.Statement))
--
-- Captures that hold rules must be made with `node`, `build`, `list`, `fold` and `step`, not with LPeg's own.

local lpeg = require "lpeg"

local P, V, Cc, Cp, Cmt = lpeg.P, lpeg.V, lpeg.Cc, lpeg.Cp, lpeg.Cmt

---@alias settle.peg.Pattern userdata|string A string is a token; one that ends in a letter must end the word too.

---@class settle.peg.Notation
---@field careful boolean Which of the two grammars is being built.
---@field rules table<string, userdata> Assign to define a rule; index to refer to one.
---@field state userdata Captures the match's `settle.peg.State`.
---@field none userdata Captures nil.
---@field k fun(x: settle.peg.Pattern): userdata A token, here.
---@field words fun(words: string): userdata Any of the words, which are separated by spaces.
---@field t fun(x: settle.peg.Pattern, description: string?): userdata Space, then something required.
---@field opt fun(x: userdata): userdata Space and `x`, which captures one value; or nil.
---@field flag fun(x: settle.peg.Pattern): userdata Space and `x`, as true; or nil.
---@field many fun(x: userdata): userdata Any number of `x`, each after space.
---@field separated fun(x: userdata, separator: string): userdata One `x` or more, the first after space.
---@field enclosed fun(open: string, x: userdata, close: string): userdata A list with commas, perhaps one at the end.
---@field once fun(x: userdata): userdata `x`, never tried again where it has failed. It tames shared prefixes.
---@field build fun(x: userdata, fn: function): userdata Captures `fn(captures...)`.
---@field node fun(kind: string|function, fields: string|userdata, x: userdata?): userdata See `add_nodes`.
---@field settled fun(x: userdata): userdata `x`, whose node, if any, is made as soon as it matches. See `add_nodes`.
---@field list fun(x: userdata): userdata Captures a table of the captures.
---@field fold fun(x: userdata): userdata A first value, and the steps that each replace it.
---@field step fun(kind: string|function, fields: string|userdata, x: userdata?): userdata See `add_nodes`.

local notation = {}

local STATE, NONE, HERE, NEVER = lpeg.Carg(1), Cc(nil), Cp(), P(false)

---More than any grammar's uses of `once`, so that a place and a use make one number.
local MAX_ONCE = 64

---Beside its kind and its span, this many fields fit in a table of eight slots. The next size is sixteen, which is
---wasted on the many nodes whose optional fields are nil.
local ROOM = 5

---Compiles a function that makes one kind of node. One table constructor is several times faster than a loop over the
---fields, and its nil entries leave room for what a checker adds.
---@param kind string
---@param fields string Names for the captures, in order. `name=constant` takes no capture.
---@param is_step boolean
---@return function
local function compile_constructor(kind, fields, is_step)
  local parameters = fields:gsub("%S+=%S+", ""):gsub("%S+", "%0,")
  local entries, later = {}, {}
  for field in (fields .. " parent=nil"):gmatch("%S+") do
    table.insert(#entries < ROOM and entries or later, field:find("=") and field or field .. "=" .. field)
  end
  local code = ("return function(%s%s after) local node={kind=%q,from=%s,to=after-1,%s} %s return node end"):format(
    is_step and "" or "from,",
    parameters,
    kind,
    is_step and fields:match("%S+") .. ".from" or "from",
    table.concat(entries, ","),
    (table.concat(later, " "):gsub("%S+", "node.%0"))
  )
  return assert((loadstring or load)(code, "=node"))()
end

---The same, compiled on first use: a file has few of the kinds.
---@param kind string
---@param fields string
---@param is_step boolean
---@return function
local function constructor(kind, fields, is_step)
  local compiled
  return function(...)
    compiled = compiled or compile_constructor(kind, fields, is_step)
    return compiled(...)
  end
end

local function apply(left, fn, a, b, c, d, e, f, g)
  return fn(left, a, b, c, d, e, f, g)
end

local function keep(_, _, value)
  if type(value) == "table" then
    return true, value
  end
  return true
end

---`node(kind, fields, x)` captures a table with `kind`, `from`, `to`, and the captures of `x` under the names in
---`fields`; `node(fn, x)` captures `fn(from, captures..., after)`. `step` is the same within a `fold`, with the value
---so far in place of `from`, as the first field. A step takes at most six captures.
---
---LPeg lists captures until a match ends, in more memory than their nodes take. `settled` keeps that list short; put it
---around the items of long sequences. Their makers then run even if the match later backs out.
---@param g settle.peg.Notation
local function add_nodes(g)
  local step
  if g.careful then
    local replay = require "settle.peg.replay"
    function g.build(x, fn)
      return Cc(replay.NODE) * x * Cc(fn)
    end
    function g.list(x)
      return Cc(replay.LIST) * x * Cc(replay.END_LIST)
    end
    function step(x, fn)
      return Cc(replay.STEP) * x * Cc(fn)
    end
    g.fold, g.settled = P, P
  else
    function g.build(x, fn)
      return x / fn
    end
    function g.fold(x)
      return lpeg.Cf(x, apply)
    end
    function step(x, fn)
      return lpeg.Cg(Cc(fn) * x)
    end
    function g.settled(x)
      return Cmt(x, keep)
    end
    g.list = lpeg.Ct
  end
  function g.node(kind, fields, x)
    return g.build(HERE * (x or fields) * HERE, x and constructor(kind, fields, false) or kind)
  end
  function g.step(kind, fields, x)
    return step((x or fields) * HERE, x and constructor(kind, fields, true) or kind)
  end
end

---Fails, after noting what would have been accepted if no failure lies farther on.
---@param description string
---@return userdata
local function missing(description)
  return Cmt(STATE, function(_, position, state)
    if position > state.farthest then
      state.farthest, state.expected = position, { description }
    elseif position == state.farthest then
      state.expected[#state.expected + 1] = description
    end
    return false
  end) * NEVER
end

---Any of the words, as a choice on the first letter.
---@param words string
---@return userdata
local function choice_of(words)
  local initials, endings = {}, {}
  for initial, rest in words:gmatch("(%S)(%S*)") do
    local ending = endings[initial]
    initials[#initials + 1] = not ending and initial or nil
    -- A word may begin another, so the longer one goes first.
    endings[initial] = ending and (ending:match(rest) and rest + ending or ending + rest) or P(rest)
  end
  local choice = NEVER
  for _, initial in ipairs(initials) do
    choice = choice + initial * endings[initial]
  end
  return choice
end

---@param g settle.peg.Notation
---@param described table<userdata, string>
local function add_sequences(g, described)
  local space, word_end = V "Space", -V "WordPart"
  -- Building patterns is a good part of a short run, so those of tokens and rules are kept.
  local tokens, required = {}, {}
  local function k(x)
    if type(x) == "userdata" then
      return x
    end
    tokens[x] = tokens[x] or type(x) == "string" and x:find("%a$") and x * word_end or P(x)
    return tokens[x]
  end
  local function t(x, description)
    description = g.careful and (description or described[x] or type(x) == "string" and '"' .. x .. '"')
    if description then
      return space * (k(x) + missing(description))
    end
    required[x] = required[x] or space * k(x)
    return required[x]
  end
  g.k, g.t = k, t
  function g.words(words)
    return choice_of(words) * word_end
  end
  function g.opt(x)
    return space * x + NONE
  end
  function g.flag(x)
    return space * k(x) * Cc(true) + NONE
  end
  function g.many(x)
    return (space * x) ^ 0
  end
  function g.separated(x, separator)
    return t(x) * (space * separator * t(x)) ^ 0
  end
  function g.enclosed(open, x, close)
    return open * g.list((t(x) * (t "," + #t(close))) ^ 0) * t(close)
  end
end

---@param g settle.peg.Notation
local function add_once(g)
  local uses = 0
  function g.once(x)
    uses = uses + 1
    local use = assert(uses < MAX_ONCE and uses, "too many uses of once")
    local untried = Cmt(STATE, function(_, position, state)
      return not state.failed[position * MAX_ONCE + use]
    end)
    local remember = Cmt(STATE, function(_, position, state)
      state.failed[position * MAX_ONCE + use] = true
      return false
    end)
    return untried * (x + remember * NEVER)
  end
end

---@param descriptions table<string, string>
---@param careful boolean
---@return settle.peg.Notation
---@return table<string, userdata> rules What the grammar goes on to define.
function notation.new(descriptions, careful)
  local rules, references, described = {}, {}, {}
  local g = { careful = careful, state = STATE, none = NONE }
  g.rules = setmetatable({}, {
    __newindex = rules,
    __index = function(_, name)
      local reference = references[name] or V(name)
      references[name], described[reference] = reference, descriptions[name]
      return reference
    end,
  })
  add_nodes(g)
  add_sequences(g, described)
  add_once(g)
  return g, rules
end

return notation
