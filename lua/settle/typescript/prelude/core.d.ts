// Settle's small standard library, part 1: primitives, functions, objects, errors, promises and the utility types.
// It is used when no TypeScript is installed, and covers what small programs need.

type PropertyKey = string | number | symbol;

type Partial<T> = { [K in keyof T]?: T[K] };
type Required<T> = { [K in keyof T]-?: T[K] };
type Readonly<T> = { readonly [K in keyof T]: T[K] };
type Pick<T, Keys extends keyof T> = { [K in Keys]: T[K] };
type Omit<T, Keys extends PropertyKey> = Pick<T, Exclude<keyof T, Keys>>;
type Record<Keys extends PropertyKey, Value> = { [K in Keys]: Value };
type Exclude<T, Unwanted> = T extends Unwanted ? never : T;
type Extract<T, Wanted> = T extends Wanted ? T : never;
type NonNullable<T> = T & {};
type Parameters<F extends (...all: any) => any> = F extends (...all: infer All) => any ? All : never;
type ReturnType<F extends (...all: any) => any> = F extends (...all: any) => infer Result ? Result : any;
type ConstructorParameters<C extends abstract new (...all: any) => any> =
  C extends abstract new (...all: infer All) => any ? All : never;
type InstanceType<C extends abstract new (...all: any) => any> =
  C extends abstract new (...all: any) => infer Made ? Made : any;
type ThisParameterType<F> = F extends (this: infer Self, ...all: never) => any ? Self : unknown;
type OmitThisParameter<F> = unknown extends ThisParameterType<F> ? F
  : F extends (...all: infer All) => infer Result ? (...all: All) => Result : F;
type Awaited<T> = T extends null | undefined ? T
  : T extends object & { then(done: infer Done, ...others: infer _): any }
    ? Done extends (value: infer Value, ...others: infer _) => any ? Awaited<Value> : never
    : T;
type Uppercase<Text extends string> = intrinsic;
type Lowercase<Text extends string> = intrinsic;
type Capitalize<Text extends string> = intrinsic;
type Uncapitalize<Text extends string> = intrinsic;
type NoInfer<T> = intrinsic;
interface ThisType<Self> {}

declare var NaN: number;
declare var Infinity: number;
declare function parseInt(text: string, base?: number): number;
declare function parseFloat(text: string): number;
declare function isNaN(value: number): boolean;
declare function isFinite(value: number): boolean;
declare function encodeURI(text: string): string;
declare function decodeURI(text: string): string;
declare function encodeURIComponent(part: string | number | boolean): string;
declare function decodeURIComponent(part: string): string;

interface Object {
  constructor: Function;
  toString(): string;
  toLocaleString(): string;
  valueOf(): Object;
  hasOwnProperty(key: PropertyKey): boolean;
  isPrototypeOf(other: Object): boolean;
  propertyIsEnumerable(key: PropertyKey): boolean;
}
interface PropertyDescriptor {
  value?: any;
  writable?: boolean;
  enumerable?: boolean;
  configurable?: boolean;
  get?(): any;
  set?(value: any): void;
}
interface ObjectConstructor {
  new (value?: any): Object;
  (value?: any): any;
  readonly prototype: Object;
  keys(object: {}): string[];
  values<T>(object: { [key: string]: T } | ArrayLike<T>): T[];
  values(object: {}): any[];
  entries<T>(object: { [key: string]: T } | ArrayLike<T>): [string, T][];
  entries(object: {}): [string, any][];
  fromEntries<T = any>(entries: Iterable<readonly [PropertyKey, T]>): { [key: string]: T };
  fromEntries(entries: Iterable<readonly any[]>): any;
  assign<A extends {}, B>(target: A, source: B): A & B;
  assign<A extends {}, B, C>(target: A, first: B, second: C): A & B & C;
  assign(target: object, ...sources: any[]): any;
  create(prototype: object | null, properties?: object): any;
  freeze<F extends Function>(fn: F): F;
  freeze<T>(object: T): Readonly<T>;
  seal<T>(object: T): T;
  isFrozen(object: any): boolean;
  is(a: any, b: any): boolean;
  hasOwn(object: object, key: PropertyKey): boolean;
  defineProperty<T>(object: T, key: PropertyKey, descriptor: PropertyDescriptor & ThisType<any>): T;
  getOwnPropertyDescriptor(object: any, key: PropertyKey): PropertyDescriptor | undefined;
  getOwnPropertyNames(object: any): string[];
  getPrototypeOf(object: any): any;
  setPrototypeOf(object: any, prototype: object | null): any;
}
declare var Object: ObjectConstructor;

interface Function {
  readonly name: string;
  readonly length: number;
  prototype: any;
  apply(this: Function, self: any, all?: any): any;
  call(this: Function, self: any, ...all: any[]): any;
  bind(this: Function, self: any, ...first: any[]): any;
  toString(): string;
}
interface CallableFunction extends Function {
  apply<Self, Result>(this: (this: Self) => Result, self: Self): Result;
  apply<Self, All extends any[], Result>(this: (this: Self, ...all: All) => Result, self: Self, all: All): Result;
  call<Self, All extends any[], Result>(this: (this: Self, ...all: All) => Result, self: Self, ...all: All): Result;
  bind<F>(this: F, self: ThisParameterType<F>): OmitThisParameter<F>;
  bind<Self, First extends any[], Rest extends any[], Result>(
    this: (this: Self, ...all: [...First, ...Rest]) => Result, self: Self, ...first: First
  ): (...rest: Rest) => Result;
}
interface NewableFunction extends Function {}
interface FunctionConstructor {
  new (...text: string[]): Function;
  (...text: string[]): Function;
  readonly prototype: Function;
}
declare var Function: FunctionConstructor;
interface IArguments {
  [position: number]: any;
  length: number;
  callee: Function;
  [Symbol.iterator](): IterableIterator<any>;
}
interface ImportMeta {
  url: string;
}

interface Symbol {
  readonly description: string | undefined;
  toString(): string;
  valueOf(): symbol;
}
interface SymbolConstructor {
  (description?: string | number): symbol;
  for(key: string): symbol;
  keyFor(value: symbol): string | undefined;
  readonly iterator: unique symbol;
  readonly asyncIterator: unique symbol;
  readonly hasInstance: unique symbol;
  readonly toPrimitive: unique symbol;
  readonly toStringTag: unique symbol;
  readonly dispose: unique symbol;
  readonly asyncDispose: unique symbol;
}
declare var Symbol: SymbolConstructor;
interface Disposable {
  [Symbol.dispose](): void;
}
interface AsyncDisposable {
  [Symbol.asyncDispose](): PromiseLike<void>;
}

interface Boolean {
  valueOf(): boolean;
}
interface BooleanConstructor {
  new (value?: any): Boolean;
  <T>(value?: T): boolean;
  readonly prototype: Boolean;
}
declare var Boolean: BooleanConstructor;

interface Number {
  toString(base?: number): string;
  toFixed(decimals?: number): string;
  toExponential(decimals?: number): string;
  toPrecision(digits?: number): string;
  toLocaleString(locale?: string | string[], options?: object): string;
  valueOf(): number;
}
interface NumberConstructor {
  new (value?: any): Number;
  (value?: any): number;
  readonly prototype: Number;
  readonly EPSILON: number;
  readonly MAX_VALUE: number;
  readonly MIN_VALUE: number;
  readonly MAX_SAFE_INTEGER: number;
  readonly MIN_SAFE_INTEGER: number;
  readonly POSITIVE_INFINITY: number;
  readonly NEGATIVE_INFINITY: number;
  readonly NaN: number;
  isFinite(value: unknown): boolean;
  isInteger(value: unknown): boolean;
  isSafeInteger(value: unknown): boolean;
  isNaN(value: unknown): boolean;
  parseFloat(text: string): number;
  parseInt(text: string, base?: number): number;
}
declare var Number: NumberConstructor;

interface BigInt {
  toString(base?: number): string;
  valueOf(): bigint;
}
interface BigIntConstructor {
  (value: bigint | boolean | number | string): bigint;
  asIntN(bits: number, value: bigint): bigint;
  asUintN(bits: number, value: bigint): bigint;
}
declare var BigInt: BigIntConstructor;

interface String {
  readonly length: number;
  readonly [position: number]: string;
  [Symbol.iterator](): IterableIterator<string>;
  at(position: number): string | undefined;
  charAt(position: number): string;
  charCodeAt(position: number): number;
  codePointAt(position: number): number | undefined;
  concat(...others: string[]): string;
  includes(part: string, start?: number): boolean;
  startsWith(part: string, start?: number): boolean;
  endsWith(part: string, end?: number): boolean;
  indexOf(part: string, start?: number): number;
  lastIndexOf(part: string, start?: number): number;
  localeCompare(other: string, locale?: string | string[], options?: object): number;
  match(pattern: string | RegExp): RegExpMatchArray | null;
  matchAll(pattern: RegExp): IterableIterator<RegExpExecArray>;
  search(pattern: string | RegExp): number;
  replace(pattern: string | RegExp, by: string | ((found: string, ...groups: any[]) => string)): string;
  replaceAll(pattern: string | RegExp, by: string | ((found: string, ...groups: any[]) => string)): string;
  split(separator: string | RegExp, most?: number): string[];
  slice(start?: number, end?: number): string;
  substring(start: number, end?: number): string;
  substr(start: number, length?: number): string;
  padStart(length: number, filler?: string): string;
  padEnd(length: number, filler?: string): string;
  repeat(times: number): string;
  normalize(form?: string): string;
  trim(): string;
  trimStart(): string;
  trimEnd(): string;
  toLowerCase(): string;
  toUpperCase(): string;
  toLocaleLowerCase(locale?: string | string[]): string;
  toLocaleUpperCase(locale?: string | string[]): string;
  toString(): string;
  valueOf(): string;
}
interface StringConstructor {
  new (value?: any): String;
  (value?: any): string;
  readonly prototype: String;
  fromCharCode(...units: number[]): string;
  fromCodePoint(...points: number[]): string;
  raw(template: { raw: readonly string[] }, ...values: any[]): string;
}
declare var String: StringConstructor;
interface TemplateStringsArray extends ReadonlyArray<string> {
  readonly raw: readonly string[];
}

interface RegExp {
  readonly source: string;
  readonly flags: string;
  readonly global: boolean;
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  lastIndex: number;
  test(text: string): boolean;
  exec(text: string): RegExpExecArray | null;
}
interface RegExpMatchArray extends Array<string> {
  0: string;
  index?: number;
  input?: string;
  groups?: { [name: string]: string };
}
interface RegExpExecArray extends RegExpMatchArray {
  index: number;
  input: string;
}
interface RegExpConstructor {
  new (pattern: string | RegExp, flags?: string): RegExp;
  (pattern: string | RegExp, flags?: string): RegExp;
  readonly prototype: RegExp;
}
declare var RegExp: RegExpConstructor;

interface Error {
  name: string;
  message: string;
  stack?: string;
  cause?: unknown;
}
interface ErrorOptions {
  cause?: unknown;
}
interface ErrorConstructor {
  new (message?: string, options?: ErrorOptions): Error;
  (message?: string, options?: ErrorOptions): Error;
  readonly prototype: Error;
}
interface RangeError extends Error {}
interface ReferenceError extends Error {}
interface SyntaxError extends Error {}
interface TypeError extends Error {}
declare var Error: ErrorConstructor;
declare var RangeError: ErrorConstructor;
declare var ReferenceError: ErrorConstructor;
declare var SyntaxError: ErrorConstructor;
declare var TypeError: ErrorConstructor;

interface PromiseLike<T> {
  then<Done = T, Failed = never>(
    done?: ((value: T) => Done | PromiseLike<Done>) | null,
    failed?: ((reason: any) => Failed | PromiseLike<Failed>) | null
  ): PromiseLike<Done | Failed>;
}
interface Promise<T> {
  then<Done = T, Failed = never>(
    done?: ((value: T) => Done | PromiseLike<Done>) | null,
    failed?: ((reason: any) => Failed | PromiseLike<Failed>) | null
  ): Promise<Done | Failed>;
  catch<Failed = never>(failed?: ((reason: any) => Failed | PromiseLike<Failed>) | null): Promise<T | Failed>;
  finally(settled?: (() => void) | null): Promise<T>;
}
interface PromiseFulfilledResult<T> {
  status: "fulfilled";
  value: T;
}
interface PromiseRejectedResult {
  status: "rejected";
  reason: any;
}
type PromiseSettledResult<T> = PromiseFulfilledResult<T> | PromiseRejectedResult;
interface PromiseConstructor {
  new <T>(run: (resolve: (value: T | PromiseLike<T>) => void, reject: (reason?: any) => void) => void): Promise<T>;
  readonly prototype: Promise<any>;
  resolve(): Promise<void>;
  resolve<T>(value: T): Promise<Awaited<T>>;
  resolve<T>(value: T | PromiseLike<T>): Promise<Awaited<T>>;
  reject<T = never>(reason?: any): Promise<T>;
  all<All extends readonly unknown[] | []>(all: All): Promise<{ -readonly [I in keyof All]: Awaited<All[I]> }>;
  all<T>(all: Iterable<T | PromiseLike<T>>): Promise<Awaited<T>[]>;
  allSettled<All extends readonly unknown[] | []>(
    all: All
  ): Promise<{ -readonly [I in keyof All]: PromiseSettledResult<Awaited<All[I]>> }>;
  race<All extends readonly unknown[] | []>(all: All): Promise<Awaited<All[number]>>;
  any<All extends readonly unknown[] | []>(all: All): Promise<Awaited<All[number]>>;
}
declare var Promise: PromiseConstructor;
