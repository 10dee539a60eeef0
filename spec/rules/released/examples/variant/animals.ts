// rules: ./invariant-arrays.lua
interface Animal { name: string }
interface Dog extends Animal { bark(): void }

declare const dogs: Dog[];
const same: Dog[] = dogs;
const none: Animal[] = [];
const viewed: readonly Animal[] = dogs;
const animals: Animal[] = dogs; // error not-assignable
animals.push({ name: "Tom" }); // Under tsc, dogs[0].bark() now fails at run time.
