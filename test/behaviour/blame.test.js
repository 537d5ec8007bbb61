// Who is named when plugins call each other.
import {
  HookError,
  Hooks,
  intercept,
  Lifecycle,
  listenOnly,
  subscribeAll,
  subscribeMethods,
  supervise,
} from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, failureOf, hanging, pause, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const noop = () => {};
const passOn = (call, run) => run();

// A supervisor takes a shortcut while it is alone, so each case runs both ways.
const companies = { alone: noop, "beside an interceptor": (hooks) => intercept(hooks, passOn) };

for (const mode of modes.filter(({ awaits }) => awaits)) {
  for (const [company, join] of Object.entries(companies)) {
    describe(`supervise, ${company}, in ${mode.label},`, () => {
      function host(timeout, options) {
        const hooks = new Hooks(options);
        supervise(hooks, { timeout });
        join(hooks);
        return hooks;
      }
      async function errorOf(hooks) {
        const { error } = await failureOf(() => mode.fire(hooks, "build", null, 0));
        return mode.aggregates ? error.errors[0] : error;
      }

      it("names the first that failed inside a nested execParallel, however deep", async () => {
        for (const timeout of [undefined, 60_000]) {
          const hooks = host(timeout).on("build", () => hooks.execParallel("load", null), { id: "css" });
          hooks.on("load", () => hooks.execParallel("resolve", null), { id: "loader" });
          hooks.on("resolve", noop).on("resolve", throwing("offline"), { id: "net" });
          const error = await errorOf(hooks.on("resolve", throwing("full"), { id: "disk" }));
          expect([error instanceof HookError, error.hook, error.id, error.pending]).toEqual([
            true,
            "resolve",
            "net",
            [],
          ]);
          expect(error.message).toBe('Hook "resolve": "net" failed: offline; "disk" failed: full');
          expect(error.cause.errors[0].cause.errors.map(({ cause }) => cause)).toEqual(["offline", "full"]);
        }
      });

      it("names a plugin for an aggregate of its own", async () => {
        for (const errors of [[], [new HookError("", { hook: "x" }), "mine"]]) {
          const hooks = host().on("build", throwing(new AggregateError(errors, "own")), { id: "css" });
          expect((await errorOf(hooks)).message).toBe('Hook "build": "css" failed: own');
        }
      });

      it("lists the calls that began since, when one waits for another", async () => {
        for (const first of [noop, pause]) {
          const hooks = host(({ name }) => (name === "build" ? 30 : undefined));
          hooks.on("earlier", hanging).execSerial("earlier", null);
          hooks.on("resolve", async () => {}).on("resolve", hanging, { id: "net" });
          const resolve = () => hooks.execSerial("resolve", null);
          const error = await errorOf(
            hooks.on("build", () => first()?.then(resolve) ?? resolve(), { id: "css" }),
          );
          expect([error.message, error.id, error.pending]).toEqual([
            'Hook "build": "css" timed out after 30 ms; begun since and still pending: "net" in "resolve"',
            "css",
            [{ hook: "resolve", id: "net" }],
          ]);
        }
      });

      it("names the inner call if its deadline comes first", async () => {
        for (const inner of ["execSerial", "execParallel"]) {
          const hooks = host(5).on("resolve", hanging, { id: "net" });
          const error = await errorOf(hooks.on("build", () => hooks[inner]("resolve", null), { id: "css" }));
          expect([error.message, error.timedOut]).toEqual([
            'Hook "resolve": "net" timed out after 5 ms',
            true,
          ]);
        }
      });

      it("asks a timeout function about each awaited call", async () => {
        const asked = [];
        const hooks = host((call) => (asked.push(call), call.id === "slow" ? 60_000 : 1));
        hooks.on("build", noop).on("build", () => pause(10), { id: "slow" });
        expect((await errorOf(hooks.on("build", hanging))).message).toContain(
          '"hanging" timed out after 1 ms',
        );
        expect(asked).toEqual([
          { name: "build", id: "slow" },
          { name: "build", id: undefined },
        ]);
      });

      it("fails the call, and blames no plugin, for a timeout function's fault", async () => {
        const start = 'Hook "build": for "css", the timeout function';
        const nonsense = `${start} must return from 0 to 2147483647 milliseconds, or undefined for no limit`;
        const faults = [-1, NaN, "5", null, Infinity, Promise.resolve(5)].map((ms) => [() => ms, nonsense]);
        for (const [timeout, message] of [[throwing("bug"), `${start} failed: bug`], ...faults]) {
          const late = deferred();
          const hooks = host(timeout, { onError: late.resolve });
          const error = await errorOf(hooks.on("build", () => Promise.reject("boom"), { id: "css" }));
          expect([error.message, error instanceof HookError]).toEqual([message, false]);
          expect((await late.promise).cause).toBe("boom");
        }
      });
    });
  }
}

describe("a missed deadline", () => {
  it("lists ten pending calls, and names three", async () => {
    const hooks = new Hooks();
    supervise(hooks, { timeout: 1 });
    for (let index = 0; index < 13; index++) hooks.on("x", hanging, { id: `p${index}` });
    const { errors } = (await failureOf(() => hooks.execParallel("x", null))).error;
    expect(errors.map(({ pending }) => pending.length)).toEqual([10, 10, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
    expect(errors[0].message).toMatch(/pending: "p1" in "x", "p2" in "x", "p3" in "x", and 7 more$/);
  });

  it("lists each plugin and hook once, however busy the instance is", async () => {
    const hooks = new Hooks().on("job", hanging, { id: "p" }).on("load", hanging, { id: "p" });
    supervise(hooks.on("load", () => hanging()).on("load", hanging), { timeout: 1 });
    const calls = [...Array(20).fill("job"), "load", "load"].map((name) => hooks.execAsync(name, null));
    const [{ reason }] = await Promise.allSettled(calls.flat());
    expect(reason.message).toMatch(
      /pending: "p" in "job", "p" in "load", "\(anonymous\)" in "load", and 1 more$/,
    );
    expect(reason.pending.map(({ hook, id }) => `${id} ${hook}`)).toEqual([
      "p job",
      "p load",
      "undefined load",
    ]);
  });

  it("lists a callback with an id apart from a function that has the same name", async () => {
    const hooks = new Hooks().on("x", hanging, { id: "first" }).on("x", hanging, { id: "hanging" });
    supervise(hooks.on("x", hanging), { timeout: 1 });
    const [{ reason }] = await Promise.allSettled(hooks.execAsync("x", null));
    expect(reason.pending.map(({ id }) => id)).toEqual(["hanging", undefined]);
  });

  it("is not set by a timeout function that ends the supervision", async () => {
    const hooks = new Hooks().on("x", () => pause(10).then(() => "slow"));
    const stop = supervise(hooks, { timeout: () => (stop(), 1) });
    expect(await hooks.execSerial("x", null)).toEqual(["slow"]);
  });

  it("is seen by an earlier interceptor, which can retry", async () => {
    let tries = 0;
    const hooks = new Hooks().on("x", () => (tries++ ? "second try" : hanging()));
    intercept(hooks, (call, run) => run().catch(run));
    supervise(hooks, { timeout: 1 });
    expect(await hooks.execSerial("x", null)).toEqual(["second try"]);
  });

  it("sends a later failure to a Lifecycle's onError, from a phase or from a hook of your own", async () => {
    for (const [name, fire] of [
      ["$onInit", (app) => app.bootstrap()],
      ["$onJob", (app) => app.hooks.execSerial("$onJob", app)],
    ]) {
      const [gate, late] = [deferred(), deferred()];
      const app = new Lifecycle({ onError: (error, source) => late.resolve([error.message, source.name]) });
      supervise(app.hooks, { timeout: 1 });
      expect((await failureOf(() => fire(app.add({ [name]: () => gate.promise })))).error.timedOut).toBe(
        true,
      );
      gate.reject("boom");
      expect(await late.promise).toEqual([`Hook "${name}": "#1" failed: boom`, name]);
    }
  });
});

it("gives a start that stop interrupts a code", async () => {
  for (const method of ["bootstrap", "listen"]) {
    const app = new Lifecycle();
    if (method === "listen") await app.bootstrap();
    expect((await failureOf(() => app[method](() => void app.stop()))).error.code).toBe(
      "ERR_LIFECYCLE_STOPPED",
    );
  }
});

describe("subscribeMethods with names", () => {
  const names = ["transform", "ready", "absent"];
  class Base {
    ready() {
      return this.name;
    }
  }
  class Minify extends Base {
    name = "minify";
    version = "1.0";
    #mark = "!";
    transform = {
      priority: 1,
      callback(code) {
        return code + this.#mark;
      },
    };
    $other() {}
  }

  function Compiled() {}
  Compiled.prototype.ready = noop;

  it("takes the listed members, own or inherited, with the plugin as this", () => {
    const hooks = new Hooks().on("transform", (code) => `(${code})`);
    const stop = subscribeMethods(hooks, new Minify(), { names });
    expect([hooks.alter("transform", "a"), hooks.bail("ready", "host")]).toEqual(["(a!)", "minify"]);
    expect(Array.from(hooks.getHooksMap().keys())).toEqual(["transform", "ready"]);
    stop();
    expect([hooks.alter("transform", "a"), hooks.hasSubscriber("ready")]).toEqual(["(a)", false]);
  });

  it("takes each member once, and neither null nor what every object has", () => {
    const [hooks, symbol] = [new Hooks(), Symbol()];
    const plugin = { a: noop, b: null, 1: noop, [symbol]: noop };
    subscribeMethods(hooks, plugin, { names: ["a", "a", "b", "toString", 1, symbol] });
    expect(Array.from(hooks.getHooksMap(), ([name, { length }]) => [name, length])).toEqual([
      [1, 1],
      ["a", 1],
      [symbol, 1],
    ]);
  });

  it("ends with off(plugin), whatever ref a member has, and with its view", () => {
    const [hooks, controller] = [new Hooks(), new AbortController()];
    const plugin = { ready: { callback: noop, ref: {} }, transform: noop };
    subscribeMethods(hooks, plugin, { names });
    subscribeMethods(listenOnly(hooks, { signal: controller.signal }), new Minify(), { names });
    controller.abort();
    expect(hooks.off(plugin).getHooksMap().size).toBe(0);
  });

  it("refuses a mistake, says whose it is, and subscribes nothing", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    for (const [plugin, listed, message] of [
      [{ transform: note("x"), ready: "1.0" }, names, 'Hook "ready": the callback must be a function'],
      [{ ready: { handler: noop } }, names, 'Hook "ready": the callback must be a function'],
      [{ ready: { callback: noop, priority: "1" } }, names, 'Hook "ready": the priority must be a number'],
      [
        Minify,
        names,
        "subscribeMethods(): Minify has no static method of those names; pass an instance, with new",
      ],
      [
        Promise.resolve(),
        names,
        "subscribeMethods(): a promise has no method of those names; await it first",
      ],
      [
        Compiled,
        names,
        "subscribeMethods(): Compiled has no static method of those names; pass an instance, with new",
      ],
      [undefined, names, "subscribeMethods(): the methods must be on an object"],
      [{}, "ready", "subscribeMethods(): the names must be an array of hook names"],
      [{}, [undefined], "subscribeMethods(): the names must be an array of hook names"],
    ]) {
      expect(() => subscribeMethods(hooks, plugin, { id: "css", names: listed })).toThrow(
        `${message} (id "css")`,
      );
    }
    expect([hooks.exec("transform", null).getHooksMap().size, log]).toEqual([0, []]);
  });
});

it("names the id wherever a subscription that has one is refused", () => {
  const [hooks, id] = [new Hooks(), "css"];
  const view = listenOnly(hooks, { id });
  for (const refused of [
    () => hooks.on("x", "1.0", { id }),
    () => hooks.once(undefined, noop, { id }),
    () => hooks.subscribe("x", noop, { id, signal: {} }),
    () => view.on("x", noop, { ref: 1 }),
    () => view.on("x", noop, { after: [1] }),
    () => view.on("x", noop, true),
    () => subscribeAll(hooks, { version: "1.0" }, { id }),
    () => subscribeAll(view, new Hooks()),
    () => new Lifecycle().add(1, { id, $onInit: true }),
  ]) {
    expect(refused).toThrow(' (id "css")');
  }
});
