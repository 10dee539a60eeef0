local t = require("settle.busted").with({ rules = "tsc" })

describe("an inferred type that needs itself", function()
  it("is reported for a variable that its own initializer reads", function()
    t.check([=[
      var list = [list]; // error implicit-any
      const again = () => again;
      const timer = start(() => timer.toFixed());
      declare function start(tick: () => void): number;
    ]=])
  end)

  it("is reported for a result that needs a call of its own function", function()
    t.check([=[
      function power(n: number) { return n ? power(n - 1) * 2 : 1; } // error implicit-any
      function retry(n: number) { if (n) return retry(n - 1); return "done"; }
      function typed(n: number): number { return n ? typed(n - 1) * 2 : 1; }
      function depth(n: number) { const inner = Math.abs(depth(n - 1)); return inner; }
    ]=])
  end)
end)

describe("an assertion", function()
  it("is reported when it cannot narrow, for want of a written type", function()
    t.check([[
      const loose = (value: unknown): asserts value => {};
      function firm<T>(value: T): asserts value {}
      declare const text: string | null;
      loose(text); // error implicit-any
      firm(text);
    ]])
  end)
end)

describe("a function that passes its own result to another call", function()
  it("does not need itself when the outer result is stored first", function()
    t.check([[
      interface Tree { last: Tree; with(child: Tree): Tree }
      function close(tree: Tree, depth: number) {
        if (depth === 0) return tree;
        let rebuilt = tree.with(close(tree.last, depth - 1));
        return rebuilt;
      }
    ]])
  end)
end)
