-- A layer for overloads that were written with their order in mind. A wide argument still reaches several of them.
return {
  description = "Each combination of arguments goes to the first overload that takes it",
  language = "typescript",
  settings = { overloads = "reached" },
}
