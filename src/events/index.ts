export { EventEmitter as default, EventEmitter } from "./emitter.js";
export { once } from "./once.js";
export type { EventArgs, EventDef, EventListener, EventMap } from "./types.js";
