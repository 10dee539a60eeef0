-- TypeScript requests 26993 and 58989. The declared overloads are tried before the library's own.

local TRUTHY_LIST = 'Exclude<NonNullable<T>, false | 0 | 0n | "">[]'
local DECLARATIONS = [[
interface JSON {
  parse(text: string, reviver?: (this: any, key: string, value: any) => any): unknown;
}
interface Body {
  json(): Promise<unknown>;
}
]]

local function element_of(cx, call)
  local callee = cx:inner(call.callee)
  return callee.object and cx:iterated(cx:difference(cx:check(callee.object), "null | undefined"))
end

---A search may be for any value that could be among the elements.
local function search(cx, call, base)
  local usual, element = base(), element_of(cx, call.node)
  local sought = usual.failure and element and call.node.arguments[1] and cx:check(call.node.arguments[1])
  if sought and not sought:disjoint(element) then
    return base(cx:type("(sought: unknown, from?: number) => R", { R = call.signatures[1]:result() }))
  end
end

---What was found is an element. What was not found may still have an element's type, so that way says nothing.
local function found(cx, flow, base)
  local test = flow.test
  local element = flow.holds and test.kind == "call" and flow:is(test.arguments[1]) and element_of(cx, test)
  if element and element.kind ~= "any" and flow.type.kind ~= "any" then
    return element:subtype(base()) and element or base():overlapping(element)
  end
end

local function filter(cx, call, base)
  local test = call.node.arguments[1]
  local element = test and test.name == "Boolean" and cx:is_library(test) and element_of(cx, call.node)
  return element and { type = cx:type(TRUTHY_LIST, { T = element }), matches = base().matches } or nil
end

local calls, tests = { ["Array.filter"] = filter, ["ReadonlyArray.filter"] = filter }, {}
for _, name in ipairs({ "Array.includes", "ReadonlyArray.includes", "Set.has", "ReadonlySet.has" }) do
  calls[name], tests[name] = search, found
end
for _, name in ipairs({ "Array.indexOf", "ReadonlyArray.indexOf", "Array.lastIndexOf", "ReadonlyArray.lastIndexOf" }) do
  calls[name] = search
end

return {
  description = "Parsed JSON is unknown, `filter(Boolean)` drops what is falsy, and `includes` narrows",
  language = "typescript",
  declarations = DECLARATIONS,
  typing = { call = calls, narrow = tests },
}
