import { checkFunction, checkName } from "./checks.js";
import type { Chain } from "./types/chain.js";
import type { HookMap, UntypedHooks } from "./types/definition.js";

type Step = (...args: unknown[]) => unknown;

interface Registration {
  handler: (next: Step) => Step;
  /** What `unregister` holds: it tells two registrations of one handler apart, and keeps neither alive. */
  token: symbol;
}

const NO_REGISTRATIONS: Registration[] = [];

/** Runs the chain from `index` on. `makeNext` gives the `next` that the handler there receives. */
function run(
  makeNext: typeof syncNext,
  key: PropertyKey,
  chain: Registration[],
  index: number,
  self: unknown,
  ...args: unknown[]
): unknown {
  if (index === chain.length) return args.length > 1 ? [...args] : args[0];
  const step = chain[index]!.handler.call(self, makeNext(key, chain, index + 1, self));
  checkFunction(key, step, "result of (next) => ...");
  return step.call(self, ...args);
}

function syncNext(key: PropertyKey, chain: Registration[], index: number, self: unknown): Step {
  return (...args) => run(syncNext, key, chain, index, self, ...args);
}

function asyncNext(key: PropertyKey, chain: Registration[], index: number, self: unknown): Step {
  return (...args) => {
    // Not an async function, which would add a promise and three ticks to each step.
    try {
      return Promise.resolve(run(asyncNext, key, chain, index, self, ...args));
    } catch (error) {
      return Promise.reject(error);
    }
  };
}

/**
 * Makes a set of middleware chains. Each handler gets `next`, and decides whether and how the rest
 * of the chain runs. The result is a plain object, so `Object.assign(app, hook)` mixes it in.
 *
 * @example
 * const hook = createHook<{ price: (cents: number) => number }>();
 * hook.register("price", (next) => (cents) => next(cents + 1));
 * hook.syncExec("price", 1); // 2
 */
export function createHook<Def extends HookMap<Def> = UntypedHooks>(): Chain<Def>;
export function createHook(): Record<keyof Chain<UntypedHooks>, unknown> {
  // An array here is replaced and never changed, so a run keeps the handlers that it started with.
  const chains = Object.create(null) as Record<PropertyKey, Registration[] | undefined>;
  return {
    register(key: PropertyKey, handler: Registration["handler"]): () => void {
      checkName(key);
      checkFunction(key, handler, "handler");
      const token = Symbol();
      chains[key] = [...(chains[key] ?? []), { handler, token }];
      return () => {
        chains[key] = chains[key]?.filter((each) => each.token !== token);
        if (!chains[key]?.length) delete chains[key];
      };
    },
    isRegistered: (key: PropertyKey): boolean => key in chains,
    syncExec(key: PropertyKey, ...args: unknown[]): unknown {
      return syncNext(key, chains[key] ?? NO_REGISTRATIONS, 0, this)(...args);
    },
    asyncExec(key: PropertyKey, ...args: unknown[]): unknown {
      return asyncNext(key, chains[key] ?? NO_REGISTRATIONS, 0, this)(...args);
    },
    unregisterAll(key: PropertyKey): void {
      delete chains[key];
    },
  };
}
