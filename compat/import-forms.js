// Small programs that import `hookfold/events` and `hookfold/mini` in every possible way, and throw if an import has
// the wrong value. compilers.js builds and runs them with each compiler and module format.

const shared = {
  "forms/mini-star.ts": 'export * from "hookfold/mini";',
  "forms/mini.ts": `
    import { Hooks as MainHooks } from "hookfold";
    import { Hooks, type HookMap, type Subscription } from "hookfold/mini";
    import * as namespace from "hookfold/mini";
    import * as star from "./mini-star.js";

    class Store<Def extends HookMap<Def>> extends Hooks<Def> {}
    const store = new Store<{ count: (count: number) => number }>();
    const unsubscribe: Subscription = store.subscribe("count", (count) => count + 1);
    if (store.alter("count", 1) !== 2) throw new Error("the callback was not called");
    unsubscribe();
    if (namespace.Hooks !== Hooks || star.Hooks !== Hooks) throw new Error("another class");
    if (store instanceof MainHooks) throw new Error("the main entry's class");
    void import("hookfold/mini").then((loaded) => {
      if (new loaded.Hooks().on("x", () => 2).alter("x", 1) !== 2) throw new Error("import() gave another class");
    });`,
  "forms/star.ts": 'export * from "hookfold/events";',
  "forms/named.ts": `
    export { default, EventEmitter as Emitter } from "hookfold/events";
    export * as events from "hookfold/events";`,
  "forms/main.ts": `
    import Default, { default as Renamed, EventEmitter, once, type EventMap } from "hookfold/events";
    import * as namespace from "hookfold/events";
    import type OnlyType from "hookfold/events";
    import Passed, { Emitter, events } from "./named.js";
    import * as star from "./star.js";

    class Server<Events extends EventMap<Events>> extends Default<Events> {}
    const server: OnlyType<{ up: [port: number] }> = new Server<{ up: [port: number] }>();
    const classes: (typeof EventEmitter)[] = [Default, Default.EventEmitter, Renamed, Passed, Emitter];
    classes.push(namespace.default, namespace.EventEmitter, events.EventEmitter, star.EventEmitter);
    void import("hookfold/events").then(async (loaded) => {
      const waits = [once, namespace.once, star.once, loaded.once].map((each) => each(server, "up"));
      server.emit("up", 80);
      const ports: number[] = (await Promise.all(waits)).flat();
      if (ports.join() !== "80,80,80,80") throw new Error("once gave " + ports);
      if (classes.some((each) => each !== EventEmitter)) throw new Error("another class");
      if (loaded.default !== loaded.EventEmitter) throw new Error("another default");
    });`,
};

const commonjs = {
  "forms/mini-require.ts": `
    import mini = require("hookfold/mini");
    if (Object.keys(mini).join() !== "Hooks") throw new Error("require gave " + Object.keys(mini));`,
  "forms/subclass.ts": `
    import events = require("hookfold/events");
    class Mine extends events.EventEmitter {}
    export = Mine;`,
  "forms/importer.ts": `
    import Mine from "./subclass.js";
    if (Mine.name !== "Mine") throw new Error("a subclass's importer got " + Mine.name);`,
  "forms/from-esm.mts": `
    import { EventEmitter, once } from "./star.js";
    if (typeof EventEmitter !== "function" || typeof once !== "function") throw new Error("a name was lost");`,
};

/** Returns the source files, by path, for a project whose package.json has this `type`. Each file can be run. */
export const formsFor = (type) => (type === "commonjs" ? { ...shared, ...commonjs } : shared);
