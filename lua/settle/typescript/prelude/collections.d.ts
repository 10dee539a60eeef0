// Settle's small standard library, part 2: iterators, arrays, maps and sets.

interface IteratorYieldResult<T> {
  done?: false;
  value: T;
}
interface IteratorReturnResult<Last> {
  done: true;
  value: Last;
}
type IteratorResult<T, Last = any> = IteratorYieldResult<T> | IteratorReturnResult<Last>;

interface Iterator<T, Last = any, Sent = any> {
  next(...sent: [] | [Sent]): IteratorResult<T, Last>;
  return?(value?: Last): IteratorResult<T, Last>;
  throw?(reason?: any): IteratorResult<T, Last>;
}
interface Iterable<T, Last = any, Sent = any> {
  [Symbol.iterator](): Iterator<T, Last, Sent>;
}
interface IterableIterator<T, Last = any, Sent = any> extends Iterator<T, Last, Sent> {
  [Symbol.iterator](): IterableIterator<T, Last, Sent>;
}
interface Generator<T = unknown, Last = any, Sent = any> {
  next(...sent: [] | [Sent]): IteratorResult<T, Last>;
  return(value: Last): IteratorResult<T, Last>;
  throw(reason: any): IteratorResult<T, Last>;
  [Symbol.iterator](): Generator<T, Last, Sent>;
}

interface AsyncIterator<T, Last = any, Sent = any> {
  next(...sent: [] | [Sent]): Promise<IteratorResult<T, Last>>;
  return?(value?: Last | PromiseLike<Last>): Promise<IteratorResult<T, Last>>;
  throw?(reason?: any): Promise<IteratorResult<T, Last>>;
}
interface AsyncIterable<T, Last = any, Sent = any> {
  [Symbol.asyncIterator](): AsyncIterator<T, Last, Sent>;
}
interface AsyncIterableIterator<T, Last = any, Sent = any> extends AsyncIterator<T, Last, Sent> {
  [Symbol.asyncIterator](): AsyncIterableIterator<T, Last, Sent>;
}
interface AsyncGenerator<T = unknown, Last = any, Sent = any> {
  next(...sent: [] | [Sent]): Promise<IteratorResult<T, Last>>;
  return(value: Last | PromiseLike<Last>): Promise<IteratorResult<T, Last>>;
  throw(reason: any): Promise<IteratorResult<T, Last>>;
  [Symbol.asyncIterator](): AsyncGenerator<T, Last, Sent>;
}

interface ArrayLike<T> {
  readonly length: number;
  readonly [position: number]: T;
}
interface ConcatArray<T> extends ArrayLike<T> {
  slice(start?: number, end?: number): T[];
}
type FlatOnce<List> = List extends readonly (infer Item)[] ? (Item extends readonly (infer Inner)[] ? Inner : Item) : never;

interface ReadonlyArray<T> {
  readonly length: number;
  readonly [position: number]: T;
  [Symbol.iterator](): IterableIterator<T>;
  keys(): IterableIterator<number>;
  values(): IterableIterator<T>;
  entries(): IterableIterator<[number, T]>;
  at(position: number): T | undefined;
  includes(item: T, start?: number): boolean;
  indexOf(item: T, start?: number): number;
  lastIndexOf(item: T, start?: number): number;
  join(separator?: string): string;
  toString(): string;
  slice(start?: number, end?: number): T[];
  concat(...others: (T | ConcatArray<T>)[]): T[];
  forEach(visit: (item: T, position: number, all: readonly T[]) => void): void;
  map<U>(change: (item: T, position: number, all: readonly T[]) => U): U[];
  flatMap<U>(change: (item: T, position: number, all: readonly T[]) => U | readonly U[]): U[];
  flat<Self>(this: Self): FlatOnce<Self>[];
  flat(depth: number): any[];
  filter<Kept extends T>(test: (item: T, position: number, all: readonly T[]) => item is Kept): Kept[];
  filter(test: (item: T, position: number, all: readonly T[]) => unknown): T[];
  find<Kept extends T>(test: (item: T, position: number, all: readonly T[]) => item is Kept): Kept | undefined;
  find(test: (item: T, position: number, all: readonly T[]) => unknown): T | undefined;
  findLast(test: (item: T, position: number, all: readonly T[]) => unknown): T | undefined;
  findIndex(test: (item: T, position: number, all: readonly T[]) => unknown): number;
  some(test: (item: T, position: number, all: readonly T[]) => unknown): boolean;
  every<Kept extends T>(test: (item: T, position: number, all: readonly T[]) => item is Kept): this is readonly Kept[];
  every(test: (item: T, position: number, all: readonly T[]) => unknown): boolean;
  reduce(add: (total: T, item: T, position: number, all: readonly T[]) => T): T;
  reduce(add: (total: T, item: T, position: number, all: readonly T[]) => T, first: T): T;
  reduce<Total>(add: (total: Total, item: T, position: number, all: readonly T[]) => Total, first: Total): Total;
  reduceRight(add: (total: T, item: T, position: number, all: readonly T[]) => T): T;
  reduceRight(add: (total: T, item: T, position: number, all: readonly T[]) => T, first: T): T;
  reduceRight<Total>(add: (total: Total, item: T, position: number, all: readonly T[]) => Total, first: Total): Total;
  toSorted(compare?: (a: T, b: T) => number): T[];
  toReversed(): T[];
}

interface Array<T> {
  length: number;
  [position: number]: T;
  [Symbol.iterator](): IterableIterator<T>;
  keys(): IterableIterator<number>;
  values(): IterableIterator<T>;
  entries(): IterableIterator<[number, T]>;
  at(position: number): T | undefined;
  includes(item: T, start?: number): boolean;
  indexOf(item: T, start?: number): number;
  lastIndexOf(item: T, start?: number): number;
  join(separator?: string): string;
  toString(): string;
  slice(start?: number, end?: number): T[];
  concat(...others: (T | ConcatArray<T>)[]): T[];
  forEach(visit: (item: T, position: number, all: T[]) => void): void;
  map<U>(change: (item: T, position: number, all: T[]) => U): U[];
  flatMap<U>(change: (item: T, position: number, all: T[]) => U | readonly U[]): U[];
  flat<Self>(this: Self): FlatOnce<Self>[];
  flat(depth: number): any[];
  filter<Kept extends T>(test: (item: T, position: number, all: T[]) => item is Kept): Kept[];
  filter(test: (item: T, position: number, all: T[]) => unknown): T[];
  find<Kept extends T>(test: (item: T, position: number, all: T[]) => item is Kept): Kept | undefined;
  find(test: (item: T, position: number, all: T[]) => unknown): T | undefined;
  findLast(test: (item: T, position: number, all: T[]) => unknown): T | undefined;
  findIndex(test: (item: T, position: number, all: T[]) => unknown): number;
  some(test: (item: T, position: number, all: T[]) => unknown): boolean;
  every<Kept extends T>(test: (item: T, position: number, all: T[]) => item is Kept): this is Kept[];
  every(test: (item: T, position: number, all: T[]) => unknown): boolean;
  reduce(add: (total: T, item: T, position: number, all: T[]) => T): T;
  reduce(add: (total: T, item: T, position: number, all: T[]) => T, first: T): T;
  reduce<Total>(add: (total: Total, item: T, position: number, all: T[]) => Total, first: Total): Total;
  reduceRight(add: (total: T, item: T, position: number, all: T[]) => T): T;
  reduceRight(add: (total: T, item: T, position: number, all: T[]) => T, first: T): T;
  reduceRight<Total>(add: (total: Total, item: T, position: number, all: T[]) => Total, first: Total): Total;
  toSorted(compare?: (a: T, b: T) => number): T[];
  toReversed(): T[];
  push(...items: T[]): number;
  pop(): T | undefined;
  unshift(...items: T[]): number;
  shift(): T | undefined;
  splice(start: number, removed?: number, ...items: T[]): T[];
  fill(item: T, start?: number, end?: number): this;
  sort(compare?: (a: T, b: T) => number): this;
  reverse(): T[];
}
interface ArrayConstructor {
  new (length?: number): any[];
  new <T>(length: number): T[];
  new <T>(...items: T[]): T[];
  (length?: number): any[];
  <T>(length: number): T[];
  <T>(...items: T[]): T[];
  readonly prototype: any[];
  isArray(value: any): value is any[];
  of<T>(...items: T[]): T[];
  from<T>(items: Iterable<T> | ArrayLike<T>): T[];
  from<T, U>(items: Iterable<T> | ArrayLike<T>, change: (item: T, position: number) => U): U[];
}
declare var Array: ArrayConstructor;

interface ReadonlyMap<K, V> {
  readonly size: number;
  get(key: K): V | undefined;
  has(key: K): boolean;
  forEach(visit: (value: V, key: K, all: ReadonlyMap<K, V>) => void): void;
  keys(): IterableIterator<K>;
  values(): IterableIterator<V>;
  entries(): IterableIterator<[K, V]>;
  [Symbol.iterator](): IterableIterator<[K, V]>;
}
// Map and Set repeat the members of their readonly forms, so that a script sees `Map.get` as it does in the real library.
interface Map<K, V> {
  readonly size: number;
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): this;
  delete(key: K): boolean;
  clear(): void;
  forEach(visit: (value: V, key: K, all: Map<K, V>) => void): void;
  keys(): IterableIterator<K>;
  values(): IterableIterator<V>;
  entries(): IterableIterator<[K, V]>;
  [Symbol.iterator](): IterableIterator<[K, V]>;
}
interface MapConstructor {
  new (): Map<any, any>;
  new <K, V>(entries?: readonly (readonly [K, V])[] | null): Map<K, V>;
  new <K, V>(entries?: Iterable<readonly [K, V]> | null): Map<K, V>;
  readonly prototype: Map<any, any>;
}
declare var Map: MapConstructor;

interface ReadonlySet<T> {
  readonly size: number;
  has(item: T): boolean;
  forEach(visit: (item: T, again: T, all: ReadonlySet<T>) => void): void;
  keys(): IterableIterator<T>;
  values(): IterableIterator<T>;
  entries(): IterableIterator<[T, T]>;
  [Symbol.iterator](): IterableIterator<T>;
}
interface Set<T> {
  readonly size: number;
  has(item: T): boolean;
  add(item: T): this;
  delete(item: T): boolean;
  clear(): void;
  forEach(visit: (item: T, again: T, all: Set<T>) => void): void;
  keys(): IterableIterator<T>;
  values(): IterableIterator<T>;
  entries(): IterableIterator<[T, T]>;
  [Symbol.iterator](): IterableIterator<T>;
}
interface SetConstructor {
  new <T = any>(items?: readonly T[] | null): Set<T>;
  new <T>(items?: Iterable<T> | null): Set<T>;
  readonly prototype: Set<any>;
}
declare var Set: SetConstructor;

interface WeakMap<K extends object, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): this;
  delete(key: K): boolean;
}
declare var WeakMap: { new <K extends object = object, V = any>(entries?: Iterable<readonly [K, V]>): WeakMap<K, V> };

interface WeakSet<T extends object> {
  has(item: T): boolean;
  add(item: T): this;
  delete(item: T): boolean;
}
declare var WeakSet: { new <T extends object = object>(items?: Iterable<T>): WeakSet<T> };
