// The program that hermes.js runs on Hermes. Its output must match the `→` comments, in order.
/* global print */
import "./hermes-shims.js";
import * as hookfold from "hookfold";
import { EventEmitter } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import * as tsed from "hookfold/tsed";

const { createHook, HookError, hookHandle, Hooks, iterate, Lifecycle, listenOnly, profile } = hookfold;
const { forward, replay, stepThrough, subscribeAll, subscribeMethods, supervise, waitFor } = hookfold;

async function hooksAndWatchers() {
  const hooks = new Hooks();
  hooks.on("build", (steps) => `${steps} minify`, { after: "compile" });
  subscribeAll(listenOnly(hooks, { id: "compile" }), { build: (steps) => `${steps} compile` });
  hooks.once("build", (steps) => `${steps} clean`, { priority: 1 });
  print(await hooks.alterAsync("build", "1:")); // → 1: clean compile minify
  print(hookHandle(hooks, "build").alter("2:")); // → 2: compile minify
  for (const { id } of stepThrough(hooks, "build", null)) print(id);
  // → compile
  // → undefined
  print(hooks.getHooksMap().get("build").length); // → 2

  replay(hooks, "row");
  const rows = iterate(hooks.exec("row", null, "a"), "row");
  hooks.exec("row", null, "b");
  print(await waitFor(hooks, "row")); // → b
  hooks.destroy();
  for await (const [row] of rows) print(row);
  // → a
  // → b
}

async function supervision() {
  class Css {
    #hooks;
    constructor(hooks) {
      this.#hooks = hooks;
    }
    build() {
      return this.#hooks.execParallel("resolve", null);
    }
  }
  const hooks = new Hooks().on("resolve", () => Promise.reject(new Error("offline")), { id: "net" });
  const { rows } = profile(hooks);
  supervise(hooks, { timeout: ({ name }) => (name === "hang" ? 1 : undefined) });
  subscribeMethods(hooks, new Css(hooks), { names: ["build"] });
  const error = await hooks.execSerial("build", null).catch((error) => error);
  print(error instanceof HookError, error.message); // → true Hook "resolve": "net" failed: offline
  print(error.cause.errors[0].cause.message, rows().length); // → offline 2
  hooks.on("hang", () => new Promise(() => {}), { id: "slow" });
  print(await hooks.bailAsync("hang", null).catch(String)); // → HookError: Hook "hang": "slow" timed out after 1 ms
}

async function otherApis() {
  const app = new Lifecycle().add({ $onInit: () => print("init"), $onDestroy: () => print("destroy") });
  await app.bootstrap(); // → init
  await app.stop(); // → destroy

  const chain = createHook();
  chain.register("price", (next) => (cents) => next(cents * 2));
  print(chain.syncExec("price", 2), await chain.asyncExec("price", 3)); // → 4 6

  class Client extends EventEmitter {}
  const client = new Client().on("removeListener", (name) => print("removed", name));
  const lines = iterate(client.prependOnceListener("line", print), "line");
  client.emit("line", "hello");
  // → removed line
  // → hello
  for await (const [line] of lines) {
    print(line, client.hooks instanceof Hooks); // → hello true
    break;
  }

  tsed.$on("$alter", (value) => value + 1);
  print(tsed.$alter("$alter", 1), await tsed.$asyncAlter("$alter", 2)); // → 2 3
}

async function forwardingAndFailingWaits() {
  const [child, parent] = [new Hooks().on("save", (row) => `${row} child`), new Hooks()];
  forward(
    child,
    parent.on("save", (row) => `${row} parent`),
    ["save"],
  );
  print(child.alter("save", "row")); // → row child parent
  print(await waitFor(parent, "open", { timeout: 1 }).catch(({ name }) => name)); // → TimeoutError
  const opened = waitFor(parent, "open", { rejectOn: "error" });
  parent.exec("error", null, new Error("refused"));
  print(await opened.catch(String)); // → Error: refused
}

async function mini() {
  class Store extends MiniHooks {}
  const store = new Store().once("count", (count, step) => count + step);
  const unsubscribe = store.subscribe("count", (count) => count * 10);
  print(store.alter("count", 1, [2]), await store.emitAsync("count", null, 4)[0]); // → 30 40
  unsubscribe();
  store.on("__proto__", print).emit("__proto__", null, "special"); // → special
  print(store.hasSubscriber("count"), Array.from(store.getHooksMap().keys()).join()); // → false __proto__
}

hooksAndWatchers()
  .then(supervision)
  .then(otherApis)
  .then(forwardingAndFailingWaits)
  .then(mini)
  .catch((error) => print(error.stack));
