import fc from "fast-check";
import { Lifecycle } from "hookfold";
import { expect, it, onTestFinished, vi } from "vitest";
import { deferred } from "../behaviour/helpers.js";
import { drain, releaseAll, runs, timeout } from "./runs.js";

const BOOTSTRAP = [
  "$beforeInit",
  "$onInit",
  "$afterInit",
  "$beforeRoutesInit",
  "$onRoutesInit",
  "mount",
  "$afterRoutesInit",
];
const LISTEN = ["$beforeListen", "bind", "$afterListen"];
const HOOKS = [...BOOTSTRAP, ...LISTEN, "$onDestroy"].filter((name) => name.startsWith("$"));

/** Returns the calls of a start-up with no failure and no stop. Each provider is given as a list of its hook names. */
const startUpOf = (providers) =>
  [...BOOTSTRAP, ...LISTEN].flatMap((name) =>
    name.startsWith("$")
      ? providers.flatMap((has, index) => (has.includes(name) ? [`${name} ${index}`] : []))
      : [name],
  );

/** Returns the $onDestroy calls of a teardown, in order. `finished` lists the start-up calls that have finished. */
const destroyedAfter = (providers, finished) =>
  providers
    .flatMap((has, index) =>
      has.includes("$onDestroy") && (!has.includes("$onInit") || finished.includes(`$onInit ${index}`))
        ? [`$onDestroy ${index}`]
        : [],
    )
    .reverse();

const someProviders = fc.array(
  fc
    .tuple(fc.subarray(HOOKS, { maxLength: 3 }), fc.subarray(["$onInit", "$onDestroy"]))
    .map((lists) => lists.flat()),
  { maxLength: 4 },
);

/** Returns the expected outcome when the call named by `at` fails, or is running when `stop` is called, or both. */
function predict({ providers, at, fails, stops, badTeardowns }) {
  const whole = startUpOf(providers);
  const started = at ? whole.slice(0, whole.indexOf(at) + 1) : whole;
  const finished = started.filter((call) => !(fails && call === at));
  const destroyed = destroyedAfter(providers, finished);
  const errors = destroyed.filter((call) => badTeardowns.includes(call));
  const rollsBack = fails && !stops;
  return {
    log: [...started, ...destroyed, "close"].flatMap((call) => [call, `${call} ends`]),
    start: fails ? at : stops ? "interrupted" : "started",
    reported: rollsBack ? errors : [],
    stop: rollsBack ? [] : errors,
  };
}

async function observe({ providers, at, fails, stops, badTeardowns, waits }, scheduler) {
  const seen = { log: [], reported: [] };
  const app = new Lifecycle({ onError: (error) => seen.reported.push(error) });
  const stop = () =>
    app
      .stop(callbackFor("close"))
      .then(
        () => [],
        (error) => error.errors,
      )
      .then((errors) => (seen.stop = errors));
  const callbackFor = (call) => () => {
    seen.log.push(call);
    const finish = () => {
      seen.log.push(`${call} ends`);
      if ((fails && call === at) || badTeardowns.includes(call)) throw call;
    };
    if (stops && call === at) stop();
    // Call stop a second time, at a moment that the scheduler picks.
    if (stops && call === at) scheduler.schedule(Promise.resolve()).then(stop);
    return waits[seen.log.length % waits.length]
      ? scheduler.schedule(Promise.resolve()).then(finish)
      : finish();
  };
  providers.forEach((has, index) => {
    const hooks = Object.fromEntries(has.map((name) => [name, callbackFor(`${name} ${index}`)]));
    if (index % 2) app.add(index, hooks);
    else app.add(hooks);
  });
  app
    .bootstrap(callbackFor("mount"))
    .then(() => app.listen(callbackFor("bind")))
    .then(
      () => "started",
      (error) => error.message?.match(/interrupted/)[0] ?? error,
    )
    .then((outcome) => (seen.start = outcome))
    .then(stop);
  await releaseAll(scheduler);
  return seen;
}

it("Lifecycle matches the model on a failure, a stop or both at each step", { timeout }, async () => {
  const setUp = fc.record({
    providers: someProviders,
    badTeardowns: fc.subarray([0, 1, 2, 3].map((index) => `$onDestroy ${index}`)),
    waits: fc.array(fc.boolean(), { minLength: 1, maxLength: 5 }),
  });
  const property = fc.asyncProperty(setUp, fc.scheduler(), async (base, scheduler) => {
    const disturbances = startUpOf(base.providers).flatMap((at) => [
      { at, fails: true },
      { at, stops: true },
      { at, fails: true, stops: true },
    ]);
    for (const disturbance of [{}, ...disturbances]) {
      const scenario = { ...base, ...disturbance };
      expect(await observe(scenario, scheduler)).toEqual(predict(scenario));
    }
  });
  await fc.assert(property, { ...runs, numRuns: runs.numRuns / 5 });
});

const TIMEOUT = 1000;

/**
 * Returns the expected outcome when the call named by `at` hangs past its timeout. `late` says whether that call later
 * finishes, fails or never settles.
 */
function predictHang({ providers, at, late, limit }) {
  const whole = startUpOf(providers);
  const isStartUp = whole.includes(at);
  const started = isStartUp ? whole.slice(0, whole.indexOf(at) + 1) : whole;
  const destroyed = destroyedAfter(
    providers,
    started.filter((call) => call !== at),
  );
  const rollsBack = isStartUp && limit === "constructor";
  const owed = at.replace("$onInit", "$onDestroy");
  const isOwed = late === "finishes" && owed !== at && providers[at.split(" ")[1]].includes("$onDestroy");
  return {
    log: [
      ...started,
      ...(rollsBack ? [...destroyed, "drain"] : ["drain", ...destroyed]),
      ...(isOwed ? [owed] : []),
    ],
    start: isStartUp ? at : "started",
    stop: isStartUp ? [] : [at],
    reported: late === "fails" ? [at] : [],
    timers: 0,
  };
}

async function observeHang({ providers, at, late, limit }) {
  const seen = { log: [], reported: [] };
  const steps = { bootstrap: "mount", listen: "bind", stop: "drain" };
  const blamed = ({ timedOut, hook, id }) => timedOut && (steps[hook] ?? `${hook} ${id}`);
  const timeoutOf = (where) => (where === limit ? TIMEOUT : undefined);
  const app = new Lifecycle({
    timeout: timeoutOf("constructor"),
    onError: (error) => seen.reported.push(error),
  });
  const hang = deferred();
  const callbackFor = (call) => () => (seen.log.push(call), call === at ? hang.promise : undefined);
  providers.forEach((has, index) => {
    const hooks = Object.fromEntries(has.map((name) => [name, callbackFor(`${name} ${index}`)]));
    app.add(index, { ...hooks, id: String(index) });
  });
  app
    .bootstrap(callbackFor("mount"))
    .then(() => app.listen(callbackFor("bind")))
    .then(() => "started", blamed)
    .then((outcome) => (seen.start = outcome));
  const passTime = async () => {
    await drain();
    vi.advanceTimersByTime(TIMEOUT);
    await drain();
  };
  await passTime();
  app.stop({ drain: callbackFor("drain"), timeout: timeoutOf("stop") }).then(
    () => (seen.stop = []),
    ({ errors }) => (seen.stop = errors.map(blamed)),
  );
  await passTime();
  if (late === "finishes") hang.resolve();
  if (late === "fails") hang.reject(at);
  await drain();
  return { ...seen, timers: vi.getTimerCount() };
}

it("Lifecycle matches the model when any step hangs or settles late", { timeout }, async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const property = fc.asyncProperty(someProviders, async (providers) => {
    const startUp = startUpOf(providers);
    for (const at of [...startUp, "drain", ...destroyedAfter(providers, startUp)]) {
      for (const late of ["never", "finishes", "fails"]) {
        for (const limit of ["constructor", "stop"]) {
          const scenario = { providers, at, late, limit };
          expect(await observeHang(scenario)).toEqual(predictHang(scenario));
        }
      }
    }
  });
  await fc.assert(property, { ...runs, numRuns: runs.numRuns / 10 });
});
