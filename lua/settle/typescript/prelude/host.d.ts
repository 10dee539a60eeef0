// Settle's small standard library, part 3: Math, JSON, dates, and what browsers and servers both provide.

interface Math {
  readonly E: number;
  readonly LN2: number;
  readonly LN10: number;
  readonly LOG2E: number;
  readonly LOG10E: number;
  readonly PI: number;
  readonly SQRT2: number;
  readonly SQRT1_2: number;
  abs(x: number): number;
  sign(x: number): number;
  floor(x: number): number;
  ceil(x: number): number;
  round(x: number): number;
  trunc(x: number): number;
  fround(x: number): number;
  sqrt(x: number): number;
  cbrt(x: number): number;
  exp(x: number): number;
  log(x: number): number;
  log2(x: number): number;
  log10(x: number): number;
  sin(x: number): number;
  cos(x: number): number;
  tan(x: number): number;
  asin(x: number): number;
  acos(x: number): number;
  atan(x: number): number;
  sinh(x: number): number;
  cosh(x: number): number;
  tanh(x: number): number;
  clz32(x: number): number;
  atan2(y: number, x: number): number;
  pow(base: number, exponent: number): number;
  imul(a: number, b: number): number;
  hypot(...sides: number[]): number;
  min(...values: number[]): number;
  max(...values: number[]): number;
  random(): number;
}
declare var Math: Math;

interface JSON {
  parse(text: string, revive?: (key: string, value: any) => any): any;
  stringify(
    value: any,
    replace?: ((key: string, value: any) => any) | (string | number)[] | null,
    indent?: string | number
  ): string;
}
declare var JSON: JSON;

interface Date {
  getTime(): number;
  setTime(milliseconds: number): number;
  getTimezoneOffset(): number;
  getFullYear(): number;
  getMonth(): number;
  getDate(): number;
  getHours(): number;
  getMinutes(): number;
  getSeconds(): number;
  getMilliseconds(): number;
  getDay(): number;
  getUTCFullYear(): number;
  getUTCMonth(): number;
  getUTCDate(): number;
  getUTCHours(): number;
  getUTCMinutes(): number;
  getUTCSeconds(): number;
  getUTCMilliseconds(): number;
  getUTCDay(): number;
  setFullYear(value: number, ...smaller: number[]): number;
  setMonth(value: number, ...smaller: number[]): number;
  setDate(value: number, ...smaller: number[]): number;
  setHours(value: number, ...smaller: number[]): number;
  setMinutes(value: number, ...smaller: number[]): number;
  setSeconds(value: number, ...smaller: number[]): number;
  setMilliseconds(value: number, ...smaller: number[]): number;
  toISOString(): string;
  toJSON(): string;
  toDateString(): string;
  toTimeString(): string;
  toUTCString(): string;
  toLocaleString(locale?: string | string[], options?: object): string;
  toLocaleDateString(locale?: string | string[], options?: object): string;
  toLocaleTimeString(locale?: string | string[], options?: object): string;
  toString(): string;
  valueOf(): number;
}
interface DateConstructor {
  new (moment?: number | string | Date): Date;
  new (year: number, month: number, ...smaller: number[]): Date;
  (): string;
  readonly prototype: Date;
  now(): number;
  parse(text: string): number;
  UTC(year: number, ...smaller: number[]): number;
}
declare var Date: DateConstructor;

interface Console {
  log(...values: any[]): void;
  info(...values: any[]): void;
  warn(...values: any[]): void;
  error(...values: any[]): void;
  debug(...values: any[]): void;
  trace(...values: any[]): void;
  table(rows?: any, columns?: string[]): void;
  assert(condition?: boolean, ...values: any[]): void;
  time(label?: string): void;
  timeEnd(label?: string): void;
}
declare var console: Console;

declare function setTimeout(run: (...all: any[]) => void, milliseconds?: number, ...all: any[]): number;
declare function setInterval(run: (...all: any[]) => void, milliseconds?: number, ...all: any[]): number;
declare function clearTimeout(timer: number | undefined): void;
declare function clearInterval(timer: number | undefined): void;
declare function queueMicrotask(run: () => void): void;
declare function structuredClone<T>(value: T): T;
