-- "Type checking a CallExpression for a function with type Union-of-functions".
--
-- The signatures of all the members are matched as one set of overloads, so the work is in ../proposal/overloads.lua:
--
--   Defn 1, Impl 1     the result is the union over the signatures that *might* match, which are the weak matches
--   Defn 2.1, Impl 2   some signature *must* match: each of its parameters is a subset of its argument
--   Defn 2.2           no argument may be in excess; ../proposal/gaps.lua lists the combinations while they are few

local unions = {}

---@param cx settle.Context
---@param call settle.Call whose callee is a union
---@return {type: settle.Type, signatures: settle.Signature[]}[]? nil when some member cannot be called
function unions.members(cx, call)
  local members = {}
  for place, member in ipairs(call.callee:members()) do
    members[place] = { type = member, signatures = cx:signatures(member, call.construct and "construct" or "call") }
    if not members[place].signatures[1] then
      return nil
    end
  end
  return members
end

---The same call, to one function that has the signatures of all the members.
---@param cx settle.Context
---@param call settle.Call
---@param members {signatures: settle.Signature[]}[]
---@return settle.Call
function unions.pooled(cx, call, members)
  local pool = {}
  for _, member in ipairs(members) do
    for _, signature in ipairs(member.signatures) do
      pool[#pool + 1] = signature
    end
  end
  return call:with(cx.store:record({ [call.construct and "constructs" or "calls"] = pool }))
end

---@param cx settle.Context
---@param call settle.Call
---@param members {signatures: settle.Signature[]}[]
---@return settle.CallAnswer
function unions.resolve(cx, call, members)
  return require("../proposal/overloads").resolve(cx, unions.pooled(cx, call, members))
end

---The error of Defn 2.1.
---@param cx settle.Context
---@param call settle.Call
---@param arguments settle.Type[]
---@return settle.CallFailure
function unions.no_must_match(cx, call, arguments)
  local listed = require("../proposal/wording").listed(cx, arguments)
  return { node = call.node, message = ("no overload of %s has its parameters within %s"):format(call.name, listed) }
end

return unions
