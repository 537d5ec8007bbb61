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
import { checkLimit } from "./errors.js";
import { removeAllListeners, removeLatest, removeListenersOf, addListener } from "./listeners.js";
import type { ArgumentsOf, EventDef, ListenerOf, MapOfEvents, NameOf } from "./types.js";

/**
 * Node's `EventEmitter`, typed, on a registry of hooks. `Events` declares each event as a function, or as a tuple.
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
  /** The class itself, as in Node, for code that takes the default export for the module. */
  declare static EventEmitter: typeof EventEmitter;

  /** Carries the map for inference. It has no value at run time. */
  declare readonly "~def"?: [EventDef<Events>];

  /** @internal */
  declare readonly [REGISTRY]: Registry | undefined;

  /** Makes an emitter with no listeners. With `onError`, `emit` reports their failures and goes on. */
  constructor(options?: HooksOptions<NoInfer<EventDef<Events>>>) {
    // A subclass may hand on its own options, in which null is usual for none.
    const onError = (options?.onError ?? undefined) as ErrorHandler | undefined;
    if (onError !== undefined) checkFunction({ call: "new EventEmitter" }, onError, "onError option");
    (this as Record<typeof REGISTRY, unknown>)[REGISTRY] = createEmitterRegistry(this, onError);
  }

  /**
   * A `Hooks` on the same subscriptions, for the other modes.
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
   * A subclass written for Node may have a field of this name.
   * @internal
   */
  set hooks(value: unknown) {
    Object.defineProperty(this, "hooks", { value, writable: true, enumerable: true, configurable: true });
  }

  /**
   * Calls each listener now, with the emitter as `this`. False if there was none. An `"error"` that nobody hears is thrown.
   */
  emit<K extends keyof Events & {}>(name: NameOf<Events, K>, ...args: ArgumentsOf<Events, K>): boolean;
  emit(name: PropertyKey, ...args: unknown[]): boolean {
    const registry = emitterRegistryOf(this);
    if (name === "error") return emitError(registry, this, ...args);
    const hook = registry.byName[name];
    return !reachesNobody(registry, hook) && exec(registry, hook, name, this, ...args);
  }

  /**
   * Adds a listener. The same function twice is two listeners.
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

  /** Adds a listener for one call. It is removed just before that call. */
  once<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this {
    addListener(emitterRegistryOf(this), name, listener, options, true, false);
    return this;
  }

  /** Adds a listener ahead of the others of its priority. */
  prependListener<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this {
    addListener(emitterRegistryOf(this), name, listener, options, false, true);
    return this;
  }

  /** Adds a listener for one call, ahead of the others of its priority. */
  prependOnceListener<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this {
    addListener(emitterRegistryOf(this), name, listener, options, true, true);
    return this;
  }

  /** Removes a listener: the latest, if it was added twice. An emit under way does not call it. */
  off<K extends keyof Events & {}>(name: NameOf<Events, K>, listener: ListenerOf<Events, K>): this {
    removeLatest(emitterRegistryOf(this), name, listener);
    return this;
  }

  /** Removes the listeners of one event, or of all. Watchers and `supervise` are no listeners, and stay. */
  removeAllListeners(name?: keyof Events & {}): this;
  removeAllListeners(...given: unknown[]): this {
    // As in Node, a name that is `undefined` does not stand for all.
    if (given.length) removeListenersOf(emitterRegistryOf(this), given[0] as PropertyKey);
    else removeAllListeners(emitterRegistryOf(this));
    return this;
  }

  /** A copy of an event's listeners, in call order. */
  listeners<K extends keyof Events & {}>(name: NameOf<Events, K>): (EventDef<Events>[K] & {})[] {
    return (callbacksOf(emitterRegistryOf(this), name) ?? []) as (EventDef<Events>[K] & {})[];
  }

  /** How many listeners an event has, or how many times it has this one. */
  listenerCount<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener?: ListenerOf<Events, K>,
  ): number {
    if (listener === undefined || listener === null)
      return emitterRegistryOf(this).byName[name]?.liveCount ?? 0;
    return liveEntries(emitterRegistryOf(this), name).filter(({ callback }) => callback === listener).length;
  }

  /** The events that have a listener. A number comes back as a string. */
  // Comparing two emitters takes `None` for `any`, which lets `const base: EventEmitter<Base> = this` through.
  eventNames<None extends never = never>(): (EventName<Events> | None)[];
  eventNames(): unknown[] {
    const registry = emitterRegistryOf(this);
    return Reflect.ownKeys(registry.byName).filter((name) => hasCallback(registry, name));
  }

  /** Sets how many listeners one event may have before a warning. The default is 10, and 0 means no limit. */
  setMaxListeners(limit: number): this {
    checkLimit(limit);
    emitterRegistryOf(this).owner.maxListeners = limit;
    return this;
  }

  /** How many listeners one event may have before a warning. */
  getMaxListeners(): number {
    return emitterRegistryOf(this).owner.maxListeners;
  }

  /** @internal */
  [INSPECT](): object {
    return summarise(this, this[REGISTRY]);
  }
}

// Members of the class at run time too: the lines below put them there.
export interface EventEmitter<Events extends MapOfEvents<Events> = UntypedHooks> {
  /** The same as `on`. */
  addListener<K extends keyof Events & {}>(
    name: NameOf<Events, K>,
    listener: ListenerOf<Events, K>,
    options?: SubscribeOptions,
  ): this;

  /** The same as `off`. */
  removeListener<K extends keyof Events & {}>(name: NameOf<Events, K>, listener: ListenerOf<Events, K>): this;

  /** The same as `listeners`, since a `once` listener has no wrapper here. */
  rawListeners<K extends keyof Events & {}>(name: NameOf<Events, K>): (EventDef<Events>[K] & {})[];
}

// The very same functions, as in Node.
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
