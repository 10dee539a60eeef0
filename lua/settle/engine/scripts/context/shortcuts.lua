-- Internal. Quicker forms of the methods of `cx` that lints call for almost every node. They are in place only while
-- nodes are visited: checking is over then, so an answer about a type can be kept. Each falls back on the plain method
-- for a first answer and for anything odd, and so shares its complaints. spec/inspection compares the two.

local core = require "settle.core"
local inspection = require "settle.engine.inspection"

local shortcuts = {}

---The questions whose answer is one immutable value, and depends on one type alone.
local OF_TYPES = { "bound", "constant", "enum_of", "is_any", "is_callable", "is_thenable", "primitive_of" }

local is_type, NOTHING = core.is_type, {}

---@param plain function
---@return function
local function remembering(plain)
  local known = {}
  return function(self, t)
    local answer = known[t]
    if answer == nil then
      answer = plain(self, t)
      if is_type(t) then
        known[t] = answer == nil and NOTHING or answer
      end
    end
    if answer ~= NOTHING then
      return answer
    end
    return nil
  end
end

---@param cx settle.Context
---@param plain table<string, function>
---@return table<string, function>
local function make(cx, plain)
  local quick, session, members = {}, cx._program.session, {}
  for _, name in ipairs(OF_TYPES) do
    quick[name] = remembering(plain[name])
  end

  local type_of = session.type_of
  function quick.type_of(self, node)
    if type_of and self == cx and type(node) == "table" and node.from and node.kind then
      return (type_of(session, node))
    end
    return plain.type_of(self, node)
  end

  local texts, texts_source = {}, nil
  function quick.type(self, written)
    if cx.source ~= texts_source then
      texts, texts_source = {}, cx.source
    end
    if self ~= cx or type(written) ~= "string" then
      return self == cx and is_type(written) and written or plain.type(self, written)
    end
    texts[written] = texts[written] or plain.type(self, written)
    return texts[written]
  end

  function quick.inner(self, node)
    local kind = self == cx and type(node) == "table" and node.from and node.kind
    return kind and kind ~= "parenthesized" and kind ~= "parenthesized_type" and node or plain.inner(self, node)
  end

  function quick.some(self, t, test)
    local list = type(test) == "function" and members[t]
    if not list then
      local found = plain.some(self, t, test)
      members[t] = is_type(t) and inspection.alternatives(inspection.inspector(cx, "bound"), t) or nil
      return found
    end
    for index = 1, #list do
      if test(list[index], self) then
        return true
      end
    end
    return false
  end
  return quick
end

---@param cx settle.Context
---@return fun() restore
function shortcuts.install(cx)
  local plain = require("settle.engine.scripts.context").METHODS
  local quick = make(cx, plain)
  for name, method in pairs(plain) do
    cx[name] = quick[name] or method
  end
  return function()
    for name in pairs(plain) do
      cx[name] = nil
    end
  end
end

return shortcuts
