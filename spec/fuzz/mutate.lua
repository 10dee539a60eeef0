-- A mutation fuzzer for both front ends. It edits the project's own examples, and the snippets in its specs and docs,
-- and checks each mutant under a random rule set. A crash, an internal error or a hang is a finding: it is shrunk and
-- saved. `make fuzz` runs it from the root of the checkout.
--
-- Mutants are checked in worker processes, each of which saves a mutant before it starts on it. So whatever ends a
-- worker leaves the input behind.

local Random = require "settle.tools.falsify.random"
local lfs = require "lfs"
local mutations = require "spec.fuzz.mutations"
local seeds = require "spec.fuzz.seeds"
local shell = require "spec.support.shell"
local trial = require "spec.fuzz.trial"

local parser = require "argparse"("mutate.lua", "Mutates the examples and checks them.")
parser:option("--seconds", "How long to run.", "60", tonumber)
parser:option("--seed", "The seed of the first worker.", "1", tonumber)
parser:option("--out", "The folder for findings.", "build/fuzz")
parser:option("--inputs", "A folder of other files to start from."):count("*")
parser:flag("--worker"):hidden(true)
parser:option("--replay", "Check one saved finding, and print what goes wrong.")
local args = parser:parse()

local WORKER_SECONDS, HANG_SECONDS = 20, 10

--- A finding's name says how to check it: FAULT.RULES.EXTENSION.
local function path_of(name, rules, extension)
  return ("%s/%s.%s.%s"):format(args.out, name, rules, extension)
end

local function slug(fault)
  return (fault:gsub("%W+", "-"):sub(1, 90))
end

local function is_known(fault)
  for name in lfs.dir(args.out) do
    if name:match("^[^.]*") == slug(fault) then
      return true
    end
  end
  return false
end

local function work()
  local random, inputs, count = Random.new(args.seed), seeds.gather(args.inputs), 0
  local deadline = os.time() + args.seconds
  while os.time() < deadline do
    local extension = random:chance(70) and "ts" or "mzn"
    local text = mutations.mutate(random, random:pick(inputs[extension]), random:pick(inputs[extension]))
    local rules = random:pick(trial.RULES[extension])
    local current = path_of("current", rules, extension)
    shell.write(current, text)
    local fault, parsed = trial.fault(text, extension, rules)
    -- Edits add up, and the pool still reaches the checker.
    if parsed and not fault and seeds.is_usable(text) then
      table.insert(inputs[extension], text)
    elseif fault and not is_known(fault) then
      local small = mutations.shrink(text, function(smaller)
        return trial.fault(smaller, extension, rules) == fault
      end)
      shell.write(path_of(slug(fault), rules, extension), small)
      print("finding: " .. path_of(slug(fault), rules, extension))
    end
    os.remove(current)
    count = count + 1
  end
  print("mutants: " .. count)
end

local function run_self(seconds, arguments)
  for _, folder in ipairs(args.inputs) do
    arguments = arguments .. " --inputs " .. shell.quote(folder)
  end
  local command = "timeout %d %s spec/fuzz/mutate.lua --out %s %s"
  return shell.run(command:format(seconds, shell.quote(shell.interpreter()), shell.quote(args.out), arguments))
end

--- Keeps the mutant that a worker died on, if it also ends a process of its own.
local function keep_last_mutant(seed)
  for name in lfs.dir(args.out) do
    local rules, extension = name:match("^current%.(.*)%.(%a+)$")
    if rules then
      local current = args.out .. "/" .. name
      local _, status = run_self(HANG_SECONDS, "--replay " .. shell.quote(current))
      local kind = status == 124 and "hang" or status > 1 and "crash" or "died-in-a-long-run"
      local kept = path_of(kind .. "-" .. seed, rules, extension)
      os.rename(current, kept)
      return "finding: " .. kept .. "\n"
    end
  end
  return "finding: a worker failed before its first mutant\n"
end

local function supervise()
  shell.run("mkdir -p " .. shell.quote(args.out))
  local deadline, seed, mutants, findings = os.time() + args.seconds, args.seed, 0, 0
  while os.time() < deadline do
    local seconds = math.min(WORKER_SECONDS, deadline - os.time())
    local output, status =
      run_self(seconds + 6 * HANG_SECONDS, ("--worker --seed %d --seconds %d"):format(seed, seconds))
    output = status == 0 and output or output .. keep_last_mutant(seed)
    mutants = mutants + (tonumber(output:match("mutants: (%d+)")) or 0)
    findings, seed = findings + select(2, output:gsub("finding: ", "")), seed + 1
    io.write((output:gsub("mutants: %d+\n", ""))):flush()
  end
  print(("%d mutants, %d new findings"):format(mutants, findings))
  return findings == 0
end

if args.replay then
  local rules, extension = args.replay:match("%.([^./]*)%.(%a+)$")
  local fault = trial.fault(shell.read(args.replay), extension, rules)
  print(fault or "no fault")
  os.exit(fault and 1 or 0)
elseif args.worker then
  io.stdout:setvbuf("line")
  work()
else
  os.exit(supervise() and 0 or 1)
end
