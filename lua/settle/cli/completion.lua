-- Internal. `settle completion`: a completion script for a shell, which argparse makes from the verbs' own flags.

return {
  summary = "Print a completion script for bash, zsh or fish.",
  example = 'eval "$(settle completion bash)"',
  configure = function(command)
    command:argument("shell", "The shell."):choices({ "bash", "zsh", "fish" })
  end,
  run = function(args, console)
    local parser = require("settle.cli").parser()
    console:write(parser["get_" .. args.shell .. "_complete"](parser))
    return 0
  end,
}
