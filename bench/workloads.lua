-- Generated programs for the whole-run benchmarks. Each grows in step with its scale, and has one type error, on its
-- last line, so that a checker that skips work is caught.

local Random = require "settle.tools.falsify.random"

--- `template` once for each n up to `count`. In it `#` is n, `@` an earlier or equal number, and `^` any number.
local function repeated(random, count, template, separator)
  local parts = {}
  for n = 1, count do
    local numbers = { ["#"] = n, ["@"] = random:integer(n), ["^"] = random:integer(count) }
    parts[n] = template:gsub("[#@^]", numbers)
  end
  return table.concat(parts, separator or "")
end

local LEDGER = [[
interface Entry# { account: string; cents: number; memo?: string; labels: readonly string[] }
type Outcome#<T> = { ok: true; value: T } | { ok: false; reason: string };
function parse#(line: string): Outcome#<Entry#> {
  const fields = line.split(","), account = fields[0], amount = fields[1];
  const cents = parseInt(amount, 10);
  if (isNaN(cents)) return { ok: false, reason: "bad amount for " + account };
  return { ok: true, value: { account, cents, labels: [] } };
}
class Ledger# {
  private readonly entries: Entry#[] = [];
  constructor(public limit: number) {}
  post(line: string): string | null {
    const outcome = parse@(line);
    if (!outcome.ok) return outcome.reason;
    if (outcome.value.cents < this.limit) this.entries.push(outcome.value);
    return null;
  }
  accounts() { return this.entries.filter(entry => entry.memo !== undefined).map(entry => entry.account); }
}
const width#: number = new Ledger#(#).accounts().join(", ").length;
]]

local SHIFTS = [[
array [Day] of var 0..3: shift#;
var 0..21: load# = sum (d in Day) (shift#[d]);
constraint forall (d in Day where d > 1) (shift#[d - 1] = 3 -> shift#[d] = 0);
constraint exists (d in Day) (shift#[d] != shift@[d]) \/ load# <= max(load@, 4);
]]

---@type { name: string, write: fun(random: settle.Random, scale: number): string }[]
local WORKLOADS = {
  {
    name = "application.ts",
    write = function(random, scale)
      return repeated(random, 500 * scale, LEDGER)
    end,
  },
  {
    name = "literals.ts",
    write = function(random, scale)
      local use = 'function use#(icon: Icon): Icon { return icon === "icon^" ? "icon#" : icon; }\n'
      return ("type Icon = %s;\n"):format(repeated(random, 3000 * scale, '"icon#"', " | "))
        .. repeated(random, 200 * scale, use)
    end,
  },
  {
    name = "tagged.ts",
    write = function(random, scale)
      local count = 1000 * scale
      local pair = 'interface Sent# { head: { op: "op#" }; at: number }\ninterface Seen# { head: { op: "op#" } }\n'
      return repeated(random, count, pair)
        .. ("declare const sent: %s;\n"):format(repeated(random, count, "Sent#", " | "))
        .. ("const seen: %s = sent;\n"):format(repeated(random, count, "Seen#", " | "))
    end,
  },
  {
    name = "cyclic.ts",
    write = function(random, scale)
      local rings = {}
      for ring = 1, 40 * scale do
        local nodes = "interface Full$_# { size: 0; back: Full$_@; far: Full$_^[] }\n"
          .. "interface View$_# { size: number; back: View$_@; far: View$_^[] }\n"
        local check = "declare const full$: Full$_30;\nconst view$: View$_30 = full$;\n"
        rings[ring] = (repeated(random, 30, nodes) .. check):gsub("%$", tostring(ring))
      end
      return table.concat(rings)
    end,
  },
  {
    name = "overloads.ts",
    write = function(random, scale)
      local count = 300 * scale
      local text = repeated(random, count, 'declare function get(path: "/r#", id: number): { r#: string };\n')
      for round = 1, 6 do
        text = text .. repeated(random, count, ('const got%d_#: string = get("/r^", #).r^;\n'):format(round))
      end
      return text
    end,
  },
  {
    name = "roster.mzn",
    write = function(random, scale)
      return "set of int: Day = 1..7;\n" .. repeated(random, 1000 * scale, SHIFTS)
    end,
  },
}

local MISTAKES = { ts = "const mistake: string = 0;\n", mzn = 'int: mistake = "zero";\n' }

--- Every workload at one scale.
---@param scale number
---@return { name: string, language: "ts"|"mzn", text: string }[]
return function(scale)
  local files = {}
  for index, workload in ipairs(WORKLOADS) do
    local language = workload.name:match("%w+$")
    local text = workload.write(Random.new(index), scale) .. MISTAKES[language]
    files[index] = { name = workload.name, language = language, text = text }
  end
  return files
end
