import { getEventListeners } from "node:events";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { root, run } from "../../scripts/packed.js";
import { failureOf, throwing } from "../behaviour/helpers.js";

const require = createRequire(import.meta.url);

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

it("bundles none of the rest with Hooks, and no registry with createHook", async () => {
  const rest = [
    "createHook",
    "hookHandle",
    "handleOver",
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
    "Deadline",
    "listenOnly",
    "stepThrough",
    "skipNullish",
    "subscribeAll",
    "replay",
    "onSubscribe",
  ];
  const everything = await bundledFunctions(Object.keys(require("hookfold")).join());
  expect(everything).toEqual(expect.arrayContaining([...rest, "createRegistry"]));
  expect((await bundledFunctions("Hooks")).filter((name) => rest.includes(name))).toEqual([]);
  expect(await bundledFunctions("createHook")).not.toContain("createRegistry");
});

it("lets the functions of one build work on the Hooks of another", async () => {
  const [esm, cjs] = [await import("../../dist/index.js"), require("hookfold")];
  const hooks = new esm.Hooks().on("x", (value) => value + 1);
  const seen = [];
  esm.onAny(hooks, (name) => seen.push(`esm ${name}`));
  cjs.onAny(hooks, (name) => seen.push(`cjs ${name}`));
  const next = cjs.waitFor(hooks, "x");
  expect([cjs.hookHandle(hooks, "x").alter(1), await next, seen]).toEqual([2, [1], ["esm x", "cjs x"]]);
});

it("keeps a signal working when the other build ends one of its subscriptions", async () => {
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

it("shares views, replays and HookError between the builds", async () => {
  const [esm, cjs] = [await import("../../dist/index.js"), require("hookfold")];
  const hooks = new esm.Hooks();
  esm.supervise(hooks);
  cjs.supervise(hooks);
  cjs.replay(hooks, "x");
  const view = esm.listenOnly(hooks.exec("x", null), { id: "sass" });
  const { error } = await failureOf(() => cjs.subscribeAll(view, { x: throwing("boom") }));
  expect([error instanceof esm.HookError, error.id, error.cause]).toEqual([true, "sass", "boom"]);
});

it("gives an emitter the main entry's Hooks, in each build", async () => {
  const esm = [await import("../../dist/index.js"), await import("../../dist/events.js")];
  for (const [{ Hooks }, { EventEmitter }] of [esm, [require("hookfold"), require("hookfold/events")]]) {
    expect([new EventEmitter().hooks instanceof Hooks, EventEmitter.name]).toEqual([true, "EventEmitter"]);
  }
});

it("keeps the names of its classes, which logs and stacks show", async () => {
  const esm = await import(new URL("../../dist/index.js", import.meta.url));
  for (const { Hooks, HookError, Lifecycle } of [esm, require("../../dist/index.cjs")]) {
    expect([Hooks.name, HookError.name, Lifecycle.name]).toEqual(["Hooks", "HookError", "Lifecycle"]);
  }
});

it("gives require the emitter's class, with the exports on it, and a subclass no default", () => {
  const Emitter = require("hookfold/events");
  expect([Emitter.name, Emitter.EventEmitter, Emitter.default]).toEqual(["EventEmitter", Emitter, Emitter]);
  expect([Object.keys(Emitter), Emitter.once.name]).toEqual([["EventEmitter", "once"], "once"]);
  class Mine extends Emitter {}
  expect([Mine.default, Mine.__esModule]).toEqual([undefined, undefined]);
  Mine.default = Mine;
  expect([Mine.default, Emitter.default]).toEqual([Mine, Emitter]);
});

it("loads no emitter with the main entry, and bundles one core and no once with the emitter", async () => {
  const script = 'require("hookfold"); console.log(Object.keys(require.cache).join("\\n"))';
  expect(run(root, "node", "--eval", script).match(/\w+\.cjs/g)).toEqual(["index.cjs", "core.cjs"]);
  const bundled = await bundledFunctions("EventEmitter", "hookfold/events");
  expect(bundled.filter((name) => /^(createRegistry|once)\d*$/.test(name))).toEqual(["createRegistry"]);
  expect(await bundledFunctions("once", "hookfold/events")).toContain("once");
});
