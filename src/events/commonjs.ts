// The CommonJS entry. As in Node, `require` returns the class itself, and the other exports are its properties.
import { EventEmitter, once } from "./index.js";

declare const module: { exports: { EventEmitter?: unknown; once?: unknown } };

// Each export is assigned separately, because Node looks for this pattern to find the named exports for an ES
// module that imports a CommonJS file.
module.exports = EventEmitter;
module.exports.EventEmitter = EventEmitter;
module.exports.once = once;

// Subclasses inherit static properties. If a module exports a subclass as `module.exports`, its importers must not
// find our class as its `default`. So `default` is a getter that returns `undefined` on a subclass.
Object.defineProperty(EventEmitter, "default", {
  configurable: true,
  get(this: unknown): unknown {
    return this === EventEmitter ? this : undefined;
  },
  set(this: object, value: unknown): void {
    Object.defineProperty(this, "default", { value, writable: true, enumerable: true, configurable: true });
  },
});
