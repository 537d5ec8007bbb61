// The advice in the manual's prose that needs Node, or vitest's mocks. test/behaviour/manual-advice.test.js has the rest.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { afterEach, describe, expect, it, vi } from "vitest";
import { Hooks, listenOnly, onAny, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";

/** Runs a program on the built package, in its own process. */
function runProgram(program) {
  const source = `import { forward, Hooks, Lifecycle, waitFor } from "hookfold"; ${program}`;
  return spawnSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", source], {
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    encoding: "utf8",
    timeout: 60_000,
  });
}

describe("two waits that both reject", () => {
  const awaitBoth = (statements) =>
    runProgram(`
      const hooks = new Hooks();
      const [open, data] = ["open", "data"].map((name) => waitFor(hooks, name, { rejectOn: "error" }));
      setTimeout(() => hooks.exec("error", null, new Error("refused")));
      try { ${statements} } catch (error) { console.log(error.message); }`);

  it("end the process if they are awaited one at a time", () => {
    expect(awaitBoth("await open; await data;")).toMatchObject({ status: 1, stdout: "refused\n" });
  });

  it("are both handled by Promise.all", () => {
    expect(awaitBoth("await Promise.all([open, data]);")).toMatchObject({ status: 0, stdout: "refused\n" });
  });
});

describe("the source of a link that has a long-lived signal", () => {
  const stateAfter = (endOfRequest) =>
    runProgram(`
      globalThis.shutdown = new AbortController();
      function handleRequest() {
        const body = {};
        const source = new Hooks().on("saved", () => body);
        const unlink = forward(source, new Hooks(), ["saved"], { signal: shutdown.signal });
        ${endOfRequest}
        return new WeakRef(body);
      }
      const body = handleRequest();
      for (let pass = 0; pass < 5; pass++) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        gc();
      }
      console.log(body.deref() ? "kept" : "collected");`).stdout;

  it("keeps its callbacks in memory while the link exists", () => expect(stateAfter("")).toBe("kept\n"));

  it("is collected after the Subscription is called", () =>
    expect(stateAfter("unlink();")).toBe("collected\n"));
});

describe("a timer that limits the whole shutdown of a Lifecycle", () => {
  const stopWithLimit = (onDestroy) =>
    runProgram(`
      const app = new Lifecycle().add({ $onDestroy: ${onDestroy} });
      await app.bootstrap();
      const forceExit = setTimeout(() => process.exit(1), 20);
      await app.stop().finally(() => clearTimeout(forceExit));`);

  it("ends the process if a provider hangs", () => {
    expect(stopWithLimit("() => new Promise(() => {})")).toMatchObject({ status: 1, stderr: "" });
  });

  it("does nothing if stop settles first", () => expect(stopWithLimit("() => {}").status).toBe(0));
});

it(`Node's events.once leaves an "error" callback on a mini instance`, async () => {
  const hooks = new MiniHooks();
  const ready = once(hooks, "ready");
  hooks.exec("ready", null);
  await ready;
  expect([...hooks.getHooksMap().keys()]).toEqual(["error"]);
});

describe("testing.md", () => {
  afterEach(() => vi.useRealTimers());

  it("a spy that is passed to onAny records the order of several hooks", () => {
    const [hooks, fired] = [new Hooks(), vi.fn()];
    onAny(hooks, fired);
    hooks.exec("row", null, "a").exec("done", null);
    expect(fired.mock.calls).toEqual([["row", "a"], ["done"]]);
  });

  it("a bare spy loses the value of a fold, and a spy that returns its argument keeps it", () => {
    const foldWith = (spy) => new Hooks().on("title", spy).alter("title", "Report");
    expect(foldWith(vi.fn())).toBeUndefined();
    expect(foldWith(vi.fn((title) => title))).toBe("Report");
  });

  it("waitFor rejects a mock with a TypeError, and accepts a real view", async () => {
    await expect(waitFor({ on: vi.fn(), once: vi.fn(), off: vi.fn() }, "ready")).rejects.toThrow(TypeError);
    const hooks = new Hooks();
    const ready = waitFor(listenOnly(hooks), "ready");
    hooks.exec("ready", null, 8080);
    expect(await ready).toEqual([8080]);
  });

  class CartWithHooks {
    items = ["apple"];
    hooks = new Hooks();
  }
  class CartEmitter extends EventEmitter {
    items = ["apple"];
  }
  for (const Cart of [CartWithHooks, CartEmitter]) {
    it(`toEqual sees a subscription on a ${Cart.name}, but not on its own fields`, () => {
      const cart = new Cart();
      cart.hooks.on("added", () => {});
      expect(cart).not.toEqual(new Cart());
      expect(cart.items).toEqual(new Cart().items);
    });
  }

  it("fake timers control the timeout of waitFor", async () => {
    vi.useFakeTimers();
    const ready = waitFor(new Hooks(), "ready", { timeout: 600_000 });
    const assertion = expect(ready).rejects.toMatchObject({ name: "TimeoutError" });
    await vi.advanceTimersByTimeAsync(600_000);
    await assertion;
  });
});
