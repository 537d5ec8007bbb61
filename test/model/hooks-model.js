// The rules, written in the slowest and plainest way: one list, copied and searched on every use.

const listOf = (ids) => [ids ?? []].flat();
const saysBefore = (a, b) => listOf(a.before).includes(b.id);
const saysAfter = (a, b) => listOf(a.after).includes(b.id);
export const mustPrecede = (a, b) => saysBefore(a, b) || saysAfter(b, a);

/** Some subscriptions form a cycle if, after dropping those that wait for nobody, some remain. */
export function hasCycle(list) {
  const waiting = list.filter((b) => list.some((a) => mustPrecede(a, b)));
  return waiting.length === list.length ? list.length > 0 : hasCycle(waiting);
}

function pullAhead(list, precedes) {
  const placed = new Set();
  const place = (b) => {
    if (!placed.has(b)) list.filter((a) => precedes(a, b)).forEach(place);
    placed.add(b);
  };
  list.forEach(place);
  return [...placed];
}

function inCallOrder(list) {
  const ranked = list.toSorted((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
  return pullAhead(pullAhead(ranked.toReversed(), saysAfter).toReversed(), mustPrecede);
}

class Hooks {
  all = [];

  constructor({ onError }) {
    this.onError = onError;
  }

  isLive = (each) => this.all.includes(each) && !each.signal?.aborted;
  named = (name) => this.all.filter((each) => each.name === name && this.isLive(each));
  drop = (test) => void (this.all = this.all.filter((each) => !test(each)));

  subscribe(name, callback, options) {
    const added = { ...options, name, callback };
    if (!added.signal?.aborted && hasCycle([...this.named(name), added])) throw new Error("cycle");
    this.all.push(added);
    return () => this.drop((each) => each === added);
  }
  on = (...args) => void this.subscribe(...args);
  once = (name, callback, options) => this.on(name, callback, { ...options, once: true });

  unsubscribe(name, callback) {
    const found = this.named(name).find((each) => each.callback === callback);
    this.drop((each) => each === found);
    return Boolean(found);
  }
  unsubscribeAll(name) {
    const had = this.named(name).length > 0;
    this.drop((each) => each.name === name);
    return had;
  }
  off = (target, callback) =>
    callback ? this.unsubscribe(target, callback) : this.drop((each) => each.ref === target);
  destroy = () => this.drop(() => true);

  hasSubscriber = (name) => this.named(name).length + this.named("any").length > 0;
  getHookCallbacks = (name) =>
    this.named(name).length ? inCallOrder(this.named(name)).map((each) => each.callback) : undefined;
  getHooksMap = () => ({ get: this.getHookCallbacks });

  /** Yields, for each subscription that is due, its callback and a function that calls it. */
  *calls(name, thisArg, firstArgs) {
    const [due, watchers, interceptors] = [
      inCallOrder(this.named(name)),
      this.named("any"),
      this.named("intercept"),
    ];
    for (const watcher of watchers) if (this.isLive(watcher)) watcher.callback(name, ...firstArgs);
    for (const each of due) {
      if (!this.isLive(each)) continue;
      if (each.once) this.drop((other) => other === each);
      const call = (args) =>
        interceptors.filter(this.isLive).reduceRight(
          (run, { callback }) =>
            () =>
              callback({ name, id: each.id }, run),
          () => each.callback.apply(thisArg, args),
        )();
      yield { call, callback: each.callback };
    }
  }

  exec(name, thisArg, ...args) {
    for (const { call, callback } of this.calls(name, thisArg, args)) {
      const report = (error) => this.onError(error, { name, callback });
      try {
        const result = call(args);
        if (this.onError && result?.then) result.catch(report);
      } catch (error) {
        if (!this.onError) throw error;
        report(error);
      }
    }
  }
  emit = this.exec;

  alter(name, value, rest, thisArg) {
    for (const { call } of this.calls(name, thisArg, [value, ...rest])) value = call([value, ...rest]);
    return value;
  }
  bail(name, thisArg, ...args) {
    for (const { call } of this.calls(name, thisArg, args)) {
      const result = call(args);
      if (result !== undefined) return result;
    }
  }

  execAsync = (name, thisArg, ...args) =>
    Array.from(this.calls(name, thisArg, args), async ({ call }) => call(args));
  emitAsync = this.execAsync;

  async execParallel(...args) {
    const outcomes = await Promise.allSettled(this.execAsync(...args));
    const failed = outcomes.filter(({ status }) => status === "rejected");
    if (failed.length) throw new AggregateError(failed.map(({ reason }) => reason));
    return outcomes.map(({ value }) => value);
  }
  async execSerial(name, thisArg, ...args) {
    const results = [];
    for (const { call } of this.calls(name, thisArg, args)) {
      const result = call(args);
      results.push(result?.then ? await result : result);
    }
    return results;
  }
  async alterAsync(name, value, rest, thisArg) {
    for (const { call } of this.calls(name, thisArg, [value, ...rest])) {
      value = call([value, ...rest]);
      if (value?.then) value = await value;
    }
    return value;
  }
  async bailAsync(name, thisArg, ...args) {
    for (const { call } of this.calls(name, thisArg, args)) {
      let result = call(args);
      if (result?.then) result = await result;
      if (result !== undefined) return result;
    }
  }
}

/** Has the shape of the package's main entry. */
export const model = {
  Hooks,
  onAny: (hooks, watcher) => hooks.subscribe("any", watcher),
  intercept: (hooks, interceptor) => hooks.subscribe("intercept", interceptor),
  hookHandle: (hooks, name) =>
    Object.fromEntries(
      ["exec", "alter", "bail"].map((mode) => [mode, (...args) => hooks[mode](name, ...args)]),
    ),
};
