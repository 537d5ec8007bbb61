export { EventEmitter } from "./emitter.js";
export type { EventArgs, EventDef, EventListener, EventMap } from "./types.js";
