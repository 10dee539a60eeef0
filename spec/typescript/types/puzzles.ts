// Type-level puzzles for equal_spec.lua. tsc 5.9 accepts this file.
type Equal<X, Y> = (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : false;
type Expect<T extends true> = T;
type Differ<T extends false> = T;
type Flat<T> = { [K in keyof T]: T[K] };
type DeepReadonly<T> = T extends Function ? T : { readonly [K in keyof T]: DeepReadonly<T[K]> };
type Chain<R = {}> = { set<K extends string, V>(k: K, v: V): Chain<Omit<R, K> & Record<K, V>>; get(): R };
type Perm<T, U = T> = [T] extends [never] ? [] : T extends T ? [T, ...Perm<Exclude<U, T>>] : never;
type ToInter<U> = (U extends any ? (x: U) => void : never) extends (x: infer I) => void ? I : never;
type LastOf<U> = ToInter<U extends any ? () => U : never> extends () => infer L ? L : never;
type ToTuple<U, L = LastOf<U>> = [U] extends [never] ? [] : [...ToTuple<Exclude<U, L>>, L];
type RequiredKeys<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T];
type Locked<T> = keyof { [K in keyof T as Equal<Pick<T, K>, Readonly<Pick<T, K>>> extends true ? K : never]: 1 };
type Open<T> = { [K in keyof T]-?: Equal<{ [P in K]: T[P] }, { -readonly [P in K]: T[P] }> extends true ? K : never }[keyof T];
type NoIndex<T> = { [K in keyof T as string extends K ? never : number extends K ? never : symbol extends K ? never : K]: T[K] };
type Curry<F> = F extends (...a: infer A) => infer R ? A extends [infer H, ...infer T] ? T extends [] ? (a: H) => R : (a: H) => Curry<(...a: T) => R> : F : never;
type Append<F, X> = F extends (...a: infer A) => infer R ? (...a: [...A, X]) => R : never;
type Flip<F> = F extends (...a: infer A) => infer R ? (...a: Rev<A>) => R : never;
type Rev<T> = T extends [infer H, ...infer R] ? [...Rev<R>, H] : [];
type IsUnion<T, U = T> = [T] extends [never] ? false : T extends T ? [U] extends [T] ? false : true : never;
type IsAny<T> = 0 extends 1 & T ? true : false;
type IsTuple<T> = [T] extends [never] ? false : T extends readonly unknown[] ? number extends T["length"] ? false : true : false;
type Has<T extends readonly unknown[], U> = T extends readonly [infer H, ...infer R] ? Equal<H, U> extends true ? true : Has<R, U> : false;
type Uniq<T, A extends unknown[] = []> = T extends [infer H, ...infer R] ? Uniq<R, Has<A, H> extends true ? A : [...A, H]> : A;
type Kebab<S> = S extends `${infer H}${infer R}` ? R extends Uncapitalize<R> ? `${Lowercase<H>}${Kebab<R>}` : `${Lowercase<H>}-${Kebab<R>}` : S;
type Num<S> = S extends `${infer N extends number}` ? N : never;
type Merge<A, B> = { [K in keyof A | keyof B]: K extends keyof B ? B[K] : K extends keyof A ? A[K] : never };
type PartBy<T, K extends keyof T = keyof T> = Flat<Omit<T, K> & Partial<Pick<T, K>>>;
type ReqBy<T, K extends keyof T> = Flat<Omit<T, K> & Required<Pick<T, K>>>;
type Entries<T> = { [K in keyof T]-?: [K, Required<T>[K]] }[keyof T];
type Invert<T extends Record<string, any>> = { [K in keyof T as `${T[K]}`]: K };
type FromTuple<T extends readonly PropertyKey[]> = { [K in T[number]]: K };
type Nest<T, V> = T extends [infer H extends string, ...infer R] ? { [K in H]: Nest<R, V> } : V;
type Paths<T> = T extends object ? { [K in keyof T & string]: K | `${K}.${Paths<T[K]>}` }[keyof T & string] : never;
type Mutable<T> = { -readonly [K in keyof T]: T[K] };
type Flatten<T> = T extends [infer H, ...infer R] ? H extends unknown[] ? [...Flatten<H>, ...Flatten<R>] : [H, ...Flatten<R>] : [];
declare function all<T extends unknown[]>(v: readonly [...T]): Promise<{ [K in keyof T]: Awaited<T[K]> }>;
const joined = all([1, 2, Promise.resolve(3)] as const), loose = all([1, Promise.resolve("a")]);
declare const chain: Chain;
const built = chain.set("a", 1).set("b", { c: "x" }).get();
interface Task { readonly id: number; title: string; done?: boolean; meta: { by: string } }
interface ListA { next: ListA | null; v: 1 } interface ListB { next: ListB | null; v: 1 } interface ListC { next: ListC | null; v: any }
type GrowA<T> = { v: T; up: GrowA<[T]> }; type GrowB<T> = { v: T; up: GrowB<[T]> };
enum Hue { Red, Blue }
declare const mark: unique symbol;
class Secret { private x = 1 } class Other { private x = 1 }
type Cases = [
  Differ<Equal<any, unknown>>,
  Differ<Equal<any, never>>,
  Differ<Equal<{ a: 1 } & { b: 2 }, { a: 1; b: 2 }>>,
  Expect<Equal<{ a: 1 } & { b: 2 }, { b: 2 } & { a: 1 }>>,
  Expect<Equal<Flat<{ a: 1 } & { b: 2 }>, { b: 2; a: 1 }>>,
  Differ<Equal<{ readonly a: 1 }, { a: 1 }>>,
  Differ<Equal<{ a?: 1 }, { a: 1 | undefined }>>,
  Differ<Equal<readonly 1[], 1[]>>,
  Differ<Equal<[1, 2], [2, 1]>>,
  Differ<Equal<[any, 1], [1, any]>>,
  Expect<Equal<[x: 1, y?: 2], [1, (2 | undefined)?]>>,
  Expect<Equal<boolean, true | false>>,
  Differ<Equal<(a: any) => 1, (a: 1) => 1>>,
  Differ<Equal<(a?: 1) => 1, (a: 1 | undefined) => 1>>,
  Expect<Equal<(a: 1) => 1, (b: 1) => 1>>,
  Expect<Equal<{ m(): 1 }, { m: () => 1 }>>,
  Expect<Equal<<A>(a: A) => A, <B>(b: B) => B>>,
  Differ<Equal<<A>(a: A) => A, <B extends 1>(b: B) => B>>,
  Differ<Equal<<A>(a: A) => any, <B>(b: B) => B>>,
  Differ<Equal<(a: unknown) => a is 1, (a: unknown) => boolean>>,
  Differ<Equal<new () => 1, () => 1>>,
  Expect<Equal<ListA, ListB>>,
  Differ<Equal<ListA, ListC>>,
  Expect<Equal<GrowA<1>, GrowB<1>>>,
  Differ<Equal<Secret, Other>>,
  Differ<Equal<Hue, 0 | 1>>,
  Differ<Equal<Promise<any>, Promise<1>>>,
  Differ<Equal<Map<1, Set<any>>, Map<1, Set<1>>>>,
  Expect<Equal<Record<string, 1>, { [k: string]: 1 }>>,
  Differ<Equal<Record<string, any>, {}>>,
  Differ<Equal<object, {}>>,
  Expect<Equal<`a${string}`, `a${string}`>>,
  Expect<Equal<DeepReadonly<{ a: { b: [1, { c: 2 }]; f: () => 1 } }>, { readonly a: { readonly b: readonly [1, { readonly c: 2 }]; readonly f: () => 1 } }>>,
  Expect<Equal<Perm<1 | 2 | 3>, [1, 2, 3] | [1, 3, 2] | [2, 1, 3] | [2, 3, 1] | [3, 1, 2] | [3, 2, 1]>>,
  Expect<Equal<Perm<boolean>, [true, false] | [false, true]>>,
  Expect<Equal<ToInter<(() => 1) | ((n: 2) => 2)>, (() => 1) & ((n: 2) => 2)>>,
  Expect<Equal<ToInter<"a" | 1>, never>>,
  Expect<Equal<ToTuple<"a" | "b" | 3>["length"], 3>>,
  Expect<Equal<ToTuple<any>[number], any>>,
  Expect<Equal<RequiredKeys<Task>, "id" | "title" | "meta">>,
  Expect<Equal<Locked<Task>, "id">>,
  Expect<Equal<Open<Task>, "title" | "done" | "meta">>,
  Expect<Equal<NoIndex<{ [k: string]: any; [mark]: 1; 0: 2; go(): void }>, { [mark]: 1; 0: 2; go(): void }>>,
  Expect<Equal<Curry<(a: 1, b: 2, c: 3) => 4>, (a: 1) => (b: 2) => (c: 3) => 4>>,
  Expect<Equal<Append<(a: 1) => 2, undefined>, (a: 1, x: undefined) => 2>>,
  Expect<Equal<Flip<(a: 1, b: 2) => void>, (b: 2, a: 1) => void>>,
  Expect<Equal<[IsUnion<1 | 2>, IsUnion<string | "a">, IsUnion<never>, IsUnion<boolean>, IsUnion<[1 | 2]>], [true, false, false, true, false]>>,
  Expect<Equal<[IsAny<any>, IsAny<unknown>, IsAny<never>], [true, false, false]>>,
  Expect<Equal<[IsTuple<[]>, IsTuple<1[]>, IsTuple<{ length: 1 }>], [true, false, false]>>,
  Expect<Equal<[Has<[{ a: 1 }], { readonly a: 1 }>, Has<[boolean], false>, Has<[null], null>, Has<[1 | 2], 1>], [false, false, true, false]>>,
  Expect<Equal<Uniq<[any, unknown, any, never, never, 1]>, [any, unknown, never, 1]>>,
  Expect<Equal<Kebab<"FooBarBaz">, "foo-bar-baz">>,
  Expect<Equal<[Num<"12">, Num<"-1.5">, Num<"1x">], [12, -1.5, never]>>,
  Expect<Equal<Num<"007">, number>>,
  Expect<Equal<Merge<{ a: 1; b: 2 }, { b: 3; c: 4 }>, { a: 1; b: 3; c: 4 }>>,
  Expect<Equal<PartBy<{ a: 1; b: 2 }, "a">, { a?: 1; b: 2 }>>,
  Expect<Equal<PartBy<{ a: 1; b: 2 }>, Partial<{ a: 1; b: 2 }>>>,
  Expect<Equal<ReqBy<{ a?: 1; b?: 2 }, "a">, { a: 1; b?: 2 }>>,
  Expect<Equal<Entries<{ a?: 1; b: 2 | undefined }>, ["a", 1] | ["b", 2 | undefined]>>,
  Expect<Equal<Invert<{ a: 1; b: true }>, { 1: "a"; true: "b" }>>,
  Expect<Equal<FromTuple<readonly [1, "b", typeof mark]>, { 1: 1; b: "b"; [mark]: typeof mark }>>,
  Expect<Equal<Nest<["a", "b"], 1>, { a: { b: 1 } }>>,
  Expect<Equal<Paths<{ a: { b: 1; c: { d: 2 } } }>, "a" | "a.b" | "a.c" | "a.c.d">>,
  Expect<Equal<Mutable<readonly [1, 2]>, [1, 2]>>,
  Expect<Equal<Mutable<Readonly<Task>>, { id: number; title: string; done?: boolean; meta: { by: string } }>>,
  Expect<Equal<Omit<Task, "meta">, { readonly id: number; title: string; done?: boolean }>>,
  Expect<Equal<Flatten<[1, [2, [[3]]], { a: 1 }]>, [1, 2, 3, { a: 1 }]>>,
  Expect<Equal<typeof joined, Promise<[1, 2, number]>>>,
  Expect<Equal<typeof loose, Promise<[number, string]>>>,
  Expect<Equal<Flat<typeof built>, { a: number; b: { c: string } }>>,
  Expect<Equal<Parameters<(a: 1, b?: 2, ...c: 3[]) => void>, [1, 2?, ...3[]]>>,
  Expect<Equal<keyof { a: 1; 2: 2 }, "a" | 2>>,
  Expect<Equal<Pick<{}, never>, {}>>,
  Expect<Equal<Awaited<Promise<Promise<1 | Promise<2>>>>, 1 | 2>>,
  Expect<Equal<Capitalize<"é">, "É">>,
  Expect<Equal<string & {}, string & {}>>,
  Expect<Equal<void | undefined, void | undefined>>,
  Expect<Equal<[1, ...2[]]["length"], number>>,
  Expect<Equal<[1, 2?]["length"], 1 | 2>>,
];
export {};
