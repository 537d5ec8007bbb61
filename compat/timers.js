// Checks timeouts on runtimes whose timers differ from Node's ordinary ones. The programs that it runs are in hosts/.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";
import { root, run, scratchFolder, unpackInto } from "../scripts/packed.js";

const tool = (path) => join(root, "compat/node_modules", path);
const project = scratchFolder();
unpackInto(project);
cpSync(join(root, "compat/hosts"), project, { recursive: true });
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
symlinkSync(tool("zone.js"), join(project, "node_modules/zone.js"));

const FEATURES = ["supervise", "Lifecycle", "waitFor"];
const linesOf = (outcome) => FEATURES.map((feature) => `${feature} ${outcome}\n`).join("");

async function workerd(settings) {
  await build({
    absWorkingDir: project,
    entryPoints: ["worker.js"],
    outfile: "bundle.js",
    bundle: true,
    format: "esm",
  });
  const socketPath = join(scratchFolder(), "worker.sock");
  writeFileSync(
    join(project, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "bundle.js", esModule = embed "bundle.js")], ${settings}))],
      sockets = [(name = "http", address = "unix:${socketPath}", http = (), service = "main")]);`,
  );
  const program = tool("@cloudflare/workerd-linux-64/bin/workerd");
  const server = spawn(program, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: project,
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  const ask = async (path) =>
    text((await once(get({ socketPath, path }), "response", { signal: AbortSignal.timeout(20_000) }))[0]);
  try {
    // workerd writes to this pipe when it has started listening.
    await once(server.stdio[3], "data", { signal: AbortSignal.timeout(20_000) });
    const durations = Array.from({ length: 100 }, (_, index) => (index % 2 ? 3000 : 0));
    for (const feature of FEATURES) {
      assert.deepEqual(
        await Promise.all(durations.map((ms) => ask(`/${feature}/${ms}`))),
        durations.map((ms) => (ms ? "timed out" : "in time")),
      );
    }
  } finally {
    server.kill("SIGKILL");
  }
}

const checks = {
  "workerd, with 100 requests at once": () => workerd('compatibilityDate = "2025-01-01"'),
  "workerd, with timers that look like Node's": () =>
    workerd('compatibilityDate = "2026-06-01", compatibilityFlags = ["nodejs_compat"]'),
  "zone.js": () => assert.equal(run(project, "node", "zone.js"), linesOf("true in time false timed out")),
  "node:test's fake timers": () =>
    assert.equal(run(project, "node", "mock-timers.js"), linesOf("timed out 1000")),
  "Deno's sanitizers"() {
    process.env.DENO_NO_UPDATE_CHECK = "1";
    const flags = ["--no-remote", "--no-check", "--node-modules-dir=manual"];
    assert.match(run(project, tool("@deno/linux-x64-glibc/deno"), "test", ...flags, "deno.js"), /3 passed/);
  },
};

for (const [host, check] of Object.entries(checks)) {
  try {
    await check();
    console.log(`Timeouts are right on ${host}`);
  } catch (error) {
    console.error(`Timeouts are WRONG on ${host}: ${error.message}`);
    process.exitCode = 1;
  }
}
