// Plays random programs on the library and on the reference model in hooks-model.js, and compares what they do.
import fc from "fast-check";
import * as library from "hookfold";
import { expect, it, onTestFinished, vi } from "vitest";
import { hasCycle, model, mustPrecede } from "./hooks-model.js";
import { drain, releaseAll, runs, timeout } from "./runs.js";

const NAMES = ["a", "a", "a", "__proto__", 7];
const CALLBACKS = 5;
const INSTANCES = 3;
const TIMEOUT = 100;

const name = fc.constantFrom(...NAMES);
const callback = fc.nat(CALLBACKS - 1);
const id = fc.constantFrom("p", "q", "r", "s");
const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);
const ordering = {
  priority: rarely(fc.integer({ min: -1, max: 1 })),
  id: fc.option(id, { nil: undefined }),
  before: rarely(id),
  after: rarely(fc.array(id, { maxLength: 2 })),
};
const options = fc.option(
  fc.record({
    ...ordering,
    once: rarely(fc.boolean()),
    replay: rarely(fc.boolean()),
    ref: rarely(fc.nat(1)),
    signal: rarely(fc.nat(1)),
  }),
  { nil: undefined, freq: 2 },
);
const kind = (weight, type, ...rest) => ({ weight, arbitrary: fc.tuple(fc.constant(type), ...rest) });
const MODES = [
  "exec",
  "emit",
  "execAsync",
  "emitAsync",
  "execSerial",
  "execParallel",
  "alter",
  "alterAsync",
  "bail",
  "bailAsync",
];

const subscribing = fc.constantFrom("on", "once", "subscribe", "subscribe");
const dispatching = [
  kind(12, "dispatch", fc.constantFrom(...MODES), name),
  kind(8, "handle", fc.constantFrom("exec", "alter", "bail"), name, fc.boolean()),
  kind(3, "stepThrough", name),
  kind(5, "skipNullish", fc.constantFrom("alter", "alterAsync", "bail", "bailAsync"), name),
];
const ending = [
  kind(4, "stop", fc.nat()),
  kind(2, "stopLatest"),
  kind(4, "unsubscribe", fc.constantFrom("unsubscribe", "off"), name, callback),
  kind(2, "unsubscribeThroughView", fc.nat(), name, callback),
  kind(2, "offRef", fc.nat(1)),
  kind(2, "abort", fc.nat(1)),
  kind(1, "unsubscribeAll", name),
  kind(1, "destroy"),
];
const turningOn = [
  kind(1, "onAny"),
  kind(1, "intercept"),
  kind(1, "profile"),
  kind(3, "subscribeAll", callback, options),
  kind(3, "subscribeThroughView", options, name, callback, options),
  kind(2, "subscribe", subscribing, name, callback, fc.record({ priority: fc.constantFrom(-1, 1) })),
  kind(2, "waitFor", name, rarely(fc.nat(1))),
  kind(1, "iterate", name, rarely(fc.nat(1))),
  kind(2, "replay", name),
  kind(3, "supervise", fc.constantFrom(TIMEOUT, undefined)),
  kind(2, "onSubscribe", fc.constantFrom("logs", "refuses p", "dispatches", "subscribes in its clean-up")),
];
const inspecting = kind(3, "inspect", name, fc.boolean());

const action = fc.oneof(
  kind(24, "subscribe", subscribing, name, callback, options),
  kind(1, "subscribeMany", name, callback),
  ...dispatching,
  ...ending,
  ...turningOn,
  inspecting,
);

// With fully random actions, an instance has a feature turned on after a step or two, so plain instances would
// rarely be tested. In one kind of program, the steps therefore only subscribe without options and fire hooks. Only
// the callbacks turn features on and off.
const plainSubscription = kind(30, "subscribe", subscribing, fc.constant("a"), callback);
const plainAction = fc.oneof(
  plainSubscription,
  ...dispatching,
  kind(6, "dispatch", fc.constant("exec"), name),
);
const switching = fc.oneof(...turningOn, ...ending);

const scriptOf = (each) =>
  fc.record({
    actions: fc.array(each, { maxLength: 3 }),
    result: fc.constantFrom(undefined, undefined, null, 0, "value"),
    fails: fc.constantFrom(false, false, false, true),
    isAsync: fc.boolean(),
    actsLate: fc.boolean(),
  });

function programOf(outside, inside) {
  const then = fc.constantFrom("go on", "go on", "go on", "release", "release", "release", "time out");
  return fc.record({
    steps: fc.array(fc.tuple(outside, then), { maxLength: 40, size: "max" }),
    scripts: fc.array(scriptOf(inside), { minLength: CALLBACKS, maxLength: CALLBACKS }),
    reports: fc.boolean(),
  });
}

// These programs have three instances. `at` plays an action on one of them, and `forward` links hooks between them.
const instance = fc.nat(INSTANCES - 1);
const link = kind(
  12,
  "forward",
  instance,
  fc.array(fc.tuple(name, name), { minLength: 1, maxLength: 2 }),
  rarely(fc.nat(1)),
  fc.boolean(),
);
const linkedAction = fc.tuple(
  fc.constant("at"),
  instance,
  fc.oneof(link, { weight: 30, arbitrary: action }, kind(4, "stop", fc.nat()), inspecting),
);

// Fully random programs rarely have a link, an interceptor on its target and a dispatch all at once.
const inheritingAction = fc.tuple(
  fc.constant("at"),
  instance,
  fc.oneof(
    kind(
      12,
      "forward",
      instance,
      fc.array(fc.tuple(name, name), { minLength: 1, maxLength: 2 }),
      rarely(fc.nat(1)),
      fc.constant(true),
    ),
    kind(12, "subscribe", subscribing, name, callback),
    kind(4, "intercept"),
    kind(4, "supervise", fc.constantFrom(TIMEOUT, undefined)),
    kind(1, "replay", name),
    kind(6, "stop", fc.nat()),
    kind(6, "dispatch", fc.constant("exec"), name),
    ...dispatching,
  ),
);

const programs = {
  "programs that inherit through links": programOf(inheritingAction, inheritingAction),
  "programs that forward between instances": programOf(linkedAction, linkedAction),
  "random programs": programOf(action, action),
  "programs that begin plain": programOf(plainAction, fc.oneof(switching, switching, action)),
};

/** Plays actions on the library or the model, and records everything that can be seen from outside. */
function createPlayer(api, scripts, reports, gateFor) {
  const { Hooks, hookHandle, onAny, intercept } = api;
  const seen = { log: [], outcomes: {}, reports: [], cleanUps: [] };
  function show(value) {
    if (value?.hook !== undefined) return `${value.hook} ${value.id} ${value.timedOut} ${show(value.cause)}`;
    if (Array.isArray(value)) return value.map(show);
    if (value?.status) return [value.status, show(value.value ?? value.reason)];
    return value?.then ? "promise" : value;
  }
  const onErrorOf =
    (instance) =>
    (error, { name, callback, id }) =>
      seen.reports.push(`${instance} ${show(error)} ${name} ${callbacks.indexOf(callback)} ${id}`);
  // The second instance has no onError, so it can inherit the onError of another instance.
  const instances = Array.from(
    { length: INSTANCES },
    (_, index) => new Hooks({ onError: reports && index !== 1 ? onErrorOf(index) : undefined }),
  );
  /** The instance that actions are played on. */
  let hooks = instances[0];
  const [refs, controllers, stops, handles] = [
    [{}, {}],
    [new AbortController(), new AbortController()],
    [],
    new Map(),
  ];
  const views = [];
  let [fuel, gates, dispatches] = [60, 0, 0];

  const callbacks = scripts.map(({ actions, result, fails, isAsync, actsLate }, index) => {
    const act = () => actions.forEach((each) => fuel-- > 0 && play(each));
    const finish = () => {
      if (actsLate) act();
      if (fails) throw result;
      return result;
    };
    return function (...args) {
      seen.log.push(["call", index, this, ...args.map(show)]);
      if (!actsLate) act();
      if (!isAsync) return finish();
      const promise = gateFor(gates++).then(finish);
      promise.catch(() => {});
      return promise;
    };
  });

  function record(mode, call) {
    const key = `${dispatches++} ${mode}`;
    const set = (label) => (value) => (seen.outcomes[key] = [label, show(value?.errors ?? value)]);
    try {
      const result = mode.startsWith("alter") ? call("start", [key], "self") : call("self", key);
      if (/^(exec|emit)Async/.test(mode)) Promise.allSettled(result).then(set("settled"));
      else if (/Async|Serial|Parallel|stepThrough|waitFor|iterate/.test(mode))
        result.then(set("resolved"), set("rejected"));
      else set("returned")(/alter|bail/.test(mode) ? result : undefined);
    } catch (error) {
      set("threw")(error);
    }
  }

  const indexesOf = (list) => list?.map((each) => callbacks.indexOf(each));
  const real = (options) =>
    options && { ...options, ref: refs[options.ref], signal: controllers[options.signal]?.signal };
  function attempt(subscribe) {
    try {
      const stop = subscribe();
      if (typeof stop === "function") stops.push(stop);
    } catch (error) {
      seen.log.push(["refused", /cycle/.test(error?.message) ? "cycle" : show(error)]);
    }
  }

  const players = {
    at(index, action) {
      const outer = hooks;
      hooks = instances[index];
      try {
        play(action);
      } finally {
        hooks = outer;
      }
    },
    forward: (target, pairs, signal, inherit) =>
      attempt(() =>
        api.forward(hooks, instances[target], Object.fromEntries(pairs), real({ signal, inherit })),
      ),
    subscribe: (method, name, index, options) =>
      attempt(() => hooks[method](name, callbacks[index], real(options))),
    // Enough to make the registry index its callbacks.
    subscribeMany(name, index) {
      if (fuel > 40)
        for (let count = 0; count < 17; count++)
          players.subscribe("subscribe", name, (index + count) % CALLBACKS);
    },
    subscribeAll: (index, options) =>
      attempt(() =>
        api.subscribeAll(hooks, { a: callbacks[index], ["__proto__"]: callbacks[0] }, real(options)),
      ),
    subscribeThroughView(defaults, name, index, options) {
      views.push(api.listenOnly(hooks, real(defaults)));
      attempt(() => views.at(-1).subscribe(name, callbacks[index], real(options)));
    },
    unsubscribeThroughView: (view, name, index) =>
      seen.log.push(views[view % views.length]?.unsubscribe(name, callbacks[index])),
    stepThrough: (name) =>
      record("stepThrough", async (...args) => {
        const results = [];
        for (const { id, run } of api.stepThrough(hooks, name, ...args)) {
          const result = run();
          results.push([id, result?.then ? await result : result]);
        }
        return results;
      }),
    waitFor: (name, signal) =>
      record("waitFor", () => api.waitFor(hooks, name, real({ signal })).catch(() => "ended")),
    iterate(name, signal) {
      const iterator = api.iterate(hooks, name, real({ signal }));
      record("iterate", () =>
        iterator.next().then(
          ({ value }) => value,
          () => "aborted",
        ),
      );
      stops.push(() => void iterator.return());
    },
    profile: () => stops.push(api.profile(hooks).stop),
    replay: (name) => stops.push(api.replay(hooks, name)),
    supervise: (timeout) => stops.push(api.supervise(hooks, { timeout })),
    onSubscribe(behaviour) {
      const listener = ({ name, id }) => {
        seen.log.push(["subscribed", name, id]);
        if (behaviour === "refuses p" && id === "p") throw "refusal";
        if (behaviour === "dispatches" && fuel-- > 0) players.dispatch("exec", name);
        return () => {
          // The order of clean-ups is unspecified for subscriptions that are removed together. So all the clean-ups
          // that one onSubscribe listener returns perform the same action, and their order cannot affect the result.
          seen.cleanUps.push(`${name} ${id}`);
          if (behaviour === "subscribes in its clean-up" && fuel-- > 0) players.subscribe("on", "a", 0);
        };
      };
      stops.push(api.onSubscribe(hooks, listener));
    },
    dispatch: (mode, name) => record(mode, (...args) => hooks[mode](name, ...args)),
    skipNullish: (mode, name) => record(mode, (...args) => api.skipNullish(hooks)[mode](name, ...args)),
    handle(mode, name, renew) {
      const key = `${instances.indexOf(hooks)} ${name}`;
      if (renew || !handles.has(key)) handles.set(key, hookHandle(hooks, name));
      record(mode, handles.get(key)[mode]);
    },
    stop: (index) => stops[index % stops.length]?.(),
    stopLatest: () => stops.pop()?.(),
    unsubscribe(method, name, index) {
      const found = hooks[method](name, callbacks[index]);
      if (method === "unsubscribe") seen.log.push(found);
    },
    offRef: (index) => hooks.off(refs[index]),
    abort: (index) => controllers[index].abort(),
    unsubscribeAll: (name) => seen.log.push(hooks.unsubscribeAll(name)),
    destroy: () => hooks.destroy(),
    onAny: () => stops.push(onAny(hooks, (...dispatch) => seen.log.push(["any", ...dispatch]))),
    intercept() {
      const label = stops.length;
      stops.push(
        intercept(hooks, ({ name, id }, run) => (seen.log.push(["intercept", label, name, id]), run())),
      );
    },
    inspect: (name, byMap) =>
      seen.log.push([
        hooks.hasSubscriber(name),
        indexesOf(byMap ? hooks.getHooksMap().get(name) : hooks.getHookCallbacks(name)),
      ]),
  };
  const play = ([type, ...args]) => players[type](...args);
  return { play, seen };
}

it.each(Object.keys(programs))("the library behaves like the model on %s", { timeout }, async (label) => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const property = fc.asyncProperty(
    programs[label],
    fc.scheduler(),
    async ({ steps, scripts, reports }, scheduler) => {
      // The library and the model await the same promises ("gates"), so the scheduler interleaves their callbacks in
      // the same way.
      const gates = [];
      const gateFor = (index) => (gates[index] ??= scheduler.schedule(Promise.resolve()));
      const players = [library, model].map((api) => createPlayer(api, scripts, reports, gateFor));
      for (const [step, then] of steps) {
        for (const { play } of players) play(step);
        if (then === "time out") {
          await drain();
          await vi.advanceTimersByTimeAsync(TIMEOUT);
        }
        if (then === "release" && scheduler.count()) {
          await scheduler.waitNext(1);
          await drain();
        }
      }
      await releaseAll(scheduler);
      for (const { play, seen } of players) {
        for (let index = 0; index < INSTANCES; index++) {
          for (const each of NAMES) play(["at", index, ["inspect", each]]);
        }
        seen.reports.sort();
        seen.cleanUps.sort();
      }
      expect(vi.getTimerCount()).toBe(0);
      expect(players[0].seen).toStrictEqual(players[1].seen);
    },
  );
  await fc.assert(property, runs);
});

it(
  "on throws for exactly those constraints that form a cycle, and the call order satisfies all the others",
  { timeout },
  () => {
    const property = fc.property(fc.array(fc.record(ordering), { maxLength: 12 }), (all) => {
      const hooks = new library.Hooks();
      const accepted = [];
      for (const options of all) {
        const subscribe = () => hooks.on("x", () => options, options);
        if (hasCycle([...accepted, options])) expect(subscribe).toThrow("cycle");
        else if (subscribe()) accepted.push(options);
      }
      const order = hooks.getHookCallbacks("x")?.map((each) => each()) ?? [];
      expect(new Set(order)).toEqual(new Set(accepted));
      order.forEach((later, index) =>
        expect(order.slice(0, index).filter((earlier) => mustPrecede(later, earlier))).toEqual([]),
      );
    });
    fc.assert(property, runs);
  },
);
