// The TypeError that each public function gives for arguments that the types would reject.
import {
  createHook,
  forward,
  hookHandle,
  Hooks,
  intercept,
  iterate,
  Lifecycle,
  listenOnly,
  onAny,
  onSubscribe,
  profile,
  replay,
  stepThrough,
  subscribeAll,
  subscribeMethods,
  supervise,
  waitFor,
} from "hookfold";
import { EventEmitter, once } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";
import { failureOf } from "./helpers.js";

const callback = () => {};
const { signal } = new AbortController();
const SIGNAL_HINT = "pass the signal in an options object, as { signal }";

// Each case is a pair: an invalid call, and the message of the TypeError that it must cause.
const casesOfBothClasses = [
  ...["on", "once", "subscribe"].flatMap((method) => [
    [(hooks) => hooks[method]("x", "oops"), 'Hook "x": the callback must be a function'],
    [(hooks) => hooks[method](Symbol("s")), 'Hook "Symbol(s)": the callback must be a function'],
    [
      (hooks) => hooks[method](undefined, callback),
      'Hook "undefined": the name must be a string, number or symbol',
    ],
  ]),
  [(hooks) => hooks.off("kept", {}), 'Hook "kept": the callback must be a function'],
  [(hooks) => hooks.unsubscribe("kept"), 'Hook "kept": the callback must be a function'],
  [(hooks) => hooks.alter("kept", 1, "en"), 'Hook "kept": the arguments must be in an array'],
  [(hooks) => hooks.alter("x", 1, null), 'Hook "x": the arguments must be in an array'],
];

const subscribeCases = (method) => [
  [(hooks) => hooks[method]("x", callback, true), 'Hook "x": the options must be an object'],
  [(hooks) => hooks[method]("x", callback, null), 'Hook "x": the options must be an object'],
  [(hooks) => hooks[method]("x", callback, { priority: NaN }), 'Hook "x": the priority must be a number'],
  [(hooks) => hooks[method]("x", callback, { priority: "1" }), 'Hook "x": the priority must be a number'],
  [(hooks) => hooks[method]("x", callback, { ref: "me" }), 'Hook "x": the ref must be an object'],
  [
    (hooks) => hooks[method]("x", callback, { signal: new AbortController() }),
    'Hook "x": the signal must be an AbortSignal',
  ],
  [(hooks) => hooks[method]("x", callback, { signal: null }), 'Hook "x": the signal must be an AbortSignal'],
  [(hooks) => hooks[method]("x", callback, signal), `Hook "x": ${SIGNAL_HINT}`],
  [(hooks) => listenOnly(hooks)[method]("x", callback, signal), `Hook "x": ${SIGNAL_HINT}`],
  [(hooks) => hooks[method]("x", callback, { id: ["a", 1] }), 'Hook "x": each id must be a string'],
  [(hooks) => hooks[method]("x", callback, { id: 1 }), 'Hook "x": each id must be a string'],
  [
    (hooks) => hooks[method]("x", callback, { before: ["a", undefined] }),
    'Hook "x": each id must be a string',
  ],
  [(hooks) => hooks[method]("x", callback, { after: callback }), 'Hook "x": each id must be a string'],
];

const throwingCases = [
  ...["on", "once", "subscribe"].flatMap(subscribeCases),
  [(hooks) => hooks.off("kept"), 'Hook "kept": pass the callback to off(), or use unsubscribeAll()'],
  [(hooks) => hooks.off(), 'Hook "undefined": pass the callback to off(), or use unsubscribeAll()'],
  [(hooks) => hookHandle(hooks, "kept").alter(1, "en"), 'Hook "kept": the arguments must be in an array'],
  [(hooks) => hookHandle(hooks), 'Hook "undefined": the name must be a string, number or symbol'],
  [() => hookHandle({}, "x"), 'Hook "x": pass a Hooks instance first'],
  [() => profile(), "profile(): pass a Hooks instance first"],
  [() => new Hooks({ onError: true }), "new Hooks(): the onError option must be a function"],
  [() => new Lifecycle({ onError: true }), "new Lifecycle(): the onError option must be a function"],
  [(hooks) => onAny(hooks), "onAny(): the watcher must be a function"],
  [(hooks) => onAny(hooks, callback, { signal: 1 }), "onAny(): the signal must be an AbortSignal"],
  [
    (hooks) => hooks.on("x", callback, { signal: { addEventListener() {} } }),
    'Hook "x": the signal must be an AbortSignal',
  ],
  ...["set", "delete", "clear", "getOrInsert", "getOrInsertComputed"].map((method) => [
    (hooks) => hooks.getHooksMap()[method]("kept", []),
    "getHooksMap(): the map is read-only; use on(), off(), unsubscribeAll() or destroy()",
  ]),
  [
    () => hookHandle({ [Symbol()]: 1, [Symbol.for("hookfold@0.1.0")]: {} }, "x"),
    'Hook "x": two versions of hookfold are loaded, and this instance comes from the other; install only one',
  ],
  [() => hookHandle({ [Symbol.for("other")]: {} }, "x"), 'Hook "x": pass a Hooks instance first'],
  [(hooks) => intercept(hooks), "intercept(): the interceptor must be a function"],
  [(hooks) => iterate(hooks, "x", { limit: -1 }), 'Hook "x": the limit must be 0 or more'],
  [(hooks) => iterate(hooks, "x", { limit: NaN }), 'Hook "x": the limit must be 0 or more'],
  [(hooks) => iterate(hooks, "x", { limit: "5" }), 'Hook "x": the limit must be 0 or more'],
  [(hooks) => subscribeMethods(hooks, "text"), "subscribeMethods(): the methods must be on an object"],
  ...[-1, NaN, 2 ** 31, Infinity, "5", null].map((timeout) => [
    (hooks) => supervise(hooks, { timeout }),
    "supervise(): the timeout must be from 0 to 2147483647 milliseconds; leave it out for none",
  ]),
  [(hooks) => supervise(hooks, 5000), "supervise(): the options must be an object"],
  ...["text", null, {}, { callback: 1 }].map((y) => [
    (hooks) => subscribeAll(hooks, { x: callback, y }),
    'Hook "y": the callback must be a function',
  ]),
  [
    (hooks) => subscribeAll(hooks, { x: callback, y: { callback, id: 1 } }),
    'Hook "y": each id must be a string',
  ],
  [(hooks) => subscribeAll(hooks, {}, { ref: 1 }), "subscribeAll(): the ref must be an object"],
  ...[undefined, [callback], callback, new (class Plugin {})(), Object.create({ x: callback })].map(
    (callbacks) => [
      (hooks) => subscribeAll(hooks, callbacks),
      "subscribeAll(): the callbacks must be in a plain object, since a class's methods would be missed",
    ],
  ),
  [(hooks) => listenOnly(hooks, { priority: "1" }), "listenOnly(): the priority must be a number"],
  [(hooks) => onSubscribe(hooks), "onSubscribe(): the listener must be a function"],
  ...[replay, stepThrough].map((call) => [
    call,
    'Hook "undefined": the name must be a string, number or symbol',
  ]),
  ...[replay, stepThrough, hookHandle].map((call) => [
    (hooks) => call(listenOnly(hooks), "x"),
    'Hook "x": a listenOnly view can only listen; pass the Hooks instance',
  ]),
  ...Object.entries({ supervise, onSubscribe, intercept, profile }).map(([name, call]) => [
    (hooks) => call(listenOnly(hooks), callback),
    `${name}(): a listenOnly view can only listen; pass the Hooks instance`,
  ]),
  ...["on", "once", "prependListener", "prependOnceListener"].map((method) => [
    () => new EventEmitter()[method]("x", callback, signal),
    `Hook "x": ${SIGNAL_HINT}`,
  ]),
  [(hooks) => iterate(hooks, "x", signal), `Hook "x": ${SIGNAL_HINT}`],
  [
    (hooks) => iterate(hooks, "x", callback),
    'Hook "x": iterate() takes options and not a function; filter inside the loop',
  ],
  [(hooks) => onAny(hooks, callback, signal), `onAny(): ${SIGNAL_HINT}`],
  [(hooks) => listenOnly(hooks, signal), `listenOnly(): ${SIGNAL_HINT}`],
  [(hooks) => subscribeAll(hooks, { x: callback }, signal), `subscribeAll(): ${SIGNAL_HINT}`],
  [(hooks) => subscribeMethods(hooks, { x: callback }, signal), `subscribeMethods(): ${SIGNAL_HINT}`],
  [(hooks) => forward(hooks, hooks, { x: "kept" }, signal), `forward(): ${SIGNAL_HINT}`],
  [() => createHook().register("x", 1), 'Hook "x": the handler must be a function'],
  [
    () => createHook().register(undefined, callback),
    'Hook "undefined": the name must be a string, number or symbol',
  ],
];

const rejectingCases = [
  [(hooks) => hooks.alterAsync("kept", 1, "en"), 'Hook "kept": the arguments must be in an array'],
  [(hooks) => waitFor(hooks, "x", { filter: 1 }), 'Hook "x": the filter must be a function'],
  [(hooks) => waitFor(hooks, "x", { signal: {} }), 'Hook "x": the signal must be an AbortSignal'],
  [(hooks) => waitFor(hooks, "x", signal), `Hook "x": ${SIGNAL_HINT}`],
  [() => once(new EventEmitter(), "x", signal), `Hook "x": ${SIGNAL_HINT}`],
  [
    (hooks) => waitFor(hooks, "x", () => true),
    'Hook "x": pass the filter in an options object, as { filter }',
  ],
  [(hooks) => waitFor(hooks), 'Hook "undefined": the name must be a string, number or symbol'],
  [() => waitFor(null, "x"), 'Hook "x": pass a Hooks instance first'],
];

function testCases(Hooks, throwingCases, rejectingCases = []) {
  for (const [index, [invalidCall, message]] of [...throwingCases, ...rejectingCases].entries()) {
    it(`case ${index} ${index < throwingCases.length ? "throws" : "rejects with"} the TypeError '${message}' and changes nothing`, async () => {
      const hooks = new Hooks().once("kept", callback);
      const promise = index < throwingCases.length ? undefined : invalidCall(hooks);
      const { error } = await failureOf(() => promise ?? void invalidCall(hooks));
      expect([error.constructor, error.message]).toEqual([TypeError, message]);
      expect([...hooks.getHooksMap()]).toEqual([["kept", [callback]]]);
      expect(hooks.hasSubscriber("x")).toBe(false);
    });
  }
}

describeBothClasses("an invalid argument", (Hooks) => testCases(Hooks, casesOfBothClasses));
describe("an invalid argument to a feature of the main entry", () =>
  testCases(Hooks, throwingCases, rejectingCases));

describe("options that resemble a misplaced signal or filter", () => {
  it("accepts an AbortController, and an abortable request that has a signal field", () => {
    const controller = new AbortController();
    const request = { aborted: false, addEventListener: callback, signal: controller.signal };
    const hooks = new Hooks().on("x", callback, controller).on("x", callback, request);
    expect(hooks.getHookCallbacks("x")).toEqual([callback, callback]);
    controller.abort();
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  it("waitFor accepts a class whose static fields are options", async () => {
    const hooks = new Hooks();
    class OnlyEven {
      static filter = (value) => value % 2 === 0;
    }
    const wait = waitFor(hooks, "x", OnlyEven);
    hooks.exec("x", null, 1).exec("x", null, 2);
    expect(await wait).toEqual([2]);
  });
});
