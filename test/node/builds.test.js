// The built package in dist/: tree shaking, and mixing the ESM and CommonJS builds.
import { getEventListeners } from "node:events";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { root, run } from "../../scripts/packed.js";
import { failureOf, throwing } from "../behaviour/helpers.js";

const require = createRequire(import.meta.url);

/** Bundles the given exports, and returns the names of the bundle's top-level functions and variables. */
async function bundledFunctions(imports, entry = "hookfold") {
  const contents = `export { ${imports} } from "${entry}";`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
  });
  return [...outputFiles[0].text.matchAll(/^(?:function|var) (\w+)/gm)].map(([, name]) => name);
}

it("a bundle of Hooks contains no optional feature, and a bundle of createHook contains no registry", async () => {
  const optionalFeatures = [
    "createHook",
    "hookHandle",
    "createHandle",
    "Lifecycle",
    "subscribeMethods",
    "Observer",
    "waitFor",
    "iterate",
    "onAny",
    "intercept",
    "profile",
    "supervise",
    "HookError",
    "TimedCall",
    "TimeoutError",
    "forward",
    "Links",
    "listenOnly",
    "stepThrough",
    "skipNullish",
    "subscribeAll",
    "replay",
    "onSubscribe",
  ];
  const everything = await bundledFunctions(Object.keys(require("hookfold")).join());
  expect(everything).toEqual(expect.arrayContaining([...optionalFeatures, "createRegistry"]));
  expect((await bundledFunctions("Hooks")).filter((name) => optionalFeatures.includes(name))).toEqual([]);
  expect(await bundledFunctions("createHook")).not.toContain("createRegistry");
});

it("onAny, waitFor and hookHandle from the CommonJS build work on a Hooks instance from the ESM build", async () => {
  const [esm, cjs] = [await import("../../dist/index.js"), require("hookfold")];
  const hooks = new esm.Hooks().on("x", (value) => value + 1);
  const seen = [];
  esm.onAny(hooks, (name) => seen.push(`esm ${name}`));
  cjs.onAny(hooks, (name) => seen.push(`cjs ${name}`));
  const next = cjs.waitFor(hooks, "x");
  expect([cjs.hookHandle(hooks, "x").alter(1), await next, seen]).toEqual([2, [1], ["esm x", "cjs x"]]);
});

it("a signal shared by both builds still unsubscribes after one of its subscriptions is removed", async () => {
  const [esm, cjs] = [await import("../../dist/index.js"), require("hookfold")];
  const controller = new AbortController();
  const { signal } = controller;
  const hooks = new esm.Hooks().on("a", () => "called", { signal });
  const wait = cjs.waitFor(hooks, "b", { signal });
  hooks.unsubscribeAll("b");
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  controller.abort();
  expect([hooks.bail("a", null), getEventListeners(signal, "abort")]).toEqual([undefined, []]);
  await expect(wait).rejects.toThrow("ended the wait");
});

it("views, replay and HookError work across the two builds", async () => {
  const [esm, cjs] = [await import("../../dist/index.js"), require("hookfold")];
  const hooks = new esm.Hooks();
  esm.supervise(hooks);
  cjs.supervise(hooks);
  cjs.replay(hooks, "x");
  const view = esm.listenOnly(hooks.exec("x", null), { id: "sass" });
  const { error } = await failureOf(() => cjs.subscribeAll(view, { x: throwing("boom") }));
  expect([error instanceof esm.HookError, error.id, error.cause]).toEqual([true, "sass", "boom"]);
});

it("emitter.hooks is an instance of the main entry's Hooks in each build", async () => {
  const esm = [await import("../../dist/index.js"), await import("../../dist/events.js")];
  for (const [{ Hooks }, { EventEmitter }] of [esm, [require("hookfold"), require("hookfold/events")]]) {
    expect([new EventEmitter().hooks instanceof Hooks, EventEmitter.name]).toEqual([true, "EventEmitter"]);
  }
});

it("Hooks, HookError and Lifecycle keep their class names in each build", async () => {
  const esm = await import(new URL("../../dist/index.js", import.meta.url));
  for (const { Hooks, HookError, Lifecycle } of [esm, require("../../dist/index.cjs")]) {
    expect([Hooks.name, HookError.name, Lifecycle.name]).toEqual(["Hooks", "HookError", "Lifecycle"]);
  }
});

it('require("hookfold/events") is the class, with the exports as properties, and subclasses lack `default`', () => {
  const Emitter = require("hookfold/events");
  expect([Emitter.name, Emitter.EventEmitter, Emitter.default]).toEqual(["EventEmitter", Emitter, Emitter]);
  expect([Object.keys(Emitter), Emitter.once.name]).toEqual([["EventEmitter", "once"], "once"]);
  class Mine extends Emitter {}
  expect([Mine.default, Mine.__esModule]).toEqual([undefined, undefined]);
  Mine.default = Mine;
  expect([Mine.default, Emitter.default]).toEqual([Mine, Emitter]);
});

it("the main entry does not load the emitter, and a bundle of EventEmitter has one registry and no once function", async () => {
  const script = 'require("hookfold"); console.log(Object.keys(require.cache).join("\\n"))';
  expect(run(root, "node", "--eval", script).match(/\w+\.cjs/g)).toEqual(["index.cjs", "core.cjs"]);
  const bundled = await bundledFunctions("EventEmitter", "hookfold/events");
  expect(bundled.filter((name) => /^(createRegistry|once)\d*$/.test(name))).toEqual(["createRegistry"]);
  expect(await bundledFunctions("once", "hookfold/events")).toContain("once");
});

it("hookfold/mini exports only Hooks, and neither build loads or bundles another file", async () => {
  const script = 'require("hookfold/mini"); console.log(Object.keys(require.cache).join("\\n"))';
  expect(run(root, "node", "--eval", script).match(/\w+\.cjs/g)).toEqual(["mini.cjs"]);
  const { metafile } = await build({
    stdin: { contents: 'export * from "hookfold/mini";', resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs)).toEqual(["dist/mini.js", "<stdin>"]);
  expect(await bundledFunctions("Hooks", "hookfold/mini")).not.toContain("createRegistry");
  for (const mini of [await import("../../dist/mini.js"), require("hookfold/mini")]) {
    expect([Object.keys(mini), mini.Hooks.name]).toEqual([["Hooks"], "Hooks"]);
  }
});

it("a bundle of the main entry contains none of hookfold/mini", async () => {
  expect(await bundledFunctions("Hooks", "hookfold/mini")).toContain("LISTS");
  expect(await bundledFunctions(Object.keys(require("hookfold")).join())).not.toContain("LISTS");
});

it("a bundle of waitFor, iterate, onAny, replay and supervise has no forwarding code", async () => {
  const bundled = await bundledFunctions("Hooks, waitFor, iterate, onAny, replay, supervise");
  expect(bundled).toContain("Observer");
  expect(bundled.filter((name) => /^(forward|Links|isInCycle)$/.test(name))).toEqual([]);
});

it("forwards between instances of the two builds, and finds a cycle across them", async () => {
  const [esm, cjs] = [await import("../../dist/index.js"), require("hookfold")];
  const [child, middle, parent] = [new esm.Hooks(), new cjs.Hooks(), new esm.Hooks().on("x", (n) => n + 1)];
  cjs.forward(child, middle, ["x"]);
  esm.forward(middle, parent, ["x"]);
  expect(child.alter("x", 1)).toBe(2);
  expect(() => cjs.forward(parent, child, ["x"])).toThrow("cycle");
});
