-- Internal. Which files make up a TypeScript program: tsconfig.json, the standard library, and what imports name.

local project = {}

---What a tsconfig.json tells the loader, as the program's option `project`. Every path is ready to open.
---@class ts.Project
---@field directory string
---@field libraries string[] from `lib` or `target`; empty with `noLib`
---@field declarations string[] files that are loaded but not checked, under `skipLibCheck`
---@field base_url string?
---@field paths table<string, string[]>?
---@field paths_base string? what the targets of `paths` are relative to
---@field root_dirs string[]?
---@field types string[]?
---@field type_roots string[]?
---@field conditions string[]? `customConditions`
---@field allow_untyped boolean? a JavaScript module without declarations is `any`, and no error
---@field all_modules boolean? `moduleDetection` is `force`

---Reads the tsconfig.json of a folder, or of a folder above whose project has files in this one.
---@param directory string
---@return {files: string[], options: {project: ts.Project}, notices: string[]}? project Nil when there is none.
---@return string? problem Why the one that is there cannot be used.
function project.read(directory)
  return require("settle.typescript.project.tsconfig").read(directory)
end

---@param program settle.Program
---@return ts.Loader
function project.loader(program)
  return require("settle.typescript.project.loader").new(program)
end

return project
