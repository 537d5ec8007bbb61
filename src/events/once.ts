import type { HookArgs, HookMap, HooksOrEmitter, SubscribeOptions } from "hookfold";
import { describe, isObject } from "../core.js";
import { refuseType } from "./errors.js";

type Listener = (...args: unknown[]) => void;

/* eslint-disable @typescript-eslint/no-explicit-any -- as in Node's typings, so that moved code compiles */
/** Another library's emitter, or an `EventTarget`. */
type Foreign = { readonly "~def"?: undefined } & (
  | { once(name: any, listener: any): unknown; removeListener(name: any, listener: any): unknown }
  | {
      addEventListener(name: any, listener: any): unknown;
      removeEventListener(name: any, listener: any): unknown;
    }
);

/** Node's `events.once`, on another library's emitter or an `EventTarget`, whose arguments it cannot know. */
export function once(
  emitter: Foreign,
  name: string | symbol,
  options?: Pick<SubscribeOptions, "signal">,
): Promise<any[]>;
/* eslint-enable @typescript-eslint/no-explicit-any */
/**
 * Node's `events.once`: resolves to the arguments of the next event of that name. It rejects on `"error"`, and with
 * an `AbortError` when the signal aborts.
 *
 * @example
 * const [port] = await once(server, "listening", { signal });
 */
export function once<Def extends HookMap<Def>, K extends keyof Def & {}>(
  emitter: HooksOrEmitter<Def>,
  name: K,
  options?: Pick<SubscribeOptions, "signal">,
): Promise<HookArgs<Def, K>>;
export function once(
  emitter: unknown,
  name: PropertyKey,
  options: Pick<SubscribeOptions, "signal"> = {},
): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    if (!isObject(options)) refuseType(name, "the options must be an object");
    const { signal } = options;
    const source = eventsOf(emitter) ?? refuseType(name, "pass once() an emitter or an EventTarget first");
    const aborts =
      signal === undefined
        ? undefined
        : (eventsOf(signal) ?? refuseType(name, "the signal must be an AbortSignal"));
    const aborted = (): Error =>
      Object.assign(new Error(`${describe(name)}: the signal aborted`, { cause: signal!.reason }), {
        name: "AbortError",
        code: "ABORT_ERR",
      });
    if (signal?.aborted) throw aborted();

    const removals: (() => void)[] = [];
    let isSettled = false;
    /** At once, and not when the promise has settled: an `"error"` in between must still be thrown. */
    function stop(): void {
      isSettled = true;
      for (const remove of removals.splice(0)) remove();
    }
    function wait(events: Events, event: PropertyKey, settle: Listener): void {
      // `replay` may have called an earlier listener while it was being added.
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
      if (source.hasErrors && name !== "error") wait(source, "error", reject);
    } catch (error) {
      stop();
      throw error;
    }
  });
}

interface Events {
  add(name: PropertyKey, listener: Listener): void;
  remove(name: PropertyKey, listener: Listener): void;
  /** On an `EventTarget`, `"error"` is an event like any other. */
  hasErrors: boolean;
}

function eventsOf(source: unknown): Events | undefined {
  const methods = Object(source) as Record<string, Events["add"] | undefined>;
  const hasErrors = typeof methods.once === "function";
  const [add, remove] = hasErrors
    ? [methods.once, methods.removeListener]
    : [methods.addEventListener, methods.removeEventListener];
  if (typeof add !== "function" || typeof remove !== "function") return;
  return { add: add.bind(source), remove: remove.bind(source), hasErrors };
}
