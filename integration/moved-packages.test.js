// Copies real packages, and changes only their import of node:events to hookfold/events. Each copy must behave like the
// original package.
import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { root, run, scratchFolder } from "../scripts/packed.js";

const require = createRequire(import.meta.url);
const SPECIFIER = /(require\(|from )(["'])(?:node:)?events\2/g;

/** Copies an installed package, changes the imports in its `sources` folder, and returns the copy's path. */
function move(name, sources) {
  const copy = join(import.meta.dirname, ".programs/moved", name);
  rmSync(copy, { recursive: true, force: true });
  cpSync(join(import.meta.dirname, "node_modules", name), copy, { recursive: true });
  for (const file of readdirSync(join(copy, sources), { recursive: true })) {
    const path = join(copy, sources, file);
    if (/\.[jt]s$/.test(file))
      writeFileSync(path, readFileSync(path, "utf8").replace(SPECIFIER, '$1"hookfold/events"'));
  }
  return copy;
}

/** Defines a test for each scenario, which must give the same result with the original package and with the copy. */
function compare(original, moved, scenarios) {
  for (const [label, scenario] of Object.entries(scenarios)) {
    test(label, { timeout: 30_000 }, async () => {
      const expected = await scenario(original);
      assert.ok(expected.length > 1);
      assert.deepEqual(await scenario(moved), expected);
    });
  }
}

describe("ws", () => {
  const moved = require(move("ws", "lib"));
  test("extends hookfold's EventEmitter", () =>
    assert.ok(moved.prototype instanceof require("hookfold/events")));

  /** Runs `talk(client, peer, log)` on a connection, and returns the events that each side received until it closed. */
  const connected =
    (talk, options) =>
    async ({ WebSocket, WebSocketServer }) => {
      const server = new WebSocketServer({ host: "127.0.0.1", port: 0, ...options });
      await once(server, "listening");
      const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
      const [[peer]] = await Promise.all([once(server, "connection"), once(client, "open")]);
      const logs = [client, peer].map((socket) => {
        const log = [];
        for (const name of ["message", "ping", "pong", "error", "close"])
          socket.on(name, (...args) => log.push([name, ...args.map(String)]));
        return log;
      });
      const closed = [client, peer].map((socket) => new Promise((resolve) => socket.once("close", resolve)));
      await talk(client, peer, logs[0]);
      await Promise.all(closed);
      await new Promise((resolve) => server.close(resolve));
      return [...logs, server.clients.size, client.eventNames(), server.eventNames()];
    };

  compare(require("ws"), moved, {
    "echoes, pings and closes": connected(async (client, peer) => {
      peer.on("message", (data, binary) => peer.send(data, { binary }));
      for (const data of ["text", Buffer.from("bytes")]) {
        client.send(data);
        await once(client, "message");
      }
      client.ping("there?");
      await once(client, "pong");
      client.close(1000, "bye");
    }),
    "supports onmessage and addEventListener": connected(async (client, peer, log) => {
      const removed = () => log.push("removed");
      client.onmessage = removed;
      client.onmessage = ({ data }) => log.push(["attribute", data]);
      client.addEventListener("message", ({ data }) => log.push(["first only", data]), { once: true });
      client.addEventListener("message", removed);
      client.removeEventListener("message", removed);
      for (const data of ["a", "b"]) peer.send(data);
      peer.close();
    }),
    "reports a message that is too long": connected((client) => client.send("too long"), { maxPayload: 4 }),
    "reports a lost connection": connected((client, peer) => peer.terminate()),
  });
});

describe("mocha", () => {
  const moved = require(move("mocha", "lib"));
  test("extends hookfold's EventEmitter", () =>
    assert.ok(moved.Suite.prototype instanceof require("hookfold/events")));

  const running = (source, options) => async (Mocha) => {
    const [file, log] = [join(scratchFolder(), "spec.cjs"), []];
    writeFileSync(file, source);
    function Recorder(runner) {
      for (const name of Object.values(Mocha.Runner.constants))
        runner.on(name, (subject, error) => log.push([name, subject?.title, error?.message?.slice(0, 20)]));
    }
    const mocha = new Mocha({ reporter: Recorder, ...options }).addFile(file);
    log.push(await new Promise((resolve) => mocha.run(resolve)));
    mocha.dispose();
    return log;
  };
  const mixed = `describe("outer", () => {
    before(() => {}); afterEach(async () => {});
    it("passes", () => {}); it("is pending"); it("skips", function () { this.skip(); });
    it("fails", async () => { throw new Error("boom"); });
    describe("inner", () => { it("calls back", (done) => setImmediate(done)); });
  });`;

  compare(require("mocha"), moved, {
    "reports passes, failures and pending tests": running(mixed),
    "stops at the first failure with the bail option": running(mixed, { bail: true }),
    "retries a flaky test, and times out a test that hangs": running(
      `let tries = 0;
      it("is flaky", () => { if (!tries++) throw new Error("first"); });
      it("hangs", function (done) { this.timeout(20); });`,
      { retries: 1 },
    ),
    "reports a failing hook, and a test that calls done twice": running(`
      it("is done twice", (done) => { done(); done(); });
      describe("broken", () => { beforeEach(() => { throw new Error("set-up"); }); it("never runs", () => {}); });`),
  });
});

describe("chokidar", async () => {
  const copy = move("chokidar", "esm");
  compare(await import("chokidar"), await import(pathToFileURL(join(copy, "esm/index.js"))), {
    async "finds files, and closes"({ watch }) {
      const [folder, log] = [scratchFolder(), []];
      writeFileSync(join(folder, "a.txt"), "");
      const watcher = watch(".", { cwd: folder }).on("all", (event, path) => log.push([event, path]));
      await once(watcher, "ready");
      await watcher.close();
      return [...log.sort(), watcher.eventNames()];
    },
  });

  test("has declarations that compile, with typed events", () => {
    const user = join(copy, "esm/user.mts");
    writeFileSync(
      user,
      `import { watch } from "./index.js";
      watch(".").on("add", (path, stats) => [path.trim(), stats?.size]).on("all", (event) => event.length);
      // @ts-expect-error: a path is not a number
      watch(".").on("add", (path: number) => path);`,
    );
    const options = "--strict --noEmit --module nodenext --target es2022 --types node".split(" ");
    run(import.meta.dirname, "node", join(root, "node_modules/typescript/bin/tsc"), ...options, user);
  });
});
