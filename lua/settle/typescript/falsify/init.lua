-- Internal. TypeScript's part in `settle falsify`: random cases, their text, and the laws that the answers must obey.

local forms = require "settle.typescript.falsify.forms"

---@type settle.Falsifier
return {
  generate = require "settle.typescript.falsify.generate",
  smaller = require "settle.typescript.falsify.smaller",
  write = function(case, suffix)
    return forms[case.form].write(case.rows, suffix)
  end,
  judge = function(case, answers)
    return forms[case.form].judge(case.rows, answers)
  end,
  result = function(case, shown)
    if not forms[case.form].call then
      return nil
    end
    local members = {}
    for member in shown:gmatch("[^| ]+") do
      members[#members + 1] = member
    end
    table.sort(members)
    return table.concat(members, " | ")
  end,
}
