/// <reference lib="esnext.disposable" />
// Lifecycle and its providers.
import { type HookMap, Hooks, Lifecycle, subscribeMethods, type Subscription } from "hookfold";
import { expectError, expectType } from "tsd";

interface Def {
  $onRequest(url: string | URL): void;
  $alterTitle: (title: string) => string;
}
class Host extends Hooks<Def> {}

class Good {
  private count = 0;
  $data = 1;
  protected $onInit() {}
  $onRequest() {}
  $alterTitle(title: string) {
    return title + this.count;
  }
  other(value: number) {}
}
class TooNarrow {
  $onRequest(url: string) {}
}
class WrongResult {
  $alterTitle() {}
}
class Misspelt {
  $onReqest() {}
}

expectType<Subscription>(subscribeMethods(new Host(), new Good()));
subscribeMethods(new Hooks(), new Misspelt());
expectError(subscribeMethods(new Host(), new TooNarrow()));
expectError(subscribeMethods(new Host(), new WrongResult()));
expectError(subscribeMethods(new Host(), new Misspelt()));

export class SelfSubscribing {
  constructor(private host: Host) {
    subscribeMethods(host, this);
    expectError(subscribeMethods(new Hooks<{ $onRequest(id: number): void }>(), this));
  }
  $onRequest(url: string | URL) {}
}

const app = new Lifecycle<Def>({ onError: (error) => expectType<unknown>(error) });
declare const pool: { end(): Promise<number>; $connect(): void };

expectType<Lifecycle<Def>>(app.add(new Good()).add({ async $onInit() {} }));
app.add(pool, {
  $onDestroy: (given) => given.end(),
  $onRequest: (given, url) => expectType<string | URL>(url),
});
app.add(5, { $onInit: (given) => expectType<number>(given) });
expectType<string>(app.hooks.exec("$onRequest", app, "/").alter("$alterTitle", "a"));
expectType<Promise<void>>(app.bootstrap(() => 1));
new Lifecycle().add({ $onDestroy() {} }).hooks.on("$onReady", () => {});

expectError(app.add(new TooNarrow()));
expectError(app.add(new Misspelt()));
expectError(app.add({ $onInit(needs: string) {} }));
expectError(app.add(5));
expectError(app.add(pool, { $onDestory: () => {} }));
expectError(app.add(pool, { $onDestroy: (given: string) => {} }));
expectError(app.hooks.exec("$onRequest", app, 1));
expectError(new Lifecycle().hooks.exec("$onRequest", app, "/"));

export class Server<More extends HookMap<More>> extends Lifecycle<More> {
  addOwn() {
    const own: Lifecycle = this;
    own.add({ $onInit() {} });
  }
}

// Inline providers
const warm = new Lifecycle<{ $onWarm: (n: number) => void }>();
warm.add({ $onWarm(n: number) {} }).add({ $onWarm: (n) => expectType<number>(n) });
warm.add({
  open: false,
  $onInit() {
    this.open = true;
  },
  $onWarm(n) {
    expectType<[number, boolean]>([n, this.open]);
  },
});
subscribeMethods(warm.hooks, { $onWarm(n: number) {} });
subscribeMethods(warm.hooks, { $onWarm: (n) => expectType<number>(n) }, { id: "warm" });
subscribeMethods(warm.hooks, {
  open: false,
  $onInit() {
    this.open = true;
  },
});
expectError(warm.add({ $onWarm(n: string) {} }));
expectError(warm.add({ $onWram(n: number) {} }));
expectError(warm.add({ $onInit() {}, $onWram: () => {} }));

declare function closePool(pool: { end(): void }): void;
warm.add({ end() {} }, { $onDestroy: closePool }).add({ end() {} }, { $onDestroy: (pool) => pool.end() });
expectError(warm.add({ close() {} }, { $onDestroy: closePool }));

// A class without new, and a promise without await
class Static {
  static $onInit() {}
}
app.add(Static).add(Object.assign(Promise.resolve(), { $onInit() {} }));
subscribeMethods(app.hooks, Static);
expectError(app.add(Good));
expectError(app.add(Promise.resolve(new Good())));
expectError(subscribeMethods(app.hooks, Good));
expectError(subscribeMethods(app.hooks, Promise.resolve(new Good())));

// Hooks in a class, ids, and the options of stop
class PoolHooks {
  closed = 0;
  $onDestroy(given: typeof pool) {}
}
app.add(pool, new PoolHooks()).add(pool, { id: "db", $onDestroy: (given) => given.end() });
expectError(app.add(pool, PoolHooks));
expectError(app.add(pool, Promise.resolve(new PoolHooks())));
expectError(app.add(pool, { id: 1 }));
expectType<Promise<void>>(app.stop({ drain: async () => {}, timeout: 5 }));
expectError(app.stop({ drian: () => {} }));
expectError(app.stop(Promise.resolve()));
new Lifecycle({
  timeout: 5,
  onError(error, { name, id }) {
    if (name === "$onInit") expectType<string | undefined>(id);
  },
});

// A subclass may have a disposer of its own, in either style
export class WithMethod extends Lifecycle {
  override async [Symbol.asyncDispose](): Promise<void> {
    await super[Symbol.asyncDispose]();
  }
}
export class WithField extends Lifecycle {
  override [Symbol.asyncDispose] = (): Promise<void> => this.stop();
}

// A function that is not a class, such as a database client, is a provider like any other object.
declare const sql: { (query: string): Promise<unknown[]>; end(): Promise<void> };
new Lifecycle().add(sql);
