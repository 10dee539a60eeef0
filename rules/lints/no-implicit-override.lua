local BEFORE_OVERRIDE = { public = true, protected = true, private = true, static = true, abstract = true }

---The place for `override`: after the decorators, and after the modifiers that must come first.
local function insertion(cx, member)
  local decorator = member.decorators and member.decorators[#member.decorators]
  for _, token in ipairs(cx:tokens(member)) do
    local is_past = not decorator or token.from > cx:outer(decorator).to
    if is_past and (not BEFORE_OVERRIDE[token.text] or token.from == member.name.from) then
      return { from = token.from, to = token.from - 1, text = "override " }
    end
  end
end

local function check_member(cx, class, member)
  local name = member.name and not (member.override or member.declare) and cx:key_of(member)
  local base = name and (member.static and class.extends.expression or class.extends)
  local inherited = base and cx:property_of(base, name)
  local declaration = inherited and inherited.declarations[1]
  -- To implement an abstract member overrides nothing.
  if declaration and (member.abstract or not declaration.abstract) then
    local message = ("%s overrides a member of %s, so it needs `override`"):format(
      cx:text(member.name),
      cx:text(class.extends.expression)
    )
    cx:report({ node = member.name, message = message, fix = insertion(cx, member) })
  end
end

local function check(cx, class)
  for _, member in ipairs(class.extends and not cx:is_ambient(class) and class.members or {}) do
    if member.kind ~= "constructor" then
      check_member(cx, class, member)
    end
    for _, parameter in ipairs(member.kind == "constructor" and member.parameters or {}) do
      if parameter.visibility or parameter.readonly then
        check_member(cx, class, parameter)
      end
    end
  end
end

---@type settle.RuleScript
return {
  description = "A member that overrides another without saying so (noImplicitOverride)",
  reason = "With `override`, renaming the member of the base class is an error here, and not a silent change.",
  example = {
    bad = "class View {\n  draw() {}\n}\nclass Icon extends View {\n  draw() {}\n}",
    good = "class View {\n  draw() {}\n}\nclass Icon extends View {\n  override draw() {}\n}",
  },
  language = "typescript",
  per_file = true,
  compiler_check = true,
  on = { class_declaration = check, class_expression = check },
}
