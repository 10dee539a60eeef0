// rules: tsc,throws exact,throws
class Timeout { seconds = 1 }
class Refused { reason = "" }
declare function connect(): number throws Timeout | Refused;
interface Port { open(): void throws Refused }
declare const port: Port, some: Port | { open(): void throws Timeout };
function declares(): number throws Timeout | Refused { port.open(); return connect() + 1; }
function partly(): number throws Timeout { return connect(); } // error throws
function unions(): void throws Refused { some.open(); } // error throws
function raises() { throw new Timeout(); } // error throws
function spells(): void throws "oops" { throw "oops"; }
function rethrows(trouble: any) { throw trouble; }
function fails() { throw new RangeError("a fault of the program needs no clause"); }
function catches() {
  try { connect(); } catch (e) { const seen: Timeout | Refused = e; } // type e: Timeout | Refused
  try { try { connect(); } catch { port.open(); } } catch (inner) {} // type inner: Refused
  try { JSON.parse(""); } catch (anything) {} // type anything: unknown
  try { connect(); } finally {} // error throws
  try { connect(); } catch (again) { throw again; } // error throws
  try { [1].forEach(() => { port.open(); }); } catch {} // error throws
}
const later: () => void throws Refused = () => port.open();
const quiet: () => void = connect; // error not-assignable
const more: () => number throws Timeout = () => 1;
declare function retry<T, E>(work: () => T throws E): T throws E;
function retries(): number throws Timeout { return retry(more); }
function forgets() { retry(more); } // error throws
function harmless() { retry(() => 1); }
const written = (): void throws Refused => port.open(); // type written: () => void throws Refused
declare const result: ReturnType<typeof connect>; // type result: number
async function fetches(): Promise<number> throws Timeout { return more(); }
export {};
