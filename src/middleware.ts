import { checkFunction, checkName, isObject, isPlainObject, throwTypeError } from "./checks.js";
import type { Chain } from "./types/middleware.js";
import type { HookMap, UntypedHooks } from "./types/definition.js";

type ChainStep = (...args: unknown[]) => unknown;

type Handler = (next: ChainStep) => ChainStep;

interface Registration {
  handler: Handler;
  /**
   * Identifies this registration to the function that removes it. It distinguishes two registrations of the same
   * handler, without keeping the handler alive.
   */
  token: symbol;
}

type Timing = "sync" | "async";

/**
 * The handlers of one key, and a cache of the functions composed from them for each `this`. Every change creates a
 * new object, so a running chain keeps the handlers that it started with.
 */
interface CompiledChain extends Record<Timing, WeakMap<object, ChainStep>> {
  registrations: Registration[];
}

/**
 * The function that runs after a chain's last handler, unless `createHook` was given another. It returns its
 * argument, or an array if there are several.
 */
function echo(...args: unknown[]): unknown {
  return args.length > 1 ? args : args[0];
}

/**
 * Composes the handlers into one function. The composed steps hold no state, so runs can share them, and a handler
 * can call `next` more than once. Each time a step runs, it calls `handler(next)` to get a function, and then calls
 * that function with the step's arguments.
 */
function compose(
  key: PropertyKey,
  handlers: Handler[],
  end: ChainStep,
  timing: Timing,
  thisArg: unknown,
): ChainStep {
  const stepFor =
    (next: ChainStep, handler: Handler): ChainStep =>
    (...args) => {
      // This is not an async function, which would add a promise and three microtasks to each step.
      try {
        const handle = handler.call(thisArg, next);
        checkFunction(key, handle, "result of a handler");
        const result = handle.apply(thisArg, args);
        return timing === "async" ? Promise.resolve(result) : result;
      } catch (error) {
        if (timing === "async") return Promise.reject(error);
        throw error;
      }
    };
  const last = stepFor(end, (next) => next);
  return handlers.reduceRight(stepFor, last);
}

/** Checks and copies the argument of `createHook`. */
function readEnds(given: unknown): Record<PropertyKey, ChainStep | undefined> {
  if (!isPlainObject(given)) throwTypeError({ call: "createHook" }, "the ends must be in a plain object");
  const ends = { __proto__: null, ...given } as Record<PropertyKey, unknown>;
  for (const key of Reflect.ownKeys(ends)) checkFunction(key, ends[key], "end");
  return ends as Record<PropertyKey, ChainStep>;
}

/**
 * Creates a set of middleware chains from the functions that run at the end of each chain. The types of the chains
 * are inferred from those functions.
 *
 * @example
 * const hook = createHook({ price: (cents: number) => `$${cents / 100}` });
 * hook.register("price", (next) => (cents) => next(cents * 2));
 * hook.syncExec("price", 150); // "$3"
 */
export function createHook<Def extends HookMap<Def>>(ends: Def): Chain<Def, "end">;
/**
 * Creates a set of middleware chains. Each handler receives `next`, and decides whether and how the rest of the
 * chain runs. The result is a plain object, so you can mix it into another with `Object.assign(app, hook)`.
 *
 * @example
 * const hook = createHook<{ price: (cents: number) => number }>();
 * hook.register("price", (next) => (cents) => next(cents + 1));
 * hook.syncExec("price", 1); // 2
 */
export function createHook<Def extends HookMap<Def> = UntypedHooks>(): Chain<Def>;
export function createHook(givenEnds: unknown = {}): Record<keyof Chain<UntypedHooks>, unknown> {
  const ends = readEnds(givenEnds);
  const chains = Object.create(null) as Record<PropertyKey, CompiledChain | undefined>;

  const registrationsOf = (key: PropertyKey): Registration[] => chains[key]?.registrations ?? [];

  function replace(key: PropertyKey, registrations: Registration[]): void {
    if (registrations.length) chains[key] = { registrations, sync: new WeakMap(), async: new WeakMap() };
    else delete chains[key];
  }

  /**
   * Returns the composed chain. It is cached for each `this`, so that later runs do not have to create a closure for
   * each step again.
   */
  function firstStep(key: PropertyKey, timing: Timing, thisArg: unknown): ChainStep {
    const cache = chains[key]?.[timing];
    let step = cache?.get(thisArg as object);
    if (!step) {
      const handlers = registrationsOf(key).map(({ handler }) => handler);
      step = compose(key, handlers, ends[key] ?? echo, timing, thisArg);
      if (isObject(thisArg)) cache?.set(thisArg, step);
    }
    return step;
  }

  return {
    register(key: PropertyKey, handler: Handler): () => void {
      checkName(key);
      checkFunction(key, handler, "handler");
      const token = Symbol();
      replace(key, [...registrationsOf(key), { handler, token }]);
      return () =>
        replace(
          key,
          registrationsOf(key).filter((each) => each.token !== token),
        );
    },
    isRegistered: (key: PropertyKey): boolean => key in chains,
    syncExec(key: PropertyKey, ...args: unknown[]): unknown {
      return firstStep(key, "sync", this)(...args);
    },
    asyncExec(key: PropertyKey, ...args: unknown[]): unknown {
      return firstStep(key, "async", this)(...args);
    },
    unregisterAll: (key: PropertyKey): void => replace(key, []),
  };
}
