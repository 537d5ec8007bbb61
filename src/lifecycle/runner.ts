// The lifecycle's state, and what each of its calls does.
import { checkFunction } from "../checks.js";
import { sourceOf, surface } from "../dispatch/failures.js";
import { begin, entryOf, take } from "../dispatch/turns.js";
import type { ErrorHandler } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { addProvider } from "./provider.js";

export type Step = () => unknown;

type State = "new" | "starting" | "bootstrapped" | "listening" | "stopped";

export interface Runner {
  add(provider: unknown, hooks: object | undefined): void;
  bootstrap(step: Step | undefined): Promise<void>;
  listen(step: Step | undefined): Promise<void>;
  stop(step: Step | undefined): Promise<void>;
}

const ignore = (): void => undefined;

export function createRunner(registry: Registry, self: unknown, onError: ErrorHandler = surface): Runner {
  // An instance that is added twice is still one provider.
  const instances = new Set<unknown>();
  let state: State = "new";
  let startUp: Promise<void> | undefined;
  let teardown: Promise<void> | undefined;
  let stopping: Promise<void> | undefined;

  const isStopped = (): boolean => state === "stopped";

  const report: ErrorHandler = (error, source) => {
    try {
      onError(error, source);
    } catch (ownError) {
      surface(ownError);
    }
  };

  function expectState(call: string, expected: State): void {
    if (state !== expected) {
      throw new Error(`Lifecycle: cannot ${call}() when ${state}; the order is add, bootstrap, listen, stop`);
    }
  }

  /** Awaits a hook's callbacks one by one. With `onFailure` it goes on past a failure. */
  async function runPhase(name: string, onFailure?: ErrorHandler): Promise<void> {
    const entries = [
      ...begin(registry, name, { promises: "awaited", onWatcherError: onFailure && surface }, self, []),
    ];
    const destroying = name === "$onDestroy";
    for (const entry of destroying ? entries.reverse() : entries) {
      if (isStopped() && !destroying) return;
      const source = sourceOf(name, entryOf(entry).callback, entryOf(entry).settings.id);
      try {
        await take(entry)?.call(self);
      } catch (error) {
        if (!onFailure) throw error;
        onFailure(error, source);
      }
    }
  }

  /** Starts the one teardown, or joins it. Its failures go to whoever started it. */
  function tearDown(onFailure: ErrorHandler): Promise<void> {
    state = "stopped";
    // `startUp` is read a tick later, since its first callback may get here before it is assigned.
    return (teardown ??= Promise.resolve()
      .then(() => startUp)
      .catch(ignore)
      .then(() => runPhase("$onDestroy", onFailure)));
  }

  async function runStages(stages: (string | Step)[]): Promise<void> {
    for (const stage of stages) {
      if (!isStopped()) await (typeof stage === "string" ? runPhase(stage) : stage());
    }
  }

  async function start(
    call: string,
    from: State,
    to: State,
    before: string[],
    step: Step,
    after: string,
  ): Promise<void> {
    checkFunction(call, step, "step");
    expectState(call, from);
    state = "starting";
    try {
      await (startUp = runStages([...before, step, after]));
      if (isStopped()) throw new Error(`Lifecycle: stop() interrupted ${call}()`);
    } catch (error) {
      await tearDown(report);
      throw error;
    }
    state = to;
  }

  async function stop(step: Step): Promise<void> {
    const errors: unknown[] = [];
    await tearDown((error) => errors.push(error));
    try {
      await step();
    } catch (error) {
      errors.push(error);
    }
    if (errors.length) throw new AggregateError(errors, "Lifecycle: stop() failed");
  }

  return {
    add(provider, hooks) {
      expectState("add", "new");
      if (hooks ?? !instances.has(provider)) addProvider(registry, provider, hooks);
      if (!hooks) instances.add(provider);
    },
    bootstrap: (step = ignore) =>
      start(
        "bootstrap",
        "new",
        "bootstrapped",
        ["$beforeInit", "$onInit", "$afterInit", "$beforeRoutesInit", "$onRoutesInit"],
        step,
        "$afterRoutesInit",
      ),
    async listen(step = ignore) {
      await start("listen", "bootstrapped", "listening", ["$beforeListen"], step, "$afterListen");
      void runPhase("$onReady", report);
    },
    async stop(step = ignore) {
      checkFunction("stop", step, "step");
      await (stopping ??= stop(step));
    },
  };
}
