-- Internal. Checking without consequences. While `self.overlay` is set nothing is reported, and every write made
-- through `remember` is logged there as (holder, key, old value) and undone at the end.

local Checker = require("settle.typescript.checker")

---Sets `holder[key]`, until the end of the speculation if one is under way.
---@param holder table
---@param key any
---@param value any
function Checker:remember(holder, key, value)
  local log = self.overlay
  if log then
    local top = log.top
    log[top + 1], log[top + 2], log[top + 3], log.top = holder, key, holder[key], top + 3
  end
  holder[key] = value
end

---@param self settle.ts.Checker
local function roll_back(self)
  local log = self.overlay
  for index = log.top, 3, -3 do
    log[index - 2][log[index - 1]] = log[index]
  end
  self.overlay, self.epoch, self.quiet = log.outer, log.epoch, log.quiet
end

---@param self settle.ts.Checker
---@return any ...
local function finish(self, ...)
  roll_back(self)
  return ...
end

---Runs `fn` in silence and forgets what it learnt about expressions.
---@param fn function
---@param afresh boolean? Hide what is known already, so that every expression is checked again.
---@return any ... the results of `fn`
function Checker:speculate(fn, afresh)
  self.overlay = { top = 0, outer = self.overlay, epoch = self.epoch, quiet = self.quiet }
  self.quiet = self.quiet + 1
  if afresh then
    self.epochs = self.epochs + 1
    self.epoch = self.epochs
  end
  return finish(self, fn())
end

---Undoes the speculations that an error cut short.
function Checker:abandon_speculation()
  while self.overlay do
    roll_back(self)
  end
end
