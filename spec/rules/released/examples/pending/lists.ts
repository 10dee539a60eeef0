// rules: ./readonly-cycles.lua
interface Digits { readonly head: 0 | 1; readonly tail: Digits }
interface Numbers { readonly head: number; readonly tail: Numbers }
interface Editable { readonly head: number; tail: Editable }

declare const digits: Digits;
const viewed: Numbers = digits;
const edited: Editable = digits; // error not-assignable
