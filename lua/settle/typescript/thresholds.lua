-- Internal. The sizes above which the checker takes a fast path. None may change an answer:
-- spec/one_answer/fast_paths_spec.lua checks generated programs with each one always taken, and never.

return {
  overloads = 4, -- The core matches plain arguments against all of them at once.
  chain_links = 24, -- A chain such as `a.b().c` is checked from its start, without recursion.
  members_halved = 16, -- A property of a union is merged from those of its halves.
  members_named = 32, -- A guard's type is compared only with the members that have its tags.
  members_tagged = 8, -- The core narrows a union by its tag.
  literals_shared = 32, -- A union of literals shares its walk through the flow graph with those that contain it.
}
