// The state of an emitter, and what it does when its listeners change: it emits the meta events `newListener` and
// `removeListener`, and warns about possible leaks. The registry calls these methods, so they run however a
// listener is added or removed.
import { describeSubject, isUsed } from "../shared-bundle.js";
import type { Callback, Hook, Owner, Registry } from "../registry/model.js";

declare const process: { emitWarning(warning: Error): void };
declare const console: { warn(warning: Error): void };

export interface Emitter {
  emit(name: string, ...args: unknown[]): unknown;
}

/** The events that have had a leak warning. An event can get another only after it has dropped to one listener. */
const warned = /* @__PURE__ */ new WeakSet<Hook>();

export class EmitterState implements Owner {
  maxListeners = 10;
  /** The value of the emitter's `hooks` property, created when it is first read. */
  hooks: object | undefined;
  /** The event that most recently got its first listener. */
  private newestName: PropertyKey | undefined;
  /** Whether `newListener` or `removeListener` has ever had a listener. If not, a lookup can be skipped. */
  private hasEverHadMetaListener = false;

  constructor(
    private readonly emitter: Emitter,
    private readonly registry: Registry,
  ) {}

  beforeAdd(name: PropertyKey, listener: Callback): void {
    this.emitMetaEvent("newListener", name, listener);
    if (name === "newListener" || name === "removeListener") this.hasEverHadMetaListener = true;
    const hook = this.registry.byName[name];
    if (hook !== undefined && hook.liveCount > 0) return this.warnIfOverLimit(hook, name);
    // `eventNames` lists the events in key order. An emptied event keeps its old key, so move that key to the end.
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

  private warnIfOverLimit(hook: Hook, name: PropertyKey): void {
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

/** A warning must never make a subscription fail. In Next.js's edge runtime, `process.emitWarning` throws. */
function warn(warning: Error): void {
  try {
    process.emitWarning(warning);
  } catch {
    try {
      console.warn(warning);
    } catch {
      // This runtime has no way to show a warning.
    }
  }
}
