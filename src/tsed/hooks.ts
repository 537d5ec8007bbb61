import type {
  AsyncFoldableAmong,
  AsyncFoldableName,
  FoldValue,
  FoldableAmong,
  FoldableName,
  HookMap,
  NameAmong,
} from "hookfold";
import { checkArguments, isName, throwTypeError } from "../checks.js";
import { FOLD } from "../dispatch/modes.js";
import { alter } from "../dispatch/sync.js";
import { takeCallback } from "../dispatch/call.js";
import { INSPECT, summarise } from "../inspect.js";
import { removeByCallback, removeEverything, removeByRef } from "../registry/unsubscribe.js";
import { hasCallback } from "../registry/hook.js";
import type { Callback, Registry } from "../registry/model.js";
import { createRegistry } from "../registry/registry.js";
import { callOrder, liveEntries } from "../registry/order.js";
import { NO_SETTINGS } from "../registry/settings.js";
import { addEntry } from "../registry/add-remove.js";
import type {
  HookThatReturnsItsFirstArgument,
  SyncHookThatReturnsItsFirstArgument,
} from "../types/call-checks.js";
import type {
  AlterRest,
  AlterResult,
  AlterValue,
  EmitRest,
  EventName,
  HookRef,
  IfListed,
  Listener,
  OtherNames,
} from "./types.js";

// This symbol differs from the `REGISTRY` symbol of the main entry on purpose. Functions such as `waitFor` do not work
// on this class, and the different symbol makes them reject its instances.
const REGISTRY: unique symbol = Symbol();

/**
 * A replacement for the `Hooks` class of `@tsed/hooks`. If you give it a `Def`, event names and arguments are
 * typed. `Other` is the type of additional names that are accepted without type checks.
 *
 * @example
 * const hooks = new Hooks<{ $onRequest: (url: string) => void }>();
 * hooks.on("$onRequest", (url) => console.log(url));
 * hooks.emit("$onRequest", ["/"]);
 */
export class Hooks<Def extends HookMap<Def> = object, Other extends string = OtherNames<Def>> {
  /** @internal */
  readonly [REGISTRY] = createRegistry();

  /** Returns whether the event has a listener. */
  has(event: EventName<Def, Other>): boolean {
    return hasCallback(this[REGISTRY], event);
  }

  /** Adds a listener that belongs to `ref`. An `emit` for a different `ref` skips it. */
  on<K extends EventName<Def, Other>>(event: K, ref: HookRef, cb: Listener<Def, Other, K>): this;
  /** Adds a listener that is called for every `emit` of the event. */
  on<K extends EventName<Def, Other>>(event: K, cb: Listener<Def, Other, K>): this;
  on(event: PropertyKey, ref: unknown, cb?: unknown): this {
    addEntry(this[REGISTRY], event, (cb || ref) as Callback, cb ? { ...NO_SETTINGS, ref } : NO_SETTINGS);
    return this;
  }

  /** Adds a listener that belongs to `ref`, for one call. */
  once<K extends EventName<Def, Other>>(event: K, ref: HookRef, cb: Listener<Def, Other, K>): this;
  /** Adds a listener for one call. */
  once<K extends EventName<Def, Other>>(event: K, cb: Listener<Def, Other, K>): this;
  once(event: PropertyKey, ref: unknown, cb?: unknown): this {
    // Without a ref, the listener is its own ref, so that `off(cb)` removes it as it does in @tsed/hooks.
    addEntry(this[REGISTRY], event, (cb || ref) as Callback, { ...NO_SETTINGS, ref }, true);
    return this;
  }

  /** Removes every listener that belongs to `ref`, on all events. */
  off(ref: HookRef): this;
  /** Removes every subscription of `cb` on that event. */
  off<K extends EventName<Def, Other>>(event: K, cb: Listener<Def, Other, K>): this;
  off(target: unknown, cb?: unknown): this {
    if (target === undefined)
      throwTypeError({ call: "Hooks.off" }, "pass a ref, or an event and its listener, to off()");
    if (cb && isName(target)) removeEverySubscription(this[REGISTRY], target, cb as Callback);
    else removeByRef(this[REGISTRY], target);
    return this;
  }

  /**
   * Calls the listeners synchronously. If `ref` is given, calls only the listeners that have that `ref` or no
   * `ref`.
   *
   * @example
   * hooks.emit("$afterInvoke", UserService, [instance]);
   */
  emit<K extends EventName<Def, Other>>(event: K, ...refAndArgs: EmitRest<Def, Other, K>): void;
  emit(event: PropertyKey, ref?: unknown, args?: unknown): void {
    callListeners(this[REGISTRY], event, ref, args);
  }

  /** Calls the listeners like `emit`, and waits for all of them in parallel. Rejects with the first error. */
  asyncEmit<K extends EventName<Def, Other>>(event: K, ...refAndArgs: EmitRest<Def, Other, K>): Promise<void>;
  async asyncEmit(event: PropertyKey, ref?: unknown, args?: unknown): Promise<void> {
    const results: unknown[] = [];
    callListeners(this[REGISTRY], event, ref, args, results);
    if (results.length) await Promise.all(results);
  }

  /** Passes a value through the listeners, and returns the final value. Each receives `(value, ...args)`. */
  alter<Arg = unknown, AlteredArg = Arg, K extends EventName<Def, Other> = EventName<Def, Other>>(
    event: IfListed<
      Def,
      Other,
      K,
      NameAmong<
        Def,
        K,
        FoldableName<Def>,
        FoldableAmong<Def, K & keyof Def>,
        SyncHookThatReturnsItsFirstArgument
      >,
      K
    >,
    value: AlterValue<Def, Other, K, Arg>,
    ...more: AlterRest<Def, Other, K>
  ): AlterResult<Def, Other, K, AlteredArg>;
  alter(event: unknown, value: unknown, args: unknown = [], callThis: unknown = null): unknown {
    checkArguments(event as PropertyKey, args);
    return alter(this[REGISTRY], event as PropertyKey, FOLD, callThis, value, ...args);
  }

  /** Passes a value through the listeners, awaiting each result, and resolves to the final value. */
  asyncAlter<Arg = unknown, AlteredArg = Arg, K extends EventName<Def, Other> = EventName<Def, Other>>(
    event: IfListed<
      Def,
      Other,
      K,
      NameAmong<
        Def,
        K,
        AsyncFoldableName<Def>,
        AsyncFoldableAmong<Def, K & keyof Def>,
        HookThatReturnsItsFirstArgument
      >,
      K
    >,
    value: AlterValue<Def, Other, K, Arg>,
    ...more: AlterRest<Def, Other, K>
  ): Promise<IfListed<Def, Other, K, Awaited<FoldValue<Def, K & keyof Def>>, AlteredArg>>;
  async asyncAlter(
    event: unknown,
    value: unknown,
    args: unknown = [],
    callThis: unknown = null,
  ): Promise<unknown> {
    checkArguments(event as PropertyKey, args);
    // @tsed/hooks awaits the result of every listener, even a plain value. `alterAsync` cannot be used here, because
    // it awaits a result only if it is a promise.
    for (const entry of liveEntries(this[REGISTRY], event as PropertyKey)) {
      const listener = takeCallback(entry);
      if (listener) value = await listener.call(callThis, value, ...args);
    }
    return value;
  }

  /** Removes every listener. The instance can still be used. */
  destroy(): void {
    removeEverything(this[REGISTRY]);
  }

  /** @internal */
  [INSPECT](): object {
    return summarise(this, this[REGISTRY]);
  }
}

function removeEverySubscription(registry: Registry, event: PropertyKey, listener: Callback): void {
  let wasFound = true;
  while (wasFound) wasFound = removeByCallback(registry, event, listener);
}

function callListeners(
  registry: Registry,
  event: PropertyKey,
  ref: unknown,
  args: unknown,
  results?: unknown[],
): void {
  if (Array.isArray(ref)) return callListeners(registry, event, undefined, ref, results);
  args ||= [];
  checkArguments(event, args);
  const entries = callOrder(registry.byName[event]);
  for (let index = 0, count = entries.length; index < count; index++) {
    const entry = entries[index]!;
    if (!entry.callback) continue;
    const owner = entry.settings.ref;
    const unowned = !owner || (entry.once && owner === entry.callback);
    if (!ref || unowned || owner === ref) {
      const result = takeCallback(entry)!.call(null, ...args);
      results?.push(result);
    }
  }
}
