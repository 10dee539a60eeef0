// rules: tsc,ranges exact,ranges
type Percent = range 0 to 100;
declare const share: Percent, tilt: range -90 to 90, n: number, step: 1 | 2;
const half: Percent = 50.5;
const below: Percent = -1; // error not-assignable
const wide: Percent = n; // error not-assignable
const steep: range -90 to 90 = -90;
const rest = 100 - share; // type rest: range 0 to 100
const scaled = tilt * step; // type scaled: range -180 to 180
const halved = share / 2; // type halved: range 0 to 50
const unknown = share / tilt; // type unknown: number
let total = share + share; // type total: number
let kept = share; // type kept: range 0 to 100
kept += 1; // error not-assignable
const stored = { sum: share + 1 }; // type stored: { sum: number }
const record: { share: Percent } = { share: 100 - share };
if (n >= 0 && 100 >= n) { const fits: Percent = n; let copy = n; copy = -1; }
function clamp(v: number): Percent { if (v < 0) return 0; if (v > 100) return 100; return v; }
function leaky(v: number): Percent { if (v < 0) return 0; return v; } // error not-assignable
const negated = -share; // type negated: range -100 to 0
enum Level { Low = 10, Over = 110 }
const levels: Percent[] = [Level.Low, Level.Over]; // error not-assignable
if (tilt < 0) {} else { const up: range 0 to 90 = tilt; }
if (n > 0) {}
const after = n; // type after: number
share === 101; // error no-overlap
declare const point: range 3 to 3, apart: Percent & range 200 to 300; // type point: 3 // type apart: never
type Backwards = range 2 to 1; // error invalid-type
declare function keep<T extends Percent>(value: T): T[];
const list = keep(7); // type list: 7[]
const list2 = ["a"][share];
export {};
