-- What applications and their libraries commonly write, and tsc accepts.

local t = require("settle.busted").with({ rules = "tsc" })

describe("an empty object literal", function()
  it("does not swallow a dictionary", function()
    t.check [[
      declare const rows: string[], given: Record<string, number> | undefined;
      const counts = rows.reduce((s: Record<string, number>, row) => s, {}); // type counts: { [key: string]: number }
      const either = given ?? {};
      either["key"].toFixed();
    ]]
  end)

  it("does not swallow other objects from inside an array", function()
    t.check [[
      declare const filters: { path?: string }[], flag: boolean;
      const chosen = flag ? filters : [{}]; // type chosen: { path?: string }[]
    ]]
  end)
end)

describe("a const type parameter", function()
  it("keeps the literals among the elements or properties that it stands for", function()
    t.check [[
      declare function pick<const T>(from: readonly T[]): T;
      declare function unbox<const T>(box: { value: T }): T;
      const made = { size: pick(["s", "m"]), n: unbox({ value: 1 }) }; // type made: { size: "m" | "s"; n: 1 }
    ]]
  end)
end)

describe("a class with plug-ins", function()
  it("has an instance type with the members of all", function()
    t.check [[
      declare class Client { constructor(token?: string); send(): void }
      declare const Paged: typeof Client & (new (...all: any[]) => { page(): void });
      declare const client: InstanceType<typeof Paged>;
      client.send(), client.page();
      client.close(); // error missing-property
    ]]
  end)
end)

describe("a directive", function()
  it("does not count in code that is commented out", function()
    t.check [[
      //   // @ts-expect-error
      const fine = 1;
      //   // @ts-ignore
      const wrong: string = 1; // error not-assignable
    ]]
  end)
end)
