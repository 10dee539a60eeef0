// rules: ./friendly.lua
declare function next(state: "open", action: "close"): "closed";
declare function next(state: "closed", action: "open" | "close"): "open" | "closed";

declare const state: "open" | "closed";
declare const action: "open" | "close";
next(state, action); // error uncovered-call
const ajar = state === "opened"; // warning no-overlap
