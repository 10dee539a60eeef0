-- Internal. The way from the checker to the program's diagnostics, past `@ts-ignore` and `@ts-expect-error`.

local Checker = require "settle.typescript.checker"

---Nodes that lie deeper than this remember their file, or a long chain would take quadratic time.
local SHALLOW = 40

---@param node settle.ts.Node
---@return settle.ts.Node
function Checker:file_of(node)
  for _ = 1, SHALLOW do
    if not node.parent then
      return node
    end
    node = node.parent
  end
  local top = node
  while top.parent and not top._file do
    top = top.parent
  end
  local file = top._file or top
  while node ~= top do
    node._file, node = file, node.parent
  end
  return file
end

---@param node settle.ts.Node
---@return table source
function Checker:source_of(node)
  return self:file_of(node)._source
end

---Whether a node is in the standard library or under node_modules.
---@param node settle.ts.Node
---@return boolean
function Checker:is_library(node)
  return self:file_of(node)._library == true
end

---The directive that covers a place. Directives are in source order.
---@param directives ts.Directive[]
---@param at integer
---@return ts.Directive?
local function directive_at(directives, at)
  local low, high = 1, #directives
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if directives[middle].covers_from <= at then
      low = middle
    else
      high = middle - 1
    end
  end
  local directive = directives[low]
  return directive and directive.covers_from <= at and at <= directive.covers_to and directive or nil
end

---Whether a report of a script's typing rule goes the way of any type error in its place: the file is not one that is
---reported on, or a directive covers the line.
---@param report {source: table, node: settle.ts.Node?, from: integer?}
---@return boolean
function Checker:silences(report)
  local file = report.node and self:file_of(report.node) or self.loader:unit(report.source).tree
  if not file._checked or file.nocheck then
    return true
  end
  local directive = directive_at(file.directives, report.from or report.node.from)
  if directive then
    directive._used = true
  end
  return directive ~= nil
end

---Reports even during speculation. It is for faults found by work that is done only once.
---@param node settle.ts.Node
---@param code string
---@param message string
---@param extra table? More fields for the diagnostic, such as `notes` and `witness`.
function Checker:report_always(node, code, message, extra)
  local file = self:file_of(node)
  if file._faults then
    file._faults[#file._faults + 1] = message
    return
  elseif not file._checked or file.nocheck then
    return
  elseif file.damage and require "settle.typescript.aftermath"(file, file._source.text, node, code) then
    return
  elseif code == "implicit-any" and not self.options[node.kind == "this" and "noImplicitThis" or "noImplicitAny"] then
    return
  end
  local diagnostic = { source = file._source, node = node, code = code, message = message }
  for key, value in pairs(extra or {}) do
    diagnostic[key] = value
  end
  local directive = directive_at(file.directives, diagnostic.from or node.from)
  if directive then
    directive._used = true
  else
    self.program:report(diagnostic)
  end
end

---@param node settle.ts.Node
---@param code string
---@param message string
---@param extra table?
function Checker:report(node, code, message, extra)
  if self.quiet == 0 then
    self:report_always(node, code, message, extra)
  end
end

---Reports that `source` does not fit `target`, with the core's reasons as notes.
---@param node settle.ts.Node
---@param code string
---@param message string
---@param source settle.ts.Type
---@param target settle.ts.Type
function Checker:report_mismatch(node, code, message, source, target)
  if self.quiet == 0 then
    self:report_always(
      node,
      code,
      message,
      { notes = require("settle.engine.explain").notes(self.program, source, target) }
    )
  end
end

---It waits for the scripts, since one that stands in for a check of the compiler may yet use a directive.
---@param file settle.ts.Node
function Checker:report_unused_directives(file)
  for _, directive in ipairs(file.directives) do
    self.program:at_last(function()
      if directive.kind == "expect-error" and not directive._used then
        self.program:report({
          source = file._source,
          from = directive.from,
          to = directive.to,
          code = "unused-expectation",
          message = "the next line has no error, so this @ts-expect-error is unused",
        })
      end
    end)
  end
end

---Stops the present statement with a `limit` diagnostic.
---@param message string
function Checker:exceed(message)
  error({ code = "limit", message = message }, 0)
end
