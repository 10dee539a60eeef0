-- What is marked `@internal` belongs to its own folder, however many re-exports lie between it and the use.

local function folder_of(path)
  return path:match("^(.*/)") or ""
end

local function check(cx, name)
  local origin = cx:names_with_tag("internal")[name.name] and cx:tag_of(name, "internal") and cx:origin_of(name)
  local home = origin and folder_of(origin.path)
  if home and cx.source.path:sub(1, #home) ~= home then
    cx:report({ node = name, message = ("%s is internal to %s"):format(origin.name, home) })
  end
end

---@type settle.RuleScript
return {
  description = "A use of something that is internal to another folder",
  per_file = true,
  on = { identifier = check },
}
