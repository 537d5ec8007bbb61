// A reference implementation of the rules, written for clarity and not speed. An instance has one list of
// subscriptions, which is copied and searched on every use. hooks.test.js compares the library with it.

const listOf = (ids) => [ids ?? []].flat();
const saysBefore = (a, b) => listOf(a.before).includes(b.id);
const saysAfter = (a, b) => listOf(a.after).includes(b.id);
export const mustPrecede = (a, b) => saysBefore(a, b) || saysAfter(b, a);

/**
 * Returns whether the ordering constraints form a cycle. It repeatedly drops the subscriptions that have no
 * predecessor in the list. There is a cycle if some subscriptions can never be dropped.
 */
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

const execMode = (onError) => (onError ? "reported" : "ignored");

class Hooks {
  all = [];

  constructor({ onError }) {
    this.onError = onError;
  }

  isLive = (each) => this.all.includes(each);
  /**
   * Returns the subscriptions of one kind. The kinds "callback", "wait", "replay" and "link" need a hook `name`. The
   * kinds "any", "intercept" and "subscribe" have no name.
   */
  list = (kind, name) => this.all.filter((each) => each.kind === kind && each.name === name);
  named = (name) => this.list("callback", name);

  onAbort = ({ target }) => this.drop(({ signals }) => signals.includes(target));

  drop(test) {
    const ended = this.all.filter(test);
    this.all = this.all.filter((each) => !ended.includes(each));
    for (const each of ended) for (const cleanUp of each.cleanUps) cleanUp();
    return ended.length > 0;
  }

  /** Subscribes all the requests or none, and returns the function that removes them. */
  add(requests) {
    const added = requests
      .map((each) => ({ ...each, signals: [each.signal, each.viewSignal].filter(Boolean), cleanUps: [] }))
      .filter(({ signals }) => !signals.some(({ aborted }) => aborted));
    const stop = () => void this.drop((each) => added.includes(each));
    for (const each of added) {
      if (each.kind === "callback" && hasCycle([...this.named(each.name), each])) {
        stop();
        throw new Error("cycle");
      }
      this.all.push(each);
      for (const signal of each.signals) signal.addEventListener("abort", this.onAbort);
    }
    try {
      this.notifySubscribed(added.filter(({ kind }) => kind === "callback" || kind === "wait"));
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  }

  notifySubscribed(added) {
    const lastOf = ({ name, replay }) => replay !== false && this.list("replay", name)[0]?.last;
    const [missed, listeners] = [added.map(lastOf), this.list("subscribe")];
    for (const each of added) {
      for (const listener of listeners) {
        if (!this.isLive(each) || !this.isLive(listener)) continue;
        const cleanUp = listener.callback({ name: each.name, id: each.id });
        if (this.isLive(each)) each.cleanUps.push(cleanUp);
        else cleanUp();
      }
    }
    added.forEach((each, index) => {
      if (!missed[index] || missed[index] !== lastOf(each) || !this.isLive(each)) return;
      const { thisArg, args } = missed[index];
      if (each.kind === "wait") each.callback(args, each);
      else {
        const onError = this.onErrorFor(each.name);
        this.execOne(
          this.turn(each, this.interceptorsFor(each.name), thisArg, execMode(onError)),
          args,
          onError,
        );
      }
    });
  }

  subscribe = (name, callback, options) => this.add([{ ...options, kind: "callback", name, callback }]);
  on = (...args) => void this.subscribe(...args);
  once = (name, callback, options) => this.on(name, callback, { ...options, once: true });

  unsubscribe(name, callback) {
    const found = this.named(name).find((each) => each.callback === callback);
    return this.drop((each) => each === found);
  }
  unsubscribeAll = (name) => this.drop((each) => each.name === name);
  off = (target, callback) =>
    callback ? this.unsubscribe(target, callback) : this.drop((each) => each.ref === target);
  destroy = () => this.drop(() => true);

  hasSubscriber = (name) =>
    this.reached(name).some(([hooks, name]) =>
      hooks.all.some((each) => (each.name === name && each.kind !== "link") || each.kind === "any"),
    );
  getHookCallbacks = (name) =>
    this.named(name).length ? inCallOrder(this.named(name)).map((each) => each.callback) : undefined;
  getHooksMap = () => ({ get: this.getHookCallbacks });

  /**
   * Returns one callback's turn in a dispatch: an object whose `call` runs the callback through the interceptors.
   * `owner` is the instance that the callback is subscribed to.
   */
  turn(each, interceptors, thisArg, mode, name = each.name, owner = this) {
    const { id, callback } = each;
    const call = (args) =>
      interceptors
        .filter(({ hooks, interceptor }) => hooks.isLive(interceptor))
        .reduceRight(
          (run, { interceptor, name }) =>
            () =>
              interceptor.callback({ name, id, callback }, run, mode),
          () => {
            if (each.once) owner.drop((other) => other === each);
            return callback.apply(thisArg, args);
          },
        )();
    return { name, id, callback, call };
  }

  /** This hook and every hook that it is forwarded to, as `[hooks, name]`, in call order. */
  reached = (name) => [
    [this, name],
    ...this.list("link", name).flatMap(({ target, to }) => target.reached(to)),
  ];

  /** This hook and every hook that it inherits from, as `[hooks, name]`, in call order. */
  inherited = (name) => [
    [this, name],
    ...this.list("link", name)
      .filter(({ inherit }) => inherit)
      .flatMap(({ target, to }) => target.inherited(to)),
  ];

  /** The interceptors of a dispatch, the outermost first. An instance that is reached twice counts only once. */
  interceptorsFor = (name) =>
    this.inherited(name)
      .filter(([hooks], index, all) => index === all.findIndex(([other]) => other === hooks))
      .toReversed()
      .flatMap(([hooks, name]) =>
        hooks.list("intercept").map((interceptor) => ({ hooks, name, interceptor })),
      );

  onErrorFor(firedName) {
    const [hooks, name] = this.inherited(firedName).find(([each]) => each.onError) ?? [];
    return hooks && ((error, source) => hooks.onError(error, { ...source, name }));
  }

  /**
   * Begins a dispatch, and returns an iterator over the callbacks' turns. The iterator skips a callback that is
   * unsubscribed before its turn.
   */
  calls(name, thisArg, args, mode = "awaited") {
    const interceptors = this.interceptorsFor(name);
    const stops = this.reached(name).map(([hooks, name]) => ({
      hooks,
      name,
      due: inCallOrder(hooks.named(name)),
      waits: hooks.list("wait", name),
      watchers: hooks.list("any"),
    }));
    for (const { hooks, name } of stops) {
      for (const replay of hooks.list("replay", name)) replay.last = { thisArg, args };
    }
    for (const { hooks, name, waits, watchers } of stops) {
      for (const wait of waits) if (hooks.isLive(wait)) wait.callback(args, wait);
      for (const watcher of watchers) if (hooks.isLive(watcher)) watcher.callback(name, ...args);
    }
    return function* () {
      for (const { hooks, due } of stops) {
        for (const each of due)
          if (hooks.isLive(each)) yield this.turn(each, interceptors, thisArg, mode, name, hooks);
      }
    }.call(this);
  }

  execOne({ call, ...source }, args, onError) {
    const report = (error) => onError(error, source);
    try {
      const result = call(args);
      if (onError && result?.then) result.catch(report);
    } catch (error) {
      if (!onError) throw error;
      report(error);
    }
  }
  exec(name, thisArg, ...args) {
    const onError = this.onErrorFor(name);
    for (const turn of this.calls(name, thisArg, args, execMode(onError))) this.execOne(turn, args, onError);
  }
  emit = this.exec;

  alter(name, value, rest, thisArg) {
    for (const { call } of this.calls(name, thisArg, [value, ...rest], "ignored"))
      value = call([value, ...rest]);
    return value;
  }
  bail(name, thisArg, ...args) {
    for (const { call } of this.calls(name, thisArg, args, "ignored")) {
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

function supervise(hooks, { timeout }) {
  const timers = [];
  function callback(source, run, mode) {
    const failure = (details) => ({ hook: source.name, id: source.id, timedOut: false, ...details });
    const wrap = (cause) => (cause?.hook === undefined ? failure({ cause }) : cause);
    let result;
    try {
      result = run();
    } catch (error) {
      throw wrap(error);
    }
    if (!result?.then || mode === "ignored") return result;
    return new Promise((resolve, reject) => {
      let [isLate, timer] = [false];
      if (
        mode === "awaited" &&
        timeout !== undefined &&
        hooks.all.some((each) => each.callback === callback)
      ) {
        timer = setTimeout(() => reject(failure({ timedOut: (isLate = true) })), timeout);
        timers.push(timer);
      }
      result
        .finally(() => clearTimeout(timer))
        .then(resolve, (error) =>
          isLate ? hooks.onErrorFor(source.name)?.(wrap(error), source) : reject(wrap(error)),
        );
    });
  }
  const stop = hooks.add([{ kind: "intercept", callback }]);
  hooks.all.at(-1).cleanUps.push(() => timers.forEach((timer) => clearTimeout(timer)));
  return stop;
}

function waitFor(hooks, name, options) {
  return new Promise((resolve, reject) => {
    const callback = (args, own) => (resolve(args), hooks.drop((each) => each === own));
    hooks.add([{ ...options, kind: "wait", name, callback }]);
    const own = hooks.all.find((each) => each.callback === callback);
    if (own) own.cleanUps.push(reject);
    else reject();
  });
}

/** A partial model of `iterate`: it covers only the first call of the iterator's `next`. */
function iterate(hooks, name, options) {
  let stop;
  const first = new Promise((resolve, reject) => {
    const callback = (value) => resolve({ value });
    const ended = () => (options.signal?.aborted ? reject() : resolve({}));
    stop = hooks.add([{ ...options, kind: "wait", name, callback }]);
    const own = hooks.all.find((each) => each.callback === callback);
    if (own) own.cleanUps.push(ended);
    else ended();
  });
  return { next: () => first, return: stop };
}

function skipNullish(hooks) {
  return {
    alter(name, value, rest, thisArg) {
      for (const { call } of hooks.calls(name, thisArg, [value, ...rest], "ignored"))
        value = call([value, ...rest]) ?? value;
      return value;
    },
    async alterAsync(name, value, rest, thisArg) {
      for (const { call } of hooks.calls(name, thisArg, [value, ...rest])) {
        const result = call([value, ...rest]);
        value = (result?.then ? await result : result) ?? value;
      }
      return value;
    },
    bail(name, thisArg, ...args) {
      for (const { call } of hooks.calls(name, thisArg, args, "ignored")) {
        const answer = call(args) ?? undefined;
        if (answer !== undefined) return answer;
      }
    },
    async bailAsync(name, thisArg, ...args) {
      for (const { call } of hooks.calls(name, thisArg, args)) {
        const result = call(args);
        const answer = (result?.then ? await result : result) ?? undefined;
        if (answer !== undefined) return answer;
      }
    },
  };
}

function forward(source, target, names, options) {
  const stops = [];
  const stop = () => stops.forEach((each) => each());
  if (options.signal?.aborted) return stop;
  for (const [key, to] of Object.entries(names)) {
    // The keys of an object are strings, but the model compares names strictly.
    const name = /^\d+$/.test(key) ? Number(key) : key;
    if (target.reached(to).some(([hooks, reached]) => hooks === source && reached === name)) {
      stop();
      throw new Error("cycle");
    }
    stops.push(
      source.add([{ kind: "link", name, target, to, signal: options.signal, inherit: options.inherit }]),
    );
  }
  return stop;
}

const withoutUndefined = (options = {}) =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** Has the shape of the package's main entry. */
export const model = {
  Hooks,
  forward,
  supervise,
  skipNullish,
  waitFor,
  iterate,
  profile: (hooks) => ({ stop: hooks.add([{ kind: "intercept", callback: (call, run) => run() }]) }),
  onAny: (hooks, callback) => hooks.add([{ kind: "any", callback }]),
  intercept: (hooks, callback) => hooks.add([{ kind: "intercept", callback }]),
  onSubscribe: (hooks, callback) => hooks.add([{ kind: "subscribe", callback }]),
  replay: (hooks, name) => hooks.add([{ kind: "replay", name }]),
  subscribeAll: (hooks, callbacks, options) =>
    hooks.add(
      Object.entries(callbacks).map(([name, callback]) => ({ ...options, kind: "callback", name, callback })),
    ),
  listenOnly(hooks, { signal, ...defaults } = {}) {
    const view = {
      subscribe: (name, callback, options) =>
        hooks.subscribe(name, callback, {
          ...defaults,
          ...withoutUndefined(options),
          viewSignal: signal,
          view,
        }),
      unsubscribe(name, callback) {
        if (signal?.aborted) return false;
        const own = hooks.named(name).find((each) => each.callback === callback && each.view === view);
        return own ? hooks.drop((each) => each === own) : hooks.unsubscribe(name, callback);
      },
    };
    return view;
  },
  stepThrough(hooks, name, thisArg, ...args) {
    const turns = hooks.calls(name, thisArg, args);
    return (function* () {
      for (const { id, call } of turns) yield { id, run: () => call(args) };
    })();
  },
  hookHandle: (hooks, name) =>
    Object.fromEntries(
      ["exec", "alter", "bail"].map((mode) => [mode, (...args) => hooks[mode](name, ...args)]),
    ),
};
