// The stack trace of a callback's error includes the function that fired the hook, even after an await.
import { createHook, Hooks, Lifecycle, profile, supervise } from "hookfold";
import * as tsed from "hookfold/tsed";
import { expect, it } from "vitest";
import { describeBothClasses } from "../behaviour/classes.js";
import { failureOf, pause } from "../behaviour/helpers.js";
import { modes } from "../behaviour/modes.js";

async function failAfterAwait() {
  await pause();
  throw new Error("boom");
}

/** Calls `fire` from a function named `checkOut`, and returns the stack of the original error. */
async function stackOf(fire) {
  const { error } = await failureOf(async function checkOut() {
    await fire();
  });
  const own = error.errors?.[0] ?? error;
  return (own.cause ?? own).stack;
}

const features = {
  ", profiled": profile,
  ", supervised": (hooks) => supervise(hooks, { timeout: 60_000 }),
};

describeBothClasses("without other features", (Hooks, modes) => {
  for (const mode of modes.filter(({ awaits }) => awaits)) {
    it(`the stack includes the caller of ${mode.label}`, async () => {
      const hooks = new Hooks().on("x", () => pause()).on("x", failAfterAwait);
      expect(await stackOf(() => mode.fire(hooks, "x", null, 0))).toContain("checkOut");
    });
  }
});

for (const mode of modes.filter(({ awaits }) => awaits)) {
  for (const [label, enable] of Object.entries(features)) {
    it(`the stack includes the caller of ${mode.label}${label}`, async () => {
      const hooks = new Hooks().on("x", () => pause()).on("x", failAfterAwait);
      enable(hooks);
      expect(await stackOf(() => mode.fire(hooks, "x", null, 0))).toContain("checkOut");
    });
  }
}

it("the stack includes the caller of createHook's asyncExec, and of Ts.ED's asyncEmit and asyncAlter", async () => {
  const chain = createHook();
  chain.register("x", (next) => next);
  chain.register("x", () => failAfterAwait);
  const hooks = new tsed.Hooks().on("x", failAfterAwait);
  for (const fire of [
    () => chain.asyncExec("x"),
    () => hooks.asyncEmit("x"),
    () => hooks.asyncAlter("x", 0),
  ]) {
    expect(await stackOf(fire)).toContain("checkOut");
  }
});

it("the stack of a timeout's HookError includes the caller", async () => {
  const hooks = new Hooks().on("x", () => new Promise(() => {}));
  supervise(hooks, { timeout: 1 });
  expect(await stackOf(() => hooks.execSerial("x", null))).toContain("checkOut");
});

it("the stack includes the caller of Lifecycle.bootstrap, with or without a timeout", async () => {
  for (const options of [{}, { timeout: 60_000 }]) {
    expect(
      await stackOf(() => new Lifecycle(options).add({ $onInit: failAfterAwait }).bootstrap()),
    ).toContain("checkOut");
  }
});
