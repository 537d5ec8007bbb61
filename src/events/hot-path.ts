// Local copies of the shared values that every `emit` and `on` uses. V8 does not treat an imported binding as a
// constant, and without these copies an `emit` with no listeners takes twice as long in a fresh process.
import * as core from "../shared-bundle.js";

export const exec = core.exec;
export const reachesNobody = core.reachesNobody;
export const REGISTRY: typeof core.REGISTRY = core.REGISTRY;
export const NO_SETTINGS = core.NO_SETTINGS;
export const addEntry = core.addEntry;
export const removeEntry = core.removeEntry;
