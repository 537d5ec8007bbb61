// The advice in the manual's prose that needs React or Node's typings.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Window } from "happy-dom";
import { Hooks } from "hookfold";
import { createElement, useSyncExternalStore } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { compileSamples } from "../scripts/samples.js";

test("useSyncExternalStore renders each change, and unsubscribes when the component is unmounted", () => {
  const window = new Window();
  Object.assign(globalThis, { window, document: window.document });
  const hooks = new Hooks();
  let count = 0;
  const subscribe = (notify) => hooks.subscribe("changed", notify);
  const Counter = () => `Count: ${useSyncExternalStore(subscribe, () => count)}`;

  const root = createRoot(window.document.body);
  flushSync(() => root.render(createElement(Counter)));
  count++;
  flushSync(() => hooks.exec("changed", null));
  assert.equal(window.document.body.textContent, "Count: 1");
  root.unmount();
  assert.equal(hooks.hasSubscriber("changed"), false);
});

test("only the untyped NodeJS.EventEmitter accepts both our emitter and a stream", () => {
  const code = `
    import { PassThrough } from "node:stream";
    import { EventEmitter } from "hookfold/events";

    type Events = { data: [chunk: string]; close: [] };
    const emitter = new EventEmitter<Events>();

    const both: NodeJS.EventEmitter[] = [emitter, new PassThrough()];
    // @ts-expect-error: our class is not assignable to Node's typed form
    const typed: NodeJS.EventEmitter<Events> = emitter;
    // @ts-expect-error: a stream is not assignable to our class
    const ours: EventEmitter = new PassThrough();`;
  // samples.test.js may run at the same time, so this test has a folder of its own.
  const folder = join(import.meta.dirname, ".programs/manual-advice");
  mkdirSync(folder, { recursive: true });
  assert.doesNotThrow(() => compileSamples([{ name: "node-typings", code }], folder));
});
