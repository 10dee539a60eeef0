// rules: tsc,partial-inference exact,partial-inference
declare function convert<To, From extends string | number>(value: From): [To, From];
declare function pad<A, B = string>(b?: B): [A, B];
declare class Box<Tag, Value> { constructor(value: Value); value: Value }
declare function apply<T, R>(fn: (value: T) => R): R;
declare function first<A, B>(a: A, b: B): A;
const second = convert<Date, _>("a"); // type second: [Date, "a"]
const leading = first<_, string>([1], "b"); // type leading: number[]
first<_, string>(1, 2); // error not-assignable
const length = apply<string>((text) => text.length); // type length: number
const box = new Box<"tag">(1); // type box: Box<"tag", number>
const usual = pad<1>(); // type usual: [1, string]
const asked = pad<1, _>(true); // type asked: [1, boolean]
convert<_, boolean>(true); // error
convert<_, boolean>(1); // error unmet-bound
convert<1, 2, _>(2); // error type-arity
let elsewhere: _; // error unknown-name
export {};
