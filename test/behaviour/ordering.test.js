// Call order: the `priority`, `before` and `after` options, and the errors for cycles.
import { Hooks, iterate } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController } from "./helpers.js";

/** Subscribes one callback to "x" for each `id: options` entry. Each callback returns its id. */
function build(plugins, hooks = new Hooks()) {
  for (const [id, options] of Object.entries(plugins)) hooks.on("x", () => id, { id, ...options });
  return hooks;
}

const orderOf = (hooks) =>
  hooks
    .getHookCallbacks("x")
    .map((callback) => callback())
    .join(" ");

const permutations = (items) =>
  items.length
    ? items.flatMap((item) =>
        permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      )
    : [[]];

const noop = () => {};

describe("callback order", () => {
  const cycles = {
    "of two callbacks": [{ a: { before: "b" } }, { id: "b", before: "a" }, ["a", "b"]],
    "of after constraints": [
      { other: { after: "a" }, a: { after: "b" }, b: { after: "c" } },
      { id: "c", after: "a" },
      ["a", "b", "c"],
    ],
    "completed by a callback that has only an id": [
      { other: {}, a: { before: "b", after: "b" } },
      { id: "b" },
      ["a", "b"],
    ],
    "completed by a callback that has no id": [
      { other: { after: "a" }, a: { before: "b" }, b: {} },
      { before: "a", after: "b" },
      ["a", "b"],
    ],
    "that another callback depends on": [
      { other: { before: "a" }, last: { priority: 1 }, a: { before: ["b", "last"] } },
      { id: "b", before: "a" },
      ["a", "b"],
    ],
  };

  it("runs higher priorities first, and equal priorities in subscription order", () => {
    const top = { priority: Infinity };
    expect(orderOf(build({ a: { priority: -1 }, b: {}, c: top, d: { priority: 0.5 }, e: {}, f: top }))).toBe(
      "c f d b e a",
    );
  });

  it("lets before and after override priority, in any subscription order", () => {
    const plugins = {
      a: { before: ["b", "absent"], priority: -9 },
      b: {},
      c: { after: "b", priority: 9 },
      d: { after: ["a", "c"] },
    };
    for (const order of permutations(Object.entries(plugins))) {
      expect(orderOf(build(Object.fromEntries(order)))).toBe("a b c d");
    }
  });

  it("moves only the callback that has the before or after option", () => {
    expect(orderOf(build({ a: {}, b: {}, c: {}, d: { before: "b" } }))).toBe("a d b c");
    expect(orderOf(build({ a: { after: "c" }, b: {}, c: {}, d: {} }))).toBe("b c a d");
    expect(
      orderOf(build({ a: {}, b: { before: "a" }, c: { before: "a", priority: -1 }, d: { before: "a" } })),
    ).toBe("b d c a");
  });

  it("applies after to every callback with that id, and stops applying it when they are removed", () => {
    const ref = {};
    const hooks = build({ a: { after: "db" }, b: { id: "db", ref }, c: {}, d: { id: "db", ref }, e: {} });
    expect(orderOf(hooks)).toBe("b c d a e");
    expect(orderOf(hooks.off(ref))).toBe("a c e");
  });

  it("does not match ids across different hooks", () => {
    const hooks = new Hooks().on("y", () => {}, { id: "b", before: "a" });
    expect(orderOf(build({ a: { before: "b" }, b: {} }, hooks))).toBe("a b");
  });

  for (const [label, [plugins, options, ids]] of Object.entries(cycles)) {
    it(`throws for a cycle ${label}, lists its ids, and changes nothing`, () => {
      const hooks = build(plugins);
      const before = orderOf(hooks);
      const { signal, listeners } = countingController();
      let message;
      try {
        hooks.on("x", () => "new", { ...options, signal });
      } catch (error) {
        message = error.message;
      }
      const [start, list] = message.split(" among ");
      expect(start).toBe('Hook "x": before and after form a cycle');
      expect(list.split(", ").sort()).toEqual(ids);
      expect([orderOf(hooks), listeners.size]).toEqual([before, 0]);
    });
  }

  it("throws if a hook's first callback must run before itself, and leaves the hook empty", () => {
    const hooks = new Hooks();
    expect(() => build({ a: { before: "a" } }, hooks)).toThrow("cycle among a");
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  it("sorts a chain of 300 after constraints", () => {
    const ids = Array.from({ length: 300 }, (_, index) => `p${index}`);
    const plugins = Object.fromEntries(ids.map((id, index) => [id, { after: `p${index + 1}` }]));
    expect(orderOf(build(plugins))).toBe(ids.reverse().join(" "));
  });

  it("moves all the direct and indirect predecessors of a callback ahead of it, in subscription order", () => {
    const hooks = new Hooks();
    const add = (id, options) => hooks.on("x", (seen) => seen + id, { id, ...options });
    add("x");
    add("y", { before: "x", after: ["d", "c", "b", "a"] });
    for (const id of "abcd") add(id);
    add("e", { before: "y" });
    expect(hooks.alter("x", "")).toBe("abcdeyx");
  });

  it("lists every id of a long cycle, but not an id that only depends on the cycle", () => {
    const hooks = new Hooks().on("x", noop, { id: "aside", after: "c" });
    for (const [id, after] of ["ba", "cb", "dc", "ed"]) hooks.on("x", noop, { id, after });
    expect(() => hooks.on("x", noop, { id: "a", after: "e" })).toThrow(/among b, c, d, e, a$/);
  });

  it("applies priority to new callbacks of a watched hook whose earlier callbacks were all removed", () => {
    const hooks = new Hooks();
    iterate(hooks, "x");
    hooks.on("x", noop, { priority: 1 }).off("x", noop).exec("x", null);
    expect(hooks.on("x", noop).on("x", String, { priority: 1 }).getHookCallbacks("x")).toEqual([
      String,
      noop,
    ]);
  });
});
