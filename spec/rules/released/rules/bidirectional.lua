-- Jake Donham's "Reconstructing TypeScript, part 2: functions and function calls", where it departs from tsc.
return {
  description = "Function subtyping needs equal arity, and a checked function ignores its parameter annotations",
  language = "typescript",
  base = true,
  extends = "tsc",
  settings = {
    equal_arity = true,
    method_bivariance = false,
    parameter_annotations = "ignored",
  },
}
