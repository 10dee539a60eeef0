-- Internal. The rows of `call:tabulate` when the arguments depend on what is expected of them, or the overloads are
-- generic. Each argument is typed in a context that all the overloads share, so their order cannot show in its type.

local attempts = require("settle.typescript.calls.attempts")
local shapes = require("settle.typescript.calls.shapes")

---What any of the attempts takes at a position.
---@param self settle.ts.Checker
---@param open settle.ts.Attempt[]
---@param position integer
---@param view (fun(inference: settle.ts.Inference, t: settle.ts.Type): settle.ts.Type)? for those that still infer
---@return settle.ts.Type
local function shared_context(self, open, position, view)
  local wanted = {}
  for _, attempt in ipairs(open) do
    local infers = view and attempt.inference
    local t = shapes.input(self, shapes.of(self, infers and attempt.declared or attempt.signature), position)
    t = t and infers and view(infers, t) or t
    -- These would swallow the others, and say nothing themselves.
    wanted[#wanted + 1] = t and t.kind ~= "any" and t.kind ~= "unknown" and t or nil
  end
  return wanted[1] and self.store:union(wanted) or self.types.unknown
end

---@param inference settle.ts.Inference
---@param t settle.ts.Type
---@return settle.ts.Type
local function known_so_far(inference, t)
  return inference:apply_known(t)
end

---@param inference settle.ts.Inference
---@param t settle.ts.Type
---@return settle.ts.Type
local function fixed_for_callback(inference, t)
  local self = inference.checker
  for _, member in ipairs(t:objects():members()) do
    for _, signature in ipairs(member:signatures()) do
      inference:apply(signature:inputs(), true)
    end
  end
  return self.store:regular(inference:apply(t))
end

---Whether `narrow` asks no less than `wide` of every argument that is typed already.
---@param self settle.ts.Checker
---@param waiting table<integer, true>
---@param count integer
---@param narrow settle.ts.Attempt
---@param wide settle.ts.Attempt
---@return boolean
local function is_as_specific(self, waiting, count, narrow, wide)
  for position = 1, count do
    local own = shapes.input(self, shapes.of(self, narrow.signature), position)
    local other = shapes.input(self, shapes.of(self, wide.signature), position)
    if not waiting[position] and own and other and not own:subtype(other) then
      return false
    end
  end
  return true
end

---The overloads that get to type the callbacks: the most specific of those that take the other arguments whole, or
---without any such, all that take a part of them.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param open settle.ts.Attempt[]
---@param waiting table<integer, true>|false The positions that are not typed yet; false to prefer no overload.
---@return settle.ts.Attempt[]
local function leaders(self, site, open, waiting)
  local weak, strong = {}, {}
  for _, attempt in ipairs(open) do
    local partial = attempts.first_round(self, site, attempt) or {}
    partial.skip_generic = true
    if attempt.inference then
      attempts.instantiate(self, site, attempt)
    end
    if not attempts.rejection(self, site, attempt.signature, "weakly_assignable", partial) then
      weak[#weak + 1] = attempt
      strong[#strong + 1] = not attempts.rejection(self, site, attempt.signature, "assignable", partial) and attempt
        or nil
    end
  end
  local best, count = {}, #site.arguments
  for _, attempt in ipairs(waiting and strong or {}) do
    local beaten = false
    for _, other in ipairs(strong) do
      beaten = beaten
        or is_as_specific(self, waiting, count, other, attempt)
          and not is_as_specific(self, waiting, count, attempt, other)
    end
    best[#best + 1] = not beaten and attempt or nil
  end
  return best[1] and best or weak[1] and weak or open
end

---Of the overloads that take a callback which has just been typed, those that ask the most of it.
---@param self settle.ts.Checker
---@param leading settle.ts.Attempt[]
---@param position integer
---@param found settle.ts.Type
---@return settle.ts.Attempt[]
local function leaders_after(self, leading, position, found)
  local taking, wanted, best = {}, {}, {}
  for _, attempt in ipairs(leading) do
    local input =
      shapes.input(self, shapes.of(self, attempt.inference and attempt.declared or attempt.signature), position)
    wanted[attempt] = input and attempt.inference and attempt.inference:apply(input) or input
    taking[#taking + 1] = input and found:assignable(wanted[attempt]) and attempt or nil
  end
  for _, attempt in ipairs(taking) do
    local beaten = false
    for _, other in ipairs(taking) do
      beaten = beaten or wanted[other]:assignable(wanted[attempt]) and not wanted[attempt]:assignable(wanted[other])
    end
    best[#best + 1] = not beaten and attempt or nil
  end
  return best[1] and best or leading
end

---Types every argument once, in a context that does not depend on the order of `open`.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param open settle.ts.Attempt[]
---@param all_lead boolean?
local function type_together(self, site, open, all_lead)
  local waiting = {}
  for position, argument in ipairs(site.arguments) do
    local mode = { skip_sensitive = true, skip_generic = true }
    local found = self:check_expression(argument, shared_context(self, open, position, known_so_far), mode)
    waiting[position] = found.generic and found:mentions(self.blank) or nil
  end
  local leading = next(waiting) and leaders(self, site, open, not all_lead and waiting) or {}
  for position, argument in ipairs(site.arguments) do
    if waiting[position] and not leading[2] then
      attempts.complete(self, site, leading[1], "assignable", false)
      return
    elseif waiting[position] then
      local context =
        shared_context(self, leading, position, self:is_sensitive(argument) and fixed_for_callback or known_so_far)
      local found = self:check_expression(argument, context, { any_overload = true })
      for _, attempt in ipairs(leading) do
        local wanted = attempt.inference and shapes.input(self, shapes.of(self, attempt.declared), position)
        if wanted then
          attempt.inference:infer(found, wanted)
        end
      end
      leading = all_lead and leading or leaders_after(self, leading, position, found)
    end
  end
end

---A signature that takes exactly the arguments of this call as the attempt does. It has no row when something other
---than the type of an argument rules it out.
---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param attempt settle.ts.Attempt
---@param found settle.ts.Type[]
---@return settle.ts.Type?
local function row_of(self, site, attempt, found)
  local shape, parameters = shapes.of(self, attempt.signature), {}
  local rejection = attempts.rejection(self, site, attempt.signature, "assignable")
  local is_packed = rejection and shape.packed and (rejection.position or 0) > #shape.fixed
  if rejection and (rejection.reason == "receiver" or is_packed) then
    attempt.rejection = rejection
    return nil
  end
  for position, t in ipairs(found) do
    local wanted = shape.fixed[position] or shape.element or t
    if rejection and self:excess_in(t, wanted) then
      attempt.rejection =
        { reason = "argument", node = site.arguments[position], position = position, found = t, target = wanted }
      return nil
    end
    -- An argument that fits in the attempt's own context fits, whatever its type in the shared one.
    local fits = not rejection or position < rejection.position
    parameters[position] = { name = "_" .. position, type = fits and not t:assignable(wanted) and t or wanted }
  end
  return self.store:signature({ parameters = parameters, result = self.types.unknown })
end

---@param self settle.ts.Checker
---@param site settle.ts.Site
---@param signatures settle.ts.Type[]
---@param indexes integer[]
---@param all_lead boolean? Every signature that the other arguments allow may be the one that calls a callback.
---@return table
return function(self, site, signatures, indexes, all_lead)
  local rows, open = { _attempts = {}, indexes = {}, arguments = {} }, {}
  for _, index in ipairs(indexes) do
    local attempt = attempts.begin(self, site, signatures[index], index)
    rows._attempts[index], open[#open + 1] = attempt, not attempt.rejection and attempt or nil
    if attempt.inference then
      attempt.inference.cuts = true
    end
  end
  if open[2] then
    type_together(self, site, open, all_lead)
    site.sensitive = false
  end
  local kept = {}
  for _, attempt in ipairs(open) do
    attempt.rejection = nil
    attempts.complete(self, site, attempt, "assignable", false)
    if not attempt.rejection or attempt.rejection.node then
      attempt.rejection, kept[#kept + 1] = nil, attempt
    end
  end
  for position, argument in ipairs(site.arguments) do
    rows.arguments[position] =
      self:check_expression(argument, kept[1] and shared_context(self, kept, position) or self.types.error)
  end
  local calls = {}
  for _, attempt in ipairs(kept) do
    local row = row_of(self, site, attempt, rows.arguments)
    if row then
      calls[#calls + 1], rows.indexes[#calls + 1] = row, attempt.index
    end
  end
  rows.rows = self.store:record({ calls = calls })
  return rows
end
