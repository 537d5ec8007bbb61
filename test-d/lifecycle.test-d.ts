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
