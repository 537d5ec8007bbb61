import type { HookArgs, HookMap, HooksOrEmitter, HooksView, SubscribeOptions, UntypedHooks } from "hookfold";
import { checkNotSignal, describeSubject, isObject } from "../shared-bundle.js";
import { throwInvalidArgType } from "./errors.js";

type Listener = (...args: unknown[]) => void;

/**
 * A `listenOnly` view. This type lists only the members that are needed to infer `Def` and to distinguish a view from
 * other objects.
 */
type View<Def> = {
  readonly "~view"?: [Def];
  readonly "~def"?: NonNullable<HooksView<UntypedHooks>["~def"]>;
  hasSubscriber(name: never): boolean;
};

/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Node's typings must compile */
/** Another library's emitter, or an `EventTarget`. */
type ForeignEmitter = { readonly "~def"?: undefined } & (
  | { once(name: any, listener: any): unknown; removeListener(name: any, listener: any): unknown }
  | {
      addEventListener(name: any, listener: any): unknown;
      removeEventListener(name: any, listener: any): unknown;
    }
);

/**
 * Waits for the next event on another library's emitter or an `EventTarget`, like Node's `events.once`. The event's
 * arguments are not typed.
 */
export function once(
  emitter: ForeignEmitter,
  name: string | symbol,
  options?: Pick<SubscribeOptions, "signal">,
): Promise<any[]>;
/* eslint-enable @typescript-eslint/no-explicit-any */
/**
 * Waits for the next event of that name and resolves to its arguments, like Node's `events.once`. It rejects if
 * `"error"` is emitted first, and with an `AbortError` if the signal aborts.
 *
 * @example
 * const [port] = await once(server, "listening", { signal });
 */
export function once<Def extends HookMap<Def>, K extends keyof Def & {}>(
  emitter: HooksOrEmitter<Def> | View<Def>,
  name: K,
  options?: Pick<SubscribeOptions, "signal">,
): Promise<HookArgs<Def, K>>;
export function once(
  emitter: unknown,
  name: PropertyKey,
  options: Pick<SubscribeOptions, "signal"> = {},
): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    if (!isObject(options)) throwInvalidArgType(name, "the options must be an object");
    checkNotSignal(name, options);
    const { signal } = options;
    const source =
      toEventSource(emitter) ?? throwInvalidArgType(name, "pass once() an emitter or an EventTarget first");
    const aborts =
      signal === undefined
        ? undefined
        : (toEventSource(signal) ?? throwInvalidArgType(name, "the signal must be an AbortSignal"));
    const aborted = (): Error =>
      Object.assign(new Error(`${describeSubject(name)}: the signal aborted`, { cause: signal!.reason }), {
        name: "AbortError",
        code: "ABORT_ERR",
      });
    if (signal?.aborted) throw aborted();

    const removals: (() => void)[] = [];
    let isSettled = false;
    /**
     * Removes the listeners synchronously. If they were removed in a promise callback, an `"error"` emitted before
     * that callback would be swallowed instead of thrown.
     */
    function stop(): void {
      isSettled = true;
      for (const remove of removals.splice(0)) remove();
    }
    function wait(events: EventSource, event: PropertyKey, settle: Listener): void {
      // `replay` can call a listener while it is being added, so an earlier `wait` may already have settled the
      // promise.
      if (isSettled) return;
      const listener: Listener = (...args) => {
        settle(...args);
        stop();
      };
      removals.push(() => events.remove(event, listener));
      events.add(event, listener);
    }
    try {
      if (aborts) wait(aborts, "abort", () => reject(aborted()));
      wait(source, name, (...args) => resolve(args));
      if (source.rejectsOnError && name !== "error") wait(source, "error", reject);
    } catch (error) {
      stop();
      throw error;
    }
  });
}

interface EventSource {
  add(name: PropertyKey, listener: Listener): void;
  remove(name: PropertyKey, listener: Listener): void;
  /** False for an `EventTarget`, on which `"error"` is an ordinary event. */
  rejectsOnError: boolean;
}

function toEventSource(source: unknown): EventSource | undefined {
  const methods = Object(source) as Record<string, EventSource["add"] | undefined>;
  const rejectsOnError = typeof methods.once === "function";
  const [add, remove] = rejectsOnError
    ? [methods.once, methods.removeListener]
    : [methods.addEventListener, methods.removeEventListener];
  if (typeof add !== "function" || typeof remove !== "function") return;
  return { add: add.bind(source), remove: remove.bind(source), rejectsOnError };
}
