// Runs the real Ts.ED framework on hookfold/tsed. package.json overrides `@tsed/hooks` as docs/tsed.md describes.
// This file uses node:test, so that Node itself resolves the framework's imports.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { configuration, controller, inject, injectable } from "@tsed/di";
import { PlatformExpress } from "@tsed/platform-express";
import { Get } from "@tsed/schema";
import { $on, hooks } from "hookfold/tsed";
import { hooks as original } from "tsed-hooks-original";

test("the framework's imports of @tsed/hooks reach hookfold/tsed", async () => {
  for (const name of ["@tsed/di", "@tsed/platform-http", "@tsed/platform-router"]) {
    const resolved = createRequire(import.meta.resolve(name)).resolve("@tsed/hooks");
    assert.equal((await import(resolved)).hooks, hooks);
  }
  // The framework subscribes to this hook when it is imported.
  assert.deepEqual(
    [hooks, original].map((each) => each.has("$beforeInvoke:controller")),
    [true, false],
  );
});

test("a Ts.ED application starts, serves a request and stops", async () => {
  const log = [];
  const START_UP = [
    "$beforeInit",
    "$onInit",
    "$afterInit",
    "$beforeRoutesInit",
    "$onRoutesInit",
    "$afterRoutesInit",
    "$beforeListen",
    "$afterListen",
    "$onReady",
  ];

  const Pool = injectable(Symbol("pool"))
    .factory(() => ({ name: "pool" }))
    .hooks({ $onDestroy: (pool) => log.push(`closed ${pool.name}`) })
    .token();

  class Greeter {
    pool = inject(Pool);
    $onRequest(context) {
      log.push(`$onRequest ${context.url}`);
    }
    $onResponse(context) {
      log.push(`$onResponse ${context.response.statusCode}`);
    }
    $onDestroy() {
      log.push("$onDestroy");
    }
  }
  injectable(Greeter);

  class Hello {
    greeter = inject(Greeter);
    get() {
      return `${configuration().get("greeting")} from ${this.greeter.pool.name}`;
    }
  }
  Get("/")(Hello.prototype, "get", Object.getOwnPropertyDescriptor(Hello.prototype, "get"));
  controller(Hello).path("/hello");

  const invoked = [];
  for (const name of START_UP) $on(name, () => log.push(name));
  $on("$alterConfig:greeting", (greeting) => greeting.toUpperCase());
  $on("$beforeInvoke", Greeter, ({ token }) => invoked.push(["before", token]));
  $on("$afterInvoke", Greeter, (instance) => invoked.push(["after", instance.constructor]));
  $on("$beforeInvoke:controller", ({ token }) => invoked.push(["controller", token]));

  const settings = {
    httpPort: "127.0.0.1:0",
    httpsPort: false,
    mount: { "/": [Hello] },
    greeting: "hello",
    logger: { level: "off" },
  };
  const platform = await PlatformExpress.bootstrap(class Server {}, settings);
  try {
    await platform.listen();
    assert.deepEqual(log.splice(0), START_UP);
    const response = await fetch(`http://127.0.0.1:${configuration().getBestHost().port}/hello`);
    assert.equal(await response.text(), "HELLO from pool");
  } finally {
    await platform.stop();
  }
  assert.deepEqual(log.toSorted(), ["$onDestroy", "$onRequest /hello", "$onResponse 200", "closed pool"]);
  assert.deepEqual(log.slice(0, 2), ["$onRequest /hello", "$onResponse 200"]);
  assert.deepEqual(
    invoked.filter(([when]) => when !== "controller"),
    [
      ["before", Greeter],
      ["after", Greeter],
    ],
  );
  assert.deepEqual(
    invoked.filter(([when]) => when === "controller"),
    [["controller", Hello]],
  );
});
