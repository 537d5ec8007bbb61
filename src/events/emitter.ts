/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the merged members are defined below the class */
import { Hooks, type HooksOptions, type SubscribeOptions, type UntypedHooks } from "hookfold";
import {
  callbacksOf,
  checkFunction,
  liveEntries,
  hasCallback,
  INSPECT,
  summarise,
} from "../shared-bundle.js";
import { exec, reachesNobody, REGISTRY } from "./hot-path.js";
import type { ErrorHandler, Registry } from "../registry/model.js";
import { createEmitterRegistry, emitterRegistryOf } from "./attach.js";
import { emitError } from "./error-event.js";
import { checkMaxListeners } from "./errors.js";
import { removeAllListeners, removeLatest, removeListenersOf, addListener } from "./listeners.js";
import type { ArgumentsOf, EventDef, ListenerOf, MapOfEvents, NameOf } from "./types.js";

/**
 * A typed version of Node's `EventEmitter`. `Events` declares each event as a function or as a tuple of arguments.
 *
 * @example
 * class Client extends EventEmitter<{ message: (text: string) => void; close: () => void }> {
 *   receive(text: string) {
 *     this.emit("message", text);
 *   }
 * }
 * new Client().on("message", console.log, { signal }).once("close", reconnect);
 */
export class EventEmitter<Events extends MapOfEvents<Events> = UntypedHooks> {
  /** The class itself, as in Node, for code that treats the default export as the module. */
  declare static EventEmitter: typeof EventEmitter;

  /** Lets TypeScript infer `Events` from an instance. It has no value at run time. */
  declare readonly "~def"?: [EventDef<Events>];

  /** @internal */
  declare readonly [REGISTRY]: Registry | undefined;

  /**
   * Creates an emitter with no listeners. With the `onError` option, `emit` reports a listener's error to that
   * function and continues with the next listener.
   */
  constructor(options?: HooksOptions<NoInfer<EventDef<Events>>>) {
    // A subclass may pass its own options object, in which `null` often means "none".
    const onError = (options?.onError ?? undefined) as ErrorHandler | undefined;
    if (onError !== undefined) checkFunction({ call: "new EventEmitter" }, onError, "onError option");
    (this as Record<typeof REGISTRY, unknown>)[REGISTRY] = createEmitterRegistry(this, onError);
  }

  /**
   * A `Hooks` that shares this emitter's listeners. Use it to fire an event in another mode, such as in series.
   *
   * @example
   * await client.hooks.execSerial("close", client);
   */
  get hooks(): Hooks<EventDef<Events>> {
    const registry = emitterRegistryOf(this);
    return (registry.owner.hooks ??= Object.assign(new Hooks(), { [REGISTRY]: registry })) as Hooks<
      EventDef<Events>
    >;
  }

  /**
   * A subclass that was written for Node's emitter may assign its own `hooks` field.
   * @internal
   */
  set hooks(value: unknown) {
    Object.defineProperty(this, "hooks", { value, writable: true, enumerable: true, configurable: true });
  }

  /**
   * Calls each listener synchronously, with the emitter as `this`, and returns whether there was any. An `"error"`
   * event that nobody handles is thrown.
   */
  emit<K extends keyof Events & {}>(name: NameOf<Events, K>, ...args: ArgumentsOf<Events, K>): boolean;
  emit(name: PropertyKey, ...args: unknown[]): boolean {
    const registry = emitterRegistryOf(this);
    if (name === "error") return emitError(registry, this, ...args);
    const hook = registry.byName[name];
    return !reachesNobody(registry, hook) && exec(registry, hook, name, this, ...args);
  }

  /**
   * Adds a listener, and returns `this`. A function that is added twice is called twice.
   *
   * @example
   * client.on("message", print, { signal, priority: 10 });
   */
  on<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this {
    addListener(emitterRegistryOf(this), name, listener, options, false, false);
    return this;
  }

  /** Adds a listener for one call. The listener is removed just before it is called. */
  once<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this {
    addListener(emitterRegistryOf(this), name, listener, options, true, false);
    return this;
  }

  /** Adds a listener that runs before the other listeners of the same priority. */
  prependListener<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this {
    addListener(emitterRegistryOf(this), name, listener, options, false, true);
    return this;
  }

  /** Adds a listener for one call, which runs before the other listeners of the same priority. */
  prependOnceListener<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this {
    addListener(emitterRegistryOf(this), name, listener, options, true, true);
    return this;
  }

  /**
   * Removes a listener. If it was added more than once, the latest one is removed. An `emit` that is in progress
   * will not call it.
   */
  off<K extends keyof Events & {}>(name: NameOf<Events, K>, listener: ListenerOf<Events, K>): this {
    removeLatest(emitterRegistryOf(this), name, listener);
    return this;
  }

  /**
   * Removes all listeners of one event, or of every event if no name is given. This does not undo `supervise`, and
   * does not remove watchers such as `waitFor`, because they are not listeners.
   */
  removeAllListeners(name?: keyof Events & {}): this;
  removeAllListeners(...given: unknown[]): this {
    // As in Node, passing `undefined` is not the same as passing no name.
    if (given.length) removeListenersOf(emitterRegistryOf(this), given[0] as PropertyKey);
    else removeAllListeners(emitterRegistryOf(this));
    return this;
  }

  /** Returns a new array of an event's listeners, in call order. */
  listeners<K extends keyof Events & {}>(name: NameOf<Events, K>): (EventDef<Events>[K] & {})[] {
    return (callbacksOf(emitterRegistryOf(this), name) ?? []) as (EventDef<Events>[K] & {})[];
  }

  /** Returns how many listeners an event has. If `listener` is given, returns how many times that one was added. */
  listenerCount<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener?: ListenerOf<Events, K>,
  ): number {
    if (listener === undefined || listener === null)
      return emitterRegistryOf(this).byName[name]?.liveCount ?? 0;
    return liveEntries(emitterRegistryOf(this), name).filter(({ callback }) => callback === listener).length;
  }

  /** Returns the names of the events that have a listener. A numeric name is returned as a string. */
  // `None` lets `const base: EventEmitter<Base> = this` compile in a subclass that has more events than `Base`. When
  // TypeScript compares two emitters, it treats `None` as `any`. Both methods then return `any[]`, so the subclass's
  // additional names are not a mismatch.
  eventNames<None extends never = never>(): (EventName<Events> | None)[];
  eventNames(): unknown[] {
    const registry = emitterRegistryOf(this);
    return Reflect.ownKeys(registry.byName).filter((name) => hasCallback(registry, name));
  }

  /** Sets how many listeners one event may have before a leak warning. The default is 10, and 0 means no limit. */
  setMaxListeners(limit: number): this {
    checkMaxListeners(limit);
    emitterRegistryOf(this).owner.maxListeners = limit;
    return this;
  }

  /** Returns how many listeners one event may have before a leak warning. */
  getMaxListeners(): number {
    return emitterRegistryOf(this).owner.maxListeners;
  }

  /** @internal */
  [INSPECT](): object {
    return summarise(this, this[REGISTRY]);
  }
}

// These aliases are added to the prototype below.
export interface EventEmitter<Events extends MapOfEvents<Events> = UntypedHooks> {
  /** An alias of `on`: adds a listener. */
  addListener<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this;

  /** An alias of `off`: removes a listener. */
  removeListener<K extends keyof Events & {}>(name: NameOf<Events, K>, listener: ListenerOf<Events, K>): this;

  /**
   * An alias of `listeners`. Unlike in Node, `once` listeners are not wrapped, so both return the same functions.
   */
  rawListeners<K extends keyof Events & {}>(name: NameOf<Events, K>): (EventDef<Events>[K] & {})[];
}

// As in Node, each alias is the same function object as the method.
const { on, off, listeners } = Object.getOwnPropertyDescriptors<Record<"on" | "off" | "listeners", unknown>>(
  EventEmitter.prototype,
);
Object.defineProperties(EventEmitter.prototype, {
  addListener: on,
  removeListener: off,
  rawListeners: listeners,
});
EventEmitter.EventEmitter = EventEmitter;

type EventName<Events> = (keyof Events & (string | symbol)) | `${keyof Events & number}`;
