-- Internal. Diagnostics as JSON: the library's records, as they are.

---@param report settle.Report
---@param console settle.Console
return function(report, console)
  console:json({ diagnostics = report.diagnostics })
end
