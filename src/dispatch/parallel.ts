// The modes that start every callback at once.
import { describe } from "../checks.js";
import { nextLive } from "../registry/entries.js";
import type { Blame, Entry, Mode, Registry, Route, Source } from "../registry/model.js";
import { begin, call, routeOf } from "./call.js";
import { AWAITING } from "./modes.js";
import { blamed, sourceOf, surface } from "./failures.js";
import { describeFailure, labelOf, listFailures } from "../messages.js";

/** What `execParallel` keeps of a call, in case it fails. */
type Call = Pick<Source, "callback"> & { id: string | undefined; blame: Blame | undefined };

export function execAsync(
  registry: Registry,
  name: PropertyKey,
  self: unknown,
  args: unknown[],
): Promise<unknown>[] {
  // It has no single result that a watcher could fail, and must not throw.
  const mode: Mode = { awaits: true, onWatcherError: registry.onError ?? surface };
  // Its caller gets each promise, so it takes no shortcut past a supervisor.
  const route: Route = { via: registry.guard };
  return startAll(begin(registry, name, mode, self, args), route, name, self, args);
}

/** Not an async function, which takes up to a tenth longer. V8 follows `Promise.all` to the caller for a stack. */
export function execParallel(
  registry: Registry,
  name: PropertyKey,
  self: unknown,
  args: unknown[],
): Promise<unknown[]> {
  try {
    const route = routeOf(registry, AWAITING);
    const entries = begin(registry, name, AWAITING, self, args);
    const calls = new Array<Call>(entries.length);
    const promises = startAll(entries, route, name, self, args, calls);
    // Much faster than `allSettled`, which is therefore left for after a failure.
    return Promise.all(promises).catch(async () => {
      throw aggregate(name, calls, await Promise.allSettled(promises));
    });
  } catch (error) {
    return Promise.reject(error);
  }
}

function aggregate(name: PropertyKey, calls: Call[], outcomes: PromiseSettledResult<unknown>[]): Error {
  const errors: unknown[] = [];
  const descriptions: string[] = [];
  outcomes.forEach((outcome, index) => {
    if (outcome.status === "fulfilled") return;
    const { callback, id, blame } = calls[index]!;
    const source = sourceOf(name, callback, id);
    errors.push(blamed(outcome.reason, blame, source));
    descriptions.push(describeFailure(name, labelOf(source), errors.at(-1)));
  });
  return new AggregateError(errors, `${describe(name)}: ${listFailures(descriptions)}`);
}

/** Calls every callback now, and returns one promise for each. Given `calls`, it notes each there. */
function startAll(
  entries: Entry[],
  route: Route | undefined,
  name: PropertyKey,
  self: unknown,
  args: unknown[],
  calls?: Call[],
): Promise<unknown>[] {
  const count = entries.length;
  const promises = new Array<Promise<unknown>>(count);
  let started = 0;
  for (let index = nextLive(entries, 0); index < count; index = nextLive(entries, index + 1), started++) {
    const entry = entries[index]!;
    if (calls) calls[started] = { callback: entry.callback!, id: entry.settings.id, blame: route?.blame };
    try {
      promises[started] = Promise.resolve(call(entry, route?.via, name, AWAITING, self, args));
    } catch (error) {
      promises[started] = Promise.reject(error);
    }
  }
  if (started < count) promises.length = started;
  return promises;
}
