// What `require` returns: the class, as in Node, with the entry's exports on it.
import { EventEmitter, once } from "./index.js";

declare const module: { exports: { EventEmitter?: unknown; once?: unknown } };

// One assignment each, which is how Node finds the names when an ES module imports a file that passes them on.
module.exports = EventEmitter;
module.exports.EventEmitter = EventEmitter;
module.exports.once = once;

// A subclass inherits statics. Where a module is such a subclass, its importers must not take our class for its default.
Object.defineProperty(EventEmitter, "default", {
  configurable: true,
  get(this: unknown): unknown {
    return this === EventEmitter ? this : undefined;
  },
  set(this: object, value: unknown): void {
    Object.defineProperty(this, "default", { value, writable: true, enumerable: true, configurable: true });
  },
});
