// The code that only version 0.5 calls. These tests reach into the registry as that version does, so that `npm test`
// needs no old build. compat/mixed-versions.js checks the same things with the real one.
import { forward, Hooks, intercept } from "hookfold";
import { expect, it } from "vitest";
import { FOLD } from "../../src/dispatch/modes.js";
import { INTERCEPT } from "../../src/observe/state.js";
import { liveEntries } from "../../src/registry/order.js";
import { REGISTRY } from "../../src/registry/registry.js";

/** Returns the registry of a source whose hook "x" inherits an interceptor that adds the target's name to a result. */
function inheritingRegistry() {
  const [source, target] = [new Hooks().on("x", (text) => `${text} callback`), new Hooks()];
  intercept(target, ({ name }, run) => `${run()} ${name}`);
  forward(source, target, { x: "renamed" }, { inherit: true });
  return source[REGISTRY];
}

it("a loop that calls through registry.interceptors gets the inherited interceptors", () => {
  const registry = inheritingRegistry();
  const [entry] = liveEntries(registry, "x");
  expect(registry.interceptors.call(entry, "x", FOLD, null, ["value"])).toBe("value callback renamed");
});

it("a chain that is built from the observer's list of interceptors includes the inherited ones", () => {
  const [placeholder] = liveEntries(inheritingRegistry().observer.watchers, INTERCEPT);
  expect(placeholder.callback({ name: "x" }, () => "result", "ignored")).toBe("result renamed");
});
