// What every call takes from the core, as copies: V8 takes no imported binding for a constant, and in a fresh process
// an `emit` that reaches nobody would take twice as long.
import * as core from "../shared-bundle.js";

export const exec = core.exec;
export const reachesNobody = core.reachesNobody;
export const REGISTRY: typeof core.REGISTRY = core.REGISTRY;
export const NO_SETTINGS = core.NO_SETTINGS;
export const addEntry = core.addEntry;
export const removeEntry = core.removeEntry;
