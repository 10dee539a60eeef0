-- TypeScript 5.9 with --strict. The settings below are the defaults; they are spelt out because they are where the
-- other rule sets depart from it.
return {
  description = "TypeScript 5.9 --strict: the first overload that takes all of the arguments wins",
  language = "typescript",
  base = true,
  settings = {
    overloads = "first",
    union_calls = "combined",
    union_writes = "some",
    comparisons = "comparable",
    split = "tags",
    expansion = "accept",
  },
}
