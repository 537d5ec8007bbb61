// The workarounds and warnings that the manual gives in prose. integration/samples.test.js runs its code samples.
import { describe, expect, it } from "vitest";
import { forward, Hooks, iterate, Lifecycle, skipNullish, stepThrough, supervise, waitFor } from "hookfold";
import { EventEmitter, once } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";

const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
const fail = (message) => {
  throw new Error(message);
};

describe("api-watchers.md", () => {
  it("Promise.all of two waits receives two events that are fired in the same tick", async () => {
    const hooks = new Hooks();
    const both = Promise.all([waitFor(hooks, "open"), waitFor(hooks, "data")]);
    hooks.exec("open", null, 80).exec("data", null, "a");
    expect(await both).toEqual([[80], ["a"]]);
  });

  it("iterate ignores a timeout option, and a signal that a timer aborts ends the loop", async () => {
    const controller = new AbortController();
    const next = iterate(new Hooks(), "row", { timeout: 0, signal: controller.signal }).next();
    setTimeout(() => controller.abort(new Error("too slow")), 5);
    await expect(next).rejects.toThrow("too slow");
  });
});

describe("api-dispatch.md", () => {
  it("forward gives the target's callbacks the source emitter as this", () => {
    const [source, target] = [new EventEmitter(), new EventEmitter()];
    let receiver;
    forward(source, target, ["close"]);
    target.on("close", function () {
      receiver = this;
    });
    source.emit("close");
    expect(receiver).toBe(source);
  });

  const waysToReachError = {
    "under another name"(target, error) {
      const source = new EventEmitter();
      forward(source, target, { failed: "error" });
      source.emit("failed", error);
    },
    "from a Hooks"(target, error) {
      const source = new Hooks();
      forward(source, target, ["error"]);
      source.exec("error", null, error);
    },
  };
  for (const [way, fire] of Object.entries(waysToReachError)) {
    it(`an event that is forwarded to "error" ${way} is not thrown, but a listener receives it`, () => {
      const [target, error, received] = [new EventEmitter(), new Error("refused"), []];
      expect(() => fire(target, error)).not.toThrow();
      target.on("error", (value) => received.push(value));
      fire(target, error);
      expect(received).toEqual([error]);
    });
  }
});

describe("events.md", () => {
  it("a loop over listeners() leaves a once listener subscribed, and execSerial removes it", async () => {
    const emitter = new EventEmitter().once("close", () => {});
    for (const listener of emitter.listeners("close")) await listener();
    expect(emitter.listenerCount("close")).toBe(1);
    await emitter.hooks.execSerial("close", emitter);
    expect(emitter.listenerCount("close")).toBe(0);
  });

  it("once replaces the value of a fold with undefined, and waitFor keeps the value", () => {
    const page = new EventEmitter();
    void once(page, "title");
    expect(page.hooks.alter("title", "Report")).toBe(undefined);
    void waitFor(page, "title");
    expect(page.hooks.alter("title", "Report")).toBe("Report");
  });
});

describe("mini.md", () => {
  it("awaiting an event through hooks.once leaves nothing subscribed", async () => {
    const hooks = new MiniHooks();
    const ready = new Promise((resolve) => hooks.once("ready", resolve));
    hooks.exec("ready", null, 80);
    expect(await ready).toBe(80);
    expect(hooks.getHooksMap().size).toBe(0);
  });
});

describe("migrating.md", () => {
  it("iterate with a limit of 10,000 throws a RangeError after it has yielded 10,000 events", async () => {
    const hooks = new Hooks();
    const rows = iterate(hooks, "row", { limit: 10_000 });
    for (let index = 0; index <= 10_000; index++) hooks.exec("row", null, index);
    for (let index = 0; index < 10_000; index++) await rows.next();
    await expect(rows.next()).rejects.toThrow(RangeError);
  });
});

describe("plugins.md", () => {
  it("a fold's callback that forgets to return gets the next plugin blamed, unless the host uses skipNullish", () => {
    const hooks = new Hooks();
    supervise(hooks);
    hooks.on("transform", () => {}, { id: "forgetful" });
    hooks.on("transform", (code) => code.trim(), { id: "trim" });
    expect(() => hooks.alter("transform", " a ")).toThrow('"trim" failed');
    expect(skipNullish(hooks).alter("transform", " a ")).toBe("a");
  });
});

describe("recipes.md", () => {
  it("a try block around each step skips the callbacks of an async fold that throw or reject", async () => {
    const hooks = new Hooks()
      .on("format", async () => fail("rejected"))
      .on("format", () => fail("thrown"))
      .on("format", async (text) => text.trim());
    const skipped = [];
    let value = " Report ";
    for (const step of stepThrough(hooks, "format", null, value)) {
      try {
        value = (await step.run(value)) ?? value;
      } catch (error) {
        skipped.push(error.message);
      }
    }
    expect(value).toBe("Report");
    expect(skipped).toEqual(["rejected", "thrown"]);
  });

  /** Starts four workers that share the steps of one dispatch, and returns their promises. */
  function startWorkers(hooks) {
    const steps = stepThrough(hooks, "upload", null);
    return Array.from({ length: 4 }, async () => {
      for (const step of steps) await step.run();
    });
  }

  it("four workers that share the steps run every callback, at most four at a time", async () => {
    const hooks = new Hooks();
    let [running, mostAtOnce, done] = [0, 0, 0];
    for (let count = 0; count < 10; count++) {
      hooks.on("upload", async () => {
        mostAtOnce = Math.max(mostAtOnce, ++running);
        await pause();
        running--;
        done++;
      });
    }
    await Promise.all(startWorkers(hooks));
    expect(mostAtOnce).toBe(4);
    expect(done).toBe(10);
  });

  it("workers that share the steps start no more callbacks after one has failed", async () => {
    const hooks = new Hooks().on("upload", async () => fail("offline"));
    let started = 0;
    for (let count = 0; count < 10; count++) hooks.on("upload", () => (started++, pause()));
    await Promise.allSettled(startWorkers(hooks));
    expect(started).toBe(3);
  });
});

describe("lifecycle.md", () => {
  it("a loop that $onReady stores does not block later providers, and $onDestroy can await it", async () => {
    const log = [];
    let [stopping, loop] = [false, undefined];
    async function work() {
      while (!stopping) await pause();
      log.push("worker stopped");
    }
    const app = new Lifecycle()
      .add({
        $onReady() {
          loop = work();
        },
        async $onDestroy() {
          stopping = true;
          await loop;
        },
      })
      .add({ $onReady: () => log.push("next provider ready") });
    await app.bootstrap();
    await app.listen();
    await pause();
    await app.stop();
    expect(log).toEqual(["next provider ready", "worker stopped"]);
  });
});
