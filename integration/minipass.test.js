// Runs the real minipass on the base class from "Subclasses that override on or off" in docs/events.md.
// Each scenario must give the same result as it does with minipass on Node's EventEmitter.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { onSubscribe } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { Minipass as OnNode } from "minipass";
import { root } from "../scripts/packed.js";
import { samplesOf } from "../scripts/samples.js";

const folder = join(import.meta.dirname, ".programs/minipass");
mkdirSync(folder, { recursive: true });

/** Loads a copy of minipass that imports EventEmitter from `specifier`. */
async function loadMinipass(name, specifier) {
  const source = readFileSync(new URL(import.meta.resolve("minipass")), "utf8");
  assert.ok(source.includes("'node:events'"));
  const copy = join(folder, `${name}.js`);
  writeFileSync(copy, source.replace("'node:events'", JSON.stringify(specifier)));
  return (await import(pathToFileURL(copy))).Minipass;
}

const recipe = samplesOf(root).find(({ name }) => name === "emitter");
writeFileSync(
  join(folder, "emitter.js"),
  transformSync(recipe.code, { loader: "ts", target: "es2022" }).code,
);
const OnRecipe = await loadMinipass("on-recipe", "./emitter.js");
const OnHookfold = await loadMinipass("on-hookfold", "hookfold/events");

function streamWithTwoChunks(Minipass) {
  const stream = new Minipass({ objectMode: true });
  stream.write("a");
  stream.write("b");
  return stream;
}

/** Reads one chunk with `once`, and returns what the listener received and how many chunks are still buffered. */
function readOnce(stream) {
  const received = [];
  stream.once("data", (chunk) => received.push(chunk));
  return { received, buffered: stream.bufferLength };
}

describe("minipass on the recipe's base class", () => {
  const scenarios = {
    "once starts the stream, and pauses it after one chunk": [{ received: ["a"], buffered: 1 }, readOnce],
    "a once listener for end is called if the stream has already ended": [
      ["end"],
      (stream) => {
        const log = [];
        stream.end().resume();
        stream.once("end", () => log.push("end"));
        return log;
      },
    ],
    "a once listener gets the stream as this": [
      true,
      (stream) => {
        let self;
        stream.once("data", function () {
          self = this;
        });
        return self === stream;
      },
    ],
    "off and removeListener remove a once listener": [
      0,
      (stream) => {
        stream.once("custom", assert.fail).off("custom", assert.fail);
        stream.once("custom", assert.fail).removeListener("custom", assert.fail);
        return stream.listenerCount("custom");
      },
    ],
    "events.once waits for the next chunk, and leaves no listener": [
      [["c"], []],
      async (stream) => {
        stream.read();
        stream.read();
        const next = once(stream, "data");
        stream.write("c");
        return [await next, stream.eventNames()];
      },
    ],
    "for await reads buffered chunks and later chunks": [
      ["a", "b", "c"],
      async (stream) => {
        const chunks = [];
        setImmediate(() => stream.end("c"));
        for await (const chunk of stream) chunks.push(chunk);
        return chunks;
      },
    ],
    "pipe delivers every chunk": [
      ["a", "b"],
      async (stream) => [
        ...(await stream
          .end()
          .pipe(new stream.constructor({ objectMode: true }))
          .collect()),
      ],
    ],
  };

  test("extends hookfold's EventEmitter", () => assert.ok(new OnRecipe() instanceof EventEmitter));

  for (const [title, [expected, scenario]] of Object.entries(scenarios)) {
    test(title, { timeout: 30_000 }, async () => {
      assert.deepEqual(await scenario(streamWithTwoChunks(OnNode)), expected);
      assert.deepEqual(await scenario(streamWithTwoChunks(OnRecipe)), expected);
    });
  }
});

describe("minipass on hookfold's EventEmitter, without the recipe", () => {
  /** Starts the stream as `on("data")` does, but adds no listener. It needs two of minipass's private symbols. */
  function startFlowing(stream) {
    const symbols = [stream, OnHookfold.prototype].flatMap(Object.getOwnPropertySymbols);
    const symbolNamed = (name) => symbols.find(({ description }) => description === name);
    stream[symbolNamed("dataListeners")]++;
    stream[symbolNamed("resume")]();
  }

  test("once does not start the stream", () => {
    assert.deepEqual(readOnce(streamWithTwoChunks(OnHookfold)), { received: [], buffered: 2 });
  });

  test("starting the stream on newListener loses the buffered chunks", () => {
    const stream = streamWithTwoChunks(OnHookfold);
    stream.on("newListener", (name) => name === "data" && startFlowing(stream));
    assert.deepEqual(readOnce(stream), { received: [], buffered: 0 });
  });

  test("starting the stream in onSubscribe delivers the first chunk, but loses the second", () => {
    const stream = streamWithTwoChunks(OnHookfold);
    onSubscribe(stream, ({ name }) => void (name === "data" && startFlowing(stream)));
    assert.deepEqual(readOnce(stream), { received: ["a"], buffered: 0 });
  });
});
