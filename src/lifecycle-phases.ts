// The hooks that a lifecycle fires itself. `subscribeMethods` knows their names too.

/** The hooks that a `Lifecycle` fires itself, in their order. Each is awaited, and its result ignored. */
export interface LifecycleHooks {
  /** First in `bootstrap`. */
  $beforeInit: () => unknown;
  /** Acquire resources here. A provider gets its `$onDestroy` only once this has finished. */
  $onInit: () => unknown;
  /** Every provider's `$onInit` has finished. */
  $afterInit: () => unknown;
  /** Before `$onRoutesInit`. */
  $beforeRoutesInit: () => unknown;
  /** Just before `bootstrap`'s step. */
  $onRoutesInit: () => unknown;
  /** Just after `bootstrap`'s step. */
  $afterRoutesInit: () => unknown;
  /** Just before `listen`'s step. */
  $beforeListen: () => unknown;
  /** Just after `listen`'s step. */
  $afterListen: () => unknown;
  /** Started by `listen`. Neither `listen` nor `stop` waits for it, and its failures go to `onError`. */
  $onReady: () => unknown;
  /** Release resources here. Runs in reverse order, once, even when others fail. */
  $onDestroy: () => unknown;
}

export type Phase = keyof LifecycleHooks;

/** One of the two calls that start a lifecycle: the states that it leads between, and the phases around its step. */
export interface StartupStage {
  method: "bootstrap" | "listen";
  from: "new" | "bootstrapped";
  to: "bootstrapped" | "listening";
  before: Phase[];
  after: Phase;
}

export const BOOTSTRAP: StartupStage = {
  method: "bootstrap",
  from: "new",
  to: "bootstrapped",
  before: ["$beforeInit", "$onInit", "$afterInit", "$beforeRoutesInit", "$onRoutesInit"],
  after: "$afterRoutesInit",
};

export const LISTEN: StartupStage = {
  method: "listen",
  from: "bootstrapped",
  to: "listening",
  before: ["$beforeListen"],
  after: "$afterListen",
};

export function isPhase(name: string): boolean {
  if (name === "$onReady" || name === "$onDestroy") return true;
  return [BOOTSTRAP, LISTEN].some(({ before, after }) => name === after || before.includes(name as Phase));
}
