// rules: tsc,has-narrows exact,has-narrows
declare const ages: Map<string, number>, others: Map<string, number>, gaps: Map<string, number | undefined>;
declare const fixed: ReadonlyMap<string, number>, weak: WeakMap<object, string>, owner: object;
function early(name: string) { if (!ages.has(name)) return; const age = ages.get(name); } // type age: number
function filled(name: string) { if (!ages.has(name)) ages.set(name, 0); ages.get(name).toFixed(); }
function literal() { return ages.has("ann") && ages.get("ann").toFixed(); }
function failed(name: string) { if (!ages.has(name)) ages.get(name).toFixed(); } // error possibly-nullish
function elsewhere(name: string) { if (others.has(name)) ages.get(name).toFixed(); } // error possibly-nullish
function moved(name: string) { if (ages.has(name)) { name = "b"; ages.get(name).toFixed(); } } // error possibly-nullish
function cleared(name: string) { if (ages.has(name)) { ages.clear(); ages.get(name).toFixed(); } } // error
function spared(name: string) { if (ages.has(name)) { others.delete(name); ages.get(name).toFixed(); } }
function looped(name: string) { if (ages.has(name)) for (;;) { ages.get(name).toFixed(); ages.delete("a"); } } // error
function holes(name: string) { if (gaps.has(name)) gaps.get(name).toFixed(); } // error possibly-nullish
function kinds(name: string) { if (fixed.has(name) && weak.has(owner)) fixed.get(name) + weak.get(owner).length; }
class Cache {
  entries = new Map<number, string>();
  read(item: { id: number }) { return this.entries.has(item.id) ? this.entries.get(item.id).length : 0; }
}
declare const colours: { red: 1; blue: 2 };
function keyed(name: string) { if (name in colours) { const key = name; } } // type key: "red" | "blue"
function missing(name: string) { if (!(name in colours)) { const any = name; } } // type any: string
export {};
