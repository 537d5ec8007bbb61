// What Node's emitter does when its listeners change: it fires `newListener` and `removeListener`, and warns of leaks.
// The registry calls this, so it holds however a subscription begins or ends.
import { describeSubject, isUsed } from "../shared-bundle.js";
import type { Callback, Hook, Owner, Registry } from "../registry/model.js";

declare const process: { emitWarning(warning: Error): void };
declare const console: { warn(warning: Error): void };

export interface Emitter {
  emit(name: string, ...args: unknown[]): unknown;
}

/** The hooks that have been warned of, and have had over one listener ever since. */
const warned = /* @__PURE__ */ new WeakSet<Hook>();

export class EmitterState implements Owner {
  maxListeners = 10;
  /** What the emitter's `hooks` returns, once it has been read. */
  hooks: object | undefined;
  /** The `"error"` listeners whose failures `onError` is handling right now. There are several if the calls nest. */
  failedErrorListeners: Callback[] | undefined;
  /** The name that was the last to get its first listener. */
  private newestName: PropertyKey | undefined;
  /** Whether either event has ever had a listener. Until then, it saves looking for one. */
  private hasEverHadMetaListener = false;

  constructor(
    private readonly emitter: Emitter,
    private readonly registry: Registry,
  ) {}

  beforeAdd(name: PropertyKey, listener: Callback): void {
    this.emitMetaEvent("newListener", name, listener);
    if (name === "newListener" || name === "removeListener") this.hasEverHadMetaListener = true;
    const hook = this.registry.byName[name];
    if (hook !== undefined && hook.liveCount > 0) return this.checkLimit(hook, name);
    // `eventNames` goes by the order of the keys, and an emptied hook has kept its old place.
    if (hook !== undefined && name !== this.newestName) {
      delete this.registry.byName[name];
      this.registry.byName[name] = hook;
    }
    this.newestName = name;
  }

  afterRemove(name: PropertyKey, listener: Callback): void {
    this.emitMetaEvent("removeListener", name, listener);
  }

  private emitMetaEvent(event: string, name: PropertyKey, listener: Callback): void {
    if (!this.hasEverHadMetaListener && this.registry.observer === undefined) return;
    if (isUsed(this.registry.byName[event])) this.emitter.emit(event, name, listener);
  }

  private checkLimit(hook: Hook, name: PropertyKey): void {
    const { emitter, maxListeners } = this;
    const count = hook.liveCount + 1;
    if (count === 2) warned.delete(hook);
    if (maxListeners === 0 || count <= maxListeners || warned.has(hook)) return;
    warned.add(hook);
    const message = `${describeSubject(name)}: ${count} listeners on one ${emitter.constructor?.name} may be a leak; the limit is ${maxListeners}, and setMaxListeners() raises it`;
    warn(
      Object.assign(new Error(message), { name: "MaxListenersExceededWarning", emitter, type: name, count }),
    );
  }
}

/** A warning must never fail a subscription. Next.js's edge runtime has an `emitWarning` that throws. */
function warn(warning: Error): void {
  try {
    process.emitWarning(warning);
  } catch {
    try {
      console.warn(warning);
    } catch {
      // There is nowhere left to say it.
    }
  }
}
