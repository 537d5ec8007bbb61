// The lifecycle's state, and what each of its calls does.
import { callCatching, surface } from "../dispatch/failures.js";
import { describeFailure, labelOf, listFailures } from "../messages.js";
import { begin } from "../dispatch/call.js";
import { AWAITING } from "../dispatch/modes.js";
import type { Entry, ErrorHandler, Mode, Registry, Source } from "../registry/model.js";
import { BOOTSTRAP, LISTEN, type Phase, type Start } from "../phases.js";
import { addProvider } from "./provider.js";
import { type Step, type Task, tasksOf, tasksOfStep } from "./tasks.js";
import { Timekeeper } from "./timekeeper.js";

declare function setTimeout(action: () => void): unknown;

/** `idle` resolves when the work of that state is over, and never rejects. */
type State =
  | { name: "new" | "bootstrapped" | "listening"; idle?: undefined }
  | { name: "starting"; idle: Promise<unknown> }
  /** A start has failed and tears down by itself. `stop` has not been called. */
  | { name: "failed"; idle: Promise<unknown> }
  | { name: "stopped"; idle: Promise<unknown>; teardown: Promise<void>; outcome: Promise<void> };

/** What a call of `stop` asks for. */
export interface StopRequest {
  drain?: Step | undefined;
  step?: Step | undefined;
  timeout?: number | undefined;
}

export interface Runner {
  add(provider: unknown, hooks: object | undefined): void;
  bootstrap(step: Step | undefined): Promise<void>;
  listen(step: Step | undefined): Promise<void>;
  stop(request: StopRequest): Promise<void>;
}

type OnFailure = (error: unknown, task: Task) => void;

const ignore = (): void => undefined;

/** A closure and not a class, so that a reactive store finds no state to wrap in proxies. */
export function createRunner(
  registry: Registry,
  thisArg: unknown,
  { onError, timeout }: { onError: ErrorHandler | undefined; timeout: number | undefined },
): Runner {
  let state: State = { name: "new" };
  // An instance that is added twice is still one provider.
  const instances = new Set<unknown>();
  // A task that fails after its deadline has been blamed already, so without onError nothing surfaces.
  const timekeeper = new Timekeeper(timeout, onError ? report : ignore);

  if (onError) registry.owner = { onLateFailure: report };

  /** Takes a failure that has no caller. */
  function report(error: unknown, source: Source): void {
    if (onError) callCatching(() => onError(error, source), surfaceWhenIdle);
    else void surfaceWhenIdle(error);
  }
  const reportTask: OnFailure = (error, { source }) => report(error, source);

  /** An unhandled rejection ends the process, so it waits until teardown is over and the caller has heard. */
  async function surfaceWhenIdle(error: unknown): Promise<void> {
    for (let seen; seen !== state && state.idle;) {
      seen = state;
      await seen.idle;
      await new Promise<void>((resolve) => setTimeout(resolve));
    }
    surface(error);
  }

  function expectState(method: string, expected: State["name"]): void {
    if (state.name === expected) return;
    const actual = state.name === "failed" ? "stopped" : state.name;
    throw new Error(
      `Lifecycle: cannot ${method}() when ${actual}; the order is add, bootstrap, listen, stop`,
    );
  }

  /** The mode of a phase that goes on past any failure, a watcher's too. */
  const persistent: Mode = { awaits: true, onWatcherError: report };

  function beginPhase(phase: Phase, mode: Mode): Generator<Task> {
    const { guard } = registry;
    const entries = begin(registry, phase, mode, thisArg, []).slice();
    return tasksOf(phase, phase === "$onDestroy" ? entries.reverse() : entries, guard, thisArg);
  }

  async function runEach(tasks: Iterable<Task>, onFailure: OnFailure): Promise<void> {
    for (const task of tasks) {
      try {
        await timekeeper.run(task);
      } catch (error) {
        onFailure(error, task);
      }
    }
  }

  /** The tasks that come up before the state changes. */
  function* during(name: State["name"], tasks: Iterable<Task>): Generator<Task> {
    for (const task of tasks) {
      if (state.name !== name) return;
      yield task;
    }
  }

  function* startUpTasks({ method, before, after }: Start, step: Step | undefined): Generator<Task> {
    function* phase(name: Phase): Generator<Task> {
      // Watchers must not see a phase that will not run.
      if (state.name !== "starting") return;
      yield* beginPhase(name, AWAITING);
    }
    for (const name of before) yield* phase(name);
    yield* tasksOfStep(method, "step", step);
    yield* phase(after);
  }

  function teardownTasks(): Generator<Task> {
    return beginPhase("$onDestroy", persistent);
  }

  /** Calls the `$onDestroy` of a provider whose `$onInit` has finished after teardown passed it by. */
  function destroyLate(entry: Entry): void {
    void runEach(tasksOf("$onDestroy", [entry], registry.guard, thisArg), reportTask);
  }

  async function start(call: Start, step: Step | undefined): Promise<void> {
    expectState(call.method, call.from);
    let becomeIdle!: () => void;
    state = { name: "starting", idle: new Promise<void>((resolve) => (becomeIdle = resolve)) };
    try {
      for (const task of during("starting", startUpTasks(call, step))) await timekeeper.run(task);
      if (state.name !== "starting") {
        throw Object.assign(new Error(`Lifecycle: stop() interrupted ${call.method}()`), {
          code: "ERR_LIFECYCLE_STOPPED",
        });
      }
      state = { name: call.to };
      becomeIdle();
    } catch (error) {
      becomeIdle();
      await rollBack();
      throw error;
    }
  }

  /** Tears down after a failed start, or joins the teardown that `stop` has begun. */
  function rollBack(): Promise<unknown> {
    if (state.name === "stopped") return state.teardown;
    // After a tick, so that a callback which calls `stop` finds the new state.
    const teardown = Promise.resolve().then(() => runEach(teardownTasks(), reportTask));
    state = { name: "failed", idle: teardown };
    return teardown;
  }

  function stop({ drain, step, timeout }: StopRequest): Promise<void> {
    const previous = state;
    if (previous.name === "stopped") return previous.outcome;
    // Nobody waits for $onReady.
    if (previous.name === "listening") timekeeper.releaseRunning();
    if (timeout !== undefined) timekeeper.setLimit(timeout);

    const errors: unknown[] = [];
    const descriptions: string[] = [];
    const collect: OnFailure = (error, { subject, source }) => {
      errors.push(error);
      descriptions.push(describeFailure(subject, labelOf(source), error));
    };
    async function tearDown(): Promise<void> {
      await previous.idle;
      await runEach(tasksOfStep("stop", "drain", drain), collect);
      if (previous.name !== "failed") await runEach(teardownTasks(), collect);
    }
    async function finish(): Promise<void> {
      await teardown;
      await runEach(tasksOfStep("stop", "step", step), collect);
      if (errors.length) {
        throw new AggregateError(errors, `Lifecycle: stop() failed: ${listFailures(descriptions)}`);
      }
    }
    const teardown = tearDown();
    const outcome = finish();
    state = { name: "stopped", idle: outcome.catch(ignore), teardown, outcome };
    return outcome;
  }

  return {
    add(provider, hooks) {
      expectState("add", "new");
      if (!hooks && instances.has(provider)) return;
      addProvider(registry, provider, hooks, destroyLate);
      if (!hooks) instances.add(provider);
    },
    bootstrap: (step) => start(BOOTSTRAP, step),
    async listen(step) {
      await start(LISTEN, step);
      void runEach(during("listening", beginPhase("$onReady", persistent)), reportTask);
    },
    stop,
  };
}
