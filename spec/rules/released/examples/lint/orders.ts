// rules: ./floating-promise.lua
declare function charge(cents: number): Promise<boolean>;
declare function ship(): Promise<void>;

async function order(cents: number) {
  if (await charge(cents)) {
    ship(); // warning floating-promise
  }
}
