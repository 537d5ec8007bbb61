// The state machine behind `Lifecycle`.
import { callCatching, raiseUnhandledRejection } from "../dispatch/failures.js";
import { describeFailure, labelOf, listFailures } from "../messages.js";
import { beginDispatch, interceptorsFor } from "../dispatch/call.js";
import { ASYNC_COLLECT } from "../dispatch/modes.js";
import type { Entry, ErrorHandler, DispatchMode, Registry, CallInfo } from "../registry/model.js";
import { BOOTSTRAP, LISTEN, type Phase, type StartupStage } from "../lifecycle-phases.js";
import { addProvider } from "./provider.js";
import { type LifecycleStep, type Task, tasksOf, tasksOfStep } from "./tasks.js";
import { TaskTimer } from "./task-timer.js";

declare function setTimeout(action: () => void): unknown;

/**
 * The states of a lifecycle. A state in which a start-up or a teardown runs has an `idle` promise, which resolves when
 * that work has finished. `idle` never rejects.
 */
type State =
  | { name: "new" | "bootstrapped" | "listening"; idle?: undefined }
  | { name: "starting"; idle: Promise<unknown> }
  /** `bootstrap` or `listen` has failed and runs the teardown itself. `stop` has not been called. */
  | { name: "failed"; idle: Promise<unknown> }
  | { name: "stopped"; idle: Promise<unknown>; teardown: Promise<void>; outcome: Promise<void> };

/** The arguments of `stop`, after they have been checked. */
export interface StopRequest {
  drain?: LifecycleStep | undefined;
  step?: LifecycleStep | undefined;
  timeout?: number | undefined;
}

export interface Runner {
  add(provider: unknown, hooks: object | undefined): void;
  bootstrap(step: LifecycleStep | undefined): Promise<void>;
  listen(step: LifecycleStep | undefined): Promise<void>;
  stop(request: StopRequest): Promise<void>;
}

type OnFailure = (error: unknown, task: Task) => void;

const ignore = (): void => undefined;

/** The state is kept in a closure, and not in a class, so that a reactive store cannot wrap it in proxies. */
export function createRunner(
  registry: Registry,
  thisArg: unknown,
  { onError, timeout }: { onError: ErrorHandler | undefined; timeout: number | undefined },
): Runner {
  let state: State = { name: "new" };
  // An instance that is added twice is still one provider.
  const instances = new Set<unknown>();
  // A task's timeout is reported as a `HookError`. If the task fails later as well, that second error goes to
  // `onError`, or is dropped if there is no `onError`.
  const taskTimer = new TaskTimer(timeout, onError ? report : ignore);

  if (onError) registry.owner = { onLateFailure: report };

  /** Reports an error that no caller can receive. */
  function report(error: unknown, callInfo: CallInfo): void {
    if (onError) callCatching(() => onError(error, callInfo), raiseWhenIdle);
    else void raiseWhenIdle(error);
  }
  const reportTask: OnFailure = (error, { callInfo }) => report(error, callInfo);

  /**
   * An unhandled rejection ends the process, so it is raised only after the teardown has finished and the caller
   * has received its own result.
   */
  async function raiseWhenIdle(error: unknown): Promise<void> {
    while (state.idle) {
      const awaitedState = state;
      await awaitedState.idle;
      await new Promise<void>((resolve) => setTimeout(resolve));
      // If the state has changed in the meantime, the new state may have work of its own to wait for.
      if (state === awaitedState) break;
    }
    raiseUnhandledRejection(error);
  }

  function expectState(method: string, expected: State["name"]): void {
    if (state.name === expected) return;
    const actual = state.name === "failed" ? "stopped" : state.name;
    throw new Error(
      `Lifecycle: cannot ${method}() when ${actual}; the order is add, bootstrap, listen, stop`,
    );
  }

  /** The mode of a phase that continues after any failure, including the failure of a watcher. */
  const continueOnFailure: DispatchMode = { awaits: true, onWatcherError: report };

  function beginPhase(phase: Phase, mode: DispatchMode): Generator<Task> {
    const interceptors = interceptorsFor(registry, phase);
    const entries = beginDispatch(registry, phase, mode, thisArg, []).slice();
    return tasksOf(phase, phase === "$onDestroy" ? entries.reverse() : entries, interceptors, thisArg);
  }

  async function runEach(tasks: Iterable<Task>, onFailure: OnFailure): Promise<void> {
    for (const task of tasks) {
      try {
        await taskTimer.run(task);
      } catch (error) {
        onFailure(error, task);
      }
    }
  }

  /** Yields the tasks for as long as the lifecycle stays in the given state. */
  function* whileInState(name: State["name"], tasks: Iterable<Task>): Generator<Task> {
    for (const task of tasks) {
      if (state.name !== name) return;
      yield task;
    }
  }

  function* startUpTasks(
    { method, before, after }: StartupStage,
    step: LifecycleStep | undefined,
  ): Generator<Task> {
    function* phase(name: Phase): Generator<Task> {
      // Watchers must not see a phase that will not run.
      if (state.name !== "starting") return;
      yield* beginPhase(name, ASYNC_COLLECT);
    }
    for (const name of before) yield* phase(name);
    yield* tasksOfStep(method, "step", step);
    yield* phase(after);
  }

  function teardownTasks(): Generator<Task> {
    return beginPhase("$onDestroy", continueOnFailure);
  }

  /** Calls the `$onDestroy` of a provider whose `$onInit` finished after the teardown had skipped it. */
  function destroyLate(entry: Entry): void {
    const interceptors = interceptorsFor(registry, "$onDestroy");
    void runEach(tasksOf("$onDestroy", [entry], interceptors, thisArg), reportTask);
  }

  async function start(stage: StartupStage, step: LifecycleStep | undefined): Promise<void> {
    expectState(stage.method, stage.from);
    let becomeIdle!: () => void;
    state = { name: "starting", idle: new Promise<void>((resolve) => (becomeIdle = resolve)) };
    try {
      for (const task of whileInState("starting", startUpTasks(stage, step))) await taskTimer.run(task);
      if (state.name !== "starting") {
        throw Object.assign(new Error(`Lifecycle: stop() interrupted ${stage.method}()`), {
          code: "ERR_LIFECYCLE_STOPPED",
        });
      }
      state = { name: stage.to };
      becomeIdle();
    } catch (error) {
      becomeIdle();
      await rollBack();
      throw error;
    }
  }

  /** Runs the teardown after a failed start. If `stop` has already begun a teardown, waits for that one. */
  function rollBack(): Promise<unknown> {
    if (state.name === "stopped") return state.teardown;
    // The teardown starts in a microtask, so that a callback which calls `stop` sees the new state.
    const teardown = Promise.resolve().then(() => runEach(teardownTasks(), reportTask));
    state = { name: "failed", idle: teardown };
    return teardown;
  }

  function stop({ drain, step, timeout }: StopRequest): Promise<void> {
    const previous = state;
    if (previous.name === "stopped") return previous.outcome;
    // `stop` does not wait for `$onReady`, so the timers of its callbacks are cancelled.
    if (previous.name === "listening") taskTimer.releaseRunning();
    if (timeout !== undefined) taskTimer.setLimit(timeout);

    const errors: unknown[] = [];
    const descriptions: string[] = [];
    const collect: OnFailure = (error, { subject, callInfo }) => {
      errors.push(error);
      descriptions.push(describeFailure(subject, labelOf(callInfo), error));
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
      void runEach(whileInState("listening", beginPhase("$onReady", continueOnFailure)), reportTask);
    },
    stop,
  };
}
