// The `inherit` option of `forward`: a dispatch of a linked hook also runs under the interceptors and the `onError` of
// the link's target. An interceptor is what `intercept`, `profile` and `supervise` add (see intercept/interceptors.ts).
//
// A target does not know its sources, so it cannot tell them when its interceptors change. Instead, each dispatch looks
// them up when it begins, and builds an interceptor chain of its own. So the dispatch keeps what it inherited even if
// a link is removed in the meantime, just as it still calls that target's callbacks.
import { callEntry } from "../dispatch/call.js";
import { trackErrorListeners } from "../dispatch/error-listeners.js";
import {
  addInterceptor,
  createChain,
  type Interceptor,
  ownChain,
  ownInterceptors,
  updateChain,
} from "../intercept/interceptors.js";
import { callAndReport } from "../observe/notify-watchers.js";
import { type Observer, observerOf } from "../observe/observer.js";
import { INTERCEPT } from "../observe/state.js";
import { removeEntry, whenRemoved } from "../registry/add-remove.js";
import { isLive } from "../registry/entries.js";
import type {
  Callback,
  DispatchMode,
  Entry,
  ErrorHandler,
  Inheritance,
  InterceptorChain,
  Registry,
} from "../registry/model.js";
import { type Destination, destinationsFrom } from "./destinations.js";
import { linkIn } from "./links.js";

/** A target's interceptor, and the target's name for the hook. */
interface InheritedInterceptor {
  entry: Entry;
  name: PropertyKey;
}

/** Makes `source` inherit from the target of the link in `entry`, until that link is removed. */
export function inheritThrough(source: Registry, entry: Entry): void {
  linkIn(entry).inherits = true;
  const observer = observerOf(source);
  const existing = observer.inheritance;
  const inheritance = existing && isLive(existing.placeholder) ? existing : new LinkInheritance(observer);
  inheritance.linkCount++;
  whenRemoved(entry, () => {
    inheritance.linkCount--;
    if (inheritance.linkCount === 0) removeEntry(inheritance.placeholder);
  });
}

class LinkInheritance implements Inheritance {
  linkCount = 0;
  readonly placeholder: Entry;

  constructor(private readonly observer: Observer) {
    // The placeholder is an ordinary interceptor on the source, which calls the inherited ones. It runs only if version
    // 0.5, which does not support inheritance, builds the source's chain.
    const interceptor: Interceptor = (callInfo, run, promiseHandling) =>
      combine(this.interceptorsOf(this.targetsOf(callInfo.name)))(callInfo, run, promiseHandling);
    this.placeholder = addInterceptor(observer.registry, interceptor, this);
    observer.inheritance = this;
    updateChain(observer);
  }

  /** Only the dispatch loops of version 0.5 call this method. They do not ask for a chain when a dispatch begins. */
  call(entry: Entry, name: PropertyKey, mode: DispatchMode, thisArg: unknown, args: unknown[]): unknown {
    return callEntry(entry, this.chainFor(name), name, mode, thisArg, args);
  }

  chainFor(name: PropertyKey): InterceptorChain | undefined {
    const { observer } = this;
    if (!observer.links!.has(name)) return this.chainWithoutInheritance();
    const targets = this.targetsOf(name);
    const inherited = this.interceptorsOf(targets);
    const onError = this.errorHandlerOf(targets);
    if (!inherited.length && !onError) return this.chainWithoutInheritance();
    const chain = createChain(onError ? { onError } : observer.registry, [
      { callback: combine(inherited) as Callback },
      ...ownInterceptors(observer),
    ]);
    return onError ? reportingTo(onError, chain) : chain;
  }

  errorHandlerFor(name: PropertyKey): ErrorHandler | undefined {
    return this.errorHandlerOf(this.targetsOf(name));
  }

  private chainWithoutInheritance(): InterceptorChain | undefined {
    // Usually the placeholder is the only interceptor. This check keeps the hooks that are not linked fast.
    const hasOwnInterceptors = this.observer.watchers.byName[INTERCEPT]?.liveCount !== 1;
    return hasOwnInterceptors ? ownChain(this.observer) : undefined;
  }

  /** Returns the hooks that a hook inherits from, in call order. */
  private targetsOf(name: PropertyKey): Destination[] {
    return destinationsFrom({ registry: this.observer.registry, name }, (link) => link.inherits).slice(1);
  }

  /** Returns the targets' interceptors, the outermost first. A later target's interceptors wrap an earlier target's. */
  private interceptorsOf(targets: Destination[]): InheritedInterceptor[] {
    // Several links can lead to one instance, even to the source itself. Each interceptor must still run only once.
    const seen = ownInterceptors(this.observer).map((entry) => entry.callback);
    const inherited: InheritedInterceptor[] = [];
    for (const { registry, name } of targets) {
      if (!registry.interceptors) continue;
      for (const entry of ownInterceptors(registry.observer as Observer).reverse()) {
        if (seen.includes(entry.callback)) continue;
        seen.push(entry.callback);
        inherited.push({ entry, name });
      }
    }
    return inherited.reverse();
  }

  /** Returns a function that reports to the first target with an `onError`, unless the source has its own. */
  private errorHandlerOf(targets: Destination[]): ErrorHandler | undefined {
    const source = this.observer.registry;
    const target = source.onError ? undefined : targets.find(({ registry }) => registry.onError);
    if (!target) return undefined;
    const onError = target.registry.onError!;
    return trackErrorListeners(source, (error, callInfo) =>
      onError(error, { ...callInfo, name: target.name }),
    );
  }
}

/** Joins interceptors into one, which shows each of them its own instance's name for the hook. */
function combine(interceptors: InheritedInterceptor[]): Interceptor {
  return (callInfo, run, promiseHandling) => {
    function proceed(index: number): unknown {
      if (index === interceptors.length) return run();
      const { entry, name } = interceptors[index]!;
      const interceptor = entry.callback;
      if (!interceptor) return proceed(index + 1);
      const renamed = name === callInfo.name ? callInfo : { ...callInfo, name };
      return interceptor(renamed, () => proceed(index + 1), promiseHandling);
    }
    return proceed(0);
  };
}

/** Wraps a chain so that, in `exec`, a callback's error or rejection goes to `onError` and not to the loop. */
function reportingTo(onError: ErrorHandler, chain: InterceptorChain): InterceptorChain {
  return {
    call(entry, name, mode, thisArg, args) {
      const call = (): unknown => chain.call(entry, name, mode, thisArg, args);
      return mode.reportsErrors ? callAndReport(onError, name, entry, call) : call();
    },
  };
}
