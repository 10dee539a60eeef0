-- For ../negation.lua. What a test rules out becomes a negation. It is fresh, so a copy of the value still widens.

local TYPEOF = { string = true, number = true, bigint = true, boolean = true, symbol = true }
local EQUAL_WHEN = { ["==="] = true, ["=="] = true, ["!=="] = false, ["!="] = false }

---The values that the subject does not have where `side` differs from `other`.
local function unlike(cx, flow, side, other)
  side, other = cx:inner(side), cx:inner(other)
  if side.operator == "typeof" then
    return flow:is(side.operand) and TYPEOF[other.value] and cx:type(other.value)
  end
  local value = flow:is(side) and cx:check(other)
  return value and value.kind == "literal" and value
end

local function ruled_out(cx, flow)
  local test, passed = flow.test, {}
  if EQUAL_WHEN[test.operator] == not flow.holds then
    return unlike(cx, flow, test.left, test.right) or unlike(cx, flow, test.right, test.left)
  elseif test.kind == "case_clause" and not test.test and test.parent.cases[#test.parent.cases] == test then
    for _, case in ipairs(test.parent.cases) do
      passed[#passed + 1] = case.test
          and not cx:can_complete(case)
          and unlike(cx, flow, test.parent.expression, case.test)
        or nil
    end
  end
  return passed[1] and cx:union(passed) or flow.holds and flow:is(test) and cx:type('0 | ""')
end

return function(cx, flow, base)
  local gone = flow.type.kind ~= "any" and ruled_out(cx, flow)
  local rest = gone and (base().kind == "unknown" and cx:type("{} | null | undefined") or base())
  local kept = {}
  for position, member in ipairs(rest and rest:members() or {}) do
    local overlap = assert(gone):overlapping(member)
    kept[position] = overlap.kind == "never" and member or cx:intersection(member, cx:fresh(cx:apply("Not", overlap)))
  end
  return rest and cx:union(kept) or nil
end
