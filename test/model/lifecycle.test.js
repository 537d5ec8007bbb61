import fc from "fast-check";
import { Lifecycle } from "hookfold";
import { expect, it } from "vitest";
import { releaseAll, runs, timeout } from "./runs.js";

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

/** The calls of a start-up that nothing disturbs. A provider is the list of the hooks that it has. */
const startUpOf = (providers) =>
  [...BOOTSTRAP, ...LISTEN].flatMap((name) =>
    name.startsWith("$")
      ? providers.flatMap((has, index) => (has.includes(name) ? [`${name} ${index}`] : []))
      : [name],
  );

/** What must happen when the call `at` fails, or is running when `stop` comes, or both. */
function predict({ providers, at, fails, stops, badTeardowns }) {
  const whole = startUpOf(providers);
  const started = at ? whole.slice(0, whole.indexOf(at) + 1) : whole;
  const finished = started.filter((call) => !(fails && call === at));
  const destroyed = providers
    .flatMap((has, index) =>
      has.includes("$onDestroy") && (!has.includes("$onInit") || finished.includes(`$onInit ${index}`))
        ? [`$onDestroy ${index}`]
        : [],
    )
    .reverse();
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
    // The scheduler decides when one more stop comes.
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

it("does as predicted with a failure, a stop, or both, at each step", { timeout }, async () => {
  const setUp = fc.record({
    providers: fc.array(
      fc
        .tuple(fc.subarray(HOOKS, { maxLength: 3 }), fc.subarray(["$onInit", "$onDestroy"]))
        .map((lists) => lists.flat()),
      { maxLength: 4 },
    ),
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
