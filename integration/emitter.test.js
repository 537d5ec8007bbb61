// Tests hookfold/events with libraries that accept an emitter (p-event and RxJS), and as the base class of p-queue.
import assert from "node:assert/strict";
import { EventEmitter as NodeEmitter, once } from "node:events";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { describe, test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import { build } from "esbuild";
import { supervise, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { pEvent, pEventIterator } from "p-event";
import Original from "p-queue";
import { fromEvent, take } from "rxjs";

test("instanceof does not hold in either direction between Node's emitters and hookfold's", () => {
  assert.equal(new PassThrough() instanceof EventEmitter, false);
  assert.equal(new EventEmitter() instanceof NodeEmitter, false);
});

test("p-event resolves, rejects and iterates, and leaves no listener", async () => {
  const emitter = new EventEmitter();
  const [first, never, all] = [
    pEvent(emitter, "x"),
    pEvent(emitter, "y"),
    pEventIterator(emitter, "x", { limit: 2 }),
  ];
  emitter.emit("x", 1);
  emitter.emit("x", 2);
  const values = [await first];
  for await (const value of all) values.push(value);
  emitter.emit("error", new Error("refused"));
  await assert.rejects(never, /refused/);
  assert.deepEqual([values, emitter.eventNames()], [[1, 1, 2], []]);
});

test("RxJS's fromEvent subscribes, and leaves no listener", () => {
  const [emitter, values] = [new EventEmitter(), []];
  fromEvent(emitter, "x")
    .pipe(take(2))
    .subscribe((value) => values.push(value));
  for (const args of [[1], [2, 3], [4]]) emitter.emit("x", ...args);
  assert.deepEqual([values, emitter.eventNames()], [[1, [2, 3]], []]);
});

// Bundle the published p-queue, with its import of eventemitter3 replaced by hookfold/events.
const outfile = join(import.meta.dirname, ".programs/p-queue.js");
mkdirSync(join(outfile, ".."), { recursive: true });
await build({
  entryPoints: ["p-queue"],
  absWorkingDir: import.meta.dirname,
  outfile,
  bundle: true,
  format: "esm",
  alias: { eventemitter3: "hookfold/events" },
  external: ["hookfold/events"],
});
const { default: OnHookfold } = await import(outfile);

describe("p-queue on hookfold's EventEmitter", () => {
  const EVENTS = ["active", "add", "completed", "empty", "error", "idle", "next", "pendingZero"];
  const job = (value) => () => tick(value);
  const scenarios = {
    "runs jobs by priority, two at a time": (queue) =>
      Promise.all([0, 1, 5, 3, 9].map((priority) => queue.add(job(priority), { priority }))),
    "reports a failed job, and runs the next job": (queue) =>
      Promise.allSettled([
        queue.onError(),
        queue.add(() => Promise.reject(new Error("boom"))),
        queue.add(job(1)),
      ]),
    async "resolves onSizeLessThan, onEmpty and onIdle"(queue) {
      const order = [];
      queue.pause();
      void queue.addAll([1, 2, 3, 4, 5].map(job));
      const waits = { idle: queue.onIdle(), empty: queue.onEmpty(), room: queue.onSizeLessThan(3) };
      queue.start();
      await Promise.all(Object.entries(waits).map(([label, wait]) => wait.then(() => order.push(label))));
      return order;
    },
    async "aborts a queued job"(queue) {
      const controller = new AbortController();
      const jobs = [job(1), job(2), job(3)].map((each, index) =>
        queue.add(each, index === 2 ? { signal: controller.signal } : {}),
      );
      controller.abort("cancelled");
      return Promise.allSettled(jobs);
    },
    "works with events.once": (queue) => Promise.all([once(queue, "completed"), queue.add(job("done"))]),
  };

  async function outcomeOf(Queue, scenario) {
    const [queue, log] = [new Queue({ concurrency: 2 }), []];
    for (const name of EVENTS)
      queue.on(name, (...args) => log.push([name, queue.size, queue.pending, ...args]));
    const result = await scenario(queue);
    await queue.onIdle();
    await tick();
    return { result, log, listeners: EVENTS.map((name) => queue.listenerCount(name)) };
  }

  for (const [label, scenario] of Object.entries(scenarios)) {
    test(`${label}, as the original p-queue does`, async () => {
      const expected = await outcomeOf(Original, scenario);
      assert.ok(expected.log.length > 4);
      assert.deepEqual(await outcomeOf(OnHookfold, scenario), expected);
    });
  }

  test("works with supervise, waitFor and subscription options", async () => {
    const queue = new OnHookfold();
    supervise(queue);
    assert.deepEqual(await Promise.all([waitFor(queue, "completed"), queue.add(job(1))]), [[1], 1]);
    queue.on("add", () => assert.fail("boom"), { id: "metrics" });
    await assert.rejects(queue.add(job(2)), { id: "metrics" });
  });

  test("throws for an error event that has no listener, unlike the original", () => {
    assert.equal(new Original().emit("error", new Error("boom")), false);
    assert.throws(() => new OnHookfold().emit("error", new Error("boom")), /boom/);
  });
});
