// The hooks that a `Lifecycle` fires itself. `subscribeMethods`, in host/, also needs their names. This file is
// outside lifecycle/ so that host/ does not import from lifecycle/, which already imports from host/.

/**
 * The hooks that a `Lifecycle` fires itself, in firing order. Each callback is awaited, and its result is ignored. A
 * provider is a part of the service that was passed to `Lifecycle.add`.
 */
export interface LifecycleHooks {
  /** The first hook that `bootstrap` fires. */
  $beforeInit: () => unknown;
  /** Acquire resources here. A provider's `$onDestroy` is called only if its `$onInit` has finished. */
  $onInit: () => unknown;
  /** Fired after every provider's `$onInit` has finished. */
  $afterInit: () => unknown;
  /** Fired just before `$onRoutesInit`. */
  $beforeRoutesInit: () => unknown;
  /** Fired just before the function passed to `bootstrap` runs. */
  $onRoutesInit: () => unknown;
  /** Fired just after the function passed to `bootstrap` has finished. */
  $afterRoutesInit: () => unknown;
  /** Fired just before the function passed to `listen` runs. */
  $beforeListen: () => unknown;
  /** Fired just after the function passed to `listen` has finished. */
  $afterListen: () => unknown;
  /** Fired at the end of `listen`. Neither `listen` nor `stop` waits for it, and its errors go to `onError`. */
  $onReady: () => unknown;
  /** Release resources here. The callbacks run once each, in reverse order, even if some of them fail. */
  $onDestroy: () => unknown;
}

export type Phase = keyof LifecycleHooks;

/**
 * Describes `bootstrap` or `listen`: the state that it requires, the state that it leads to, and the hooks that it
 * fires before and after the function that the user passes to it.
 */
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
