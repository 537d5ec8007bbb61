// Runs the compiled programs of examples/ as child processes, and checks their output.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "hookfold-"));
afterAll(() => rmSync(folder, { recursive: true }));

function start(example, args, cwd = folder) {
  const main = fileURLToPath(new URL(`../../examples/dist/${example}/main.js`, import.meta.url));
  const child = spawn(process.execPath, [main, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined },
  });
  onTestFinished(() => child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (data) => (output[stream] += data));
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

describe("the report example", () => {
  writeFileSync(join(folder, "notes.md"), "Plugins extend plugins.\r\n[ok](empty.txt#top) [no](gone.md)\r\n");
  writeFileSync(join(folder, "empty.txt"), "");

  it("prints a report that includes the output of its three plugins", async () => {
    const lines = [
      "File       Lines  Words  Remarks",
      "notes.md   2      5      broken links: gone.md",
      "empty.txt  0      0",
      "",
      "Common words: plugins (2), extend (1)",
      "",
    ];
    expect(await start("report", ["notes.md", "empty.txt"]).ended).toEqual({
      code: 0,
      stdout: lines.join("\n"),
      stderr: "",
    });
  });

  it("reads the project's docs by default, finds no broken links, and prints a profile with --profile", async () => {
    const { code, stdout } = await start("report", ["--profile"], new URL("../..", import.meta.url)).ended;
    expect(code).toBe(0);
    expect(stdout).toMatch(/README\.md .*links checked[^]*rules\.md[^]*longestMs[^]*'check-links'/);
    expect(stdout).not.toContain("broken links");
  });

  it("exits with 1 and names the file if an input file is missing", async () => {
    const stderr = "Cannot read absent.md: there is no such file.\n";
    expect(await start("report", ["notes.md", "absent.md"]).ended).toEqual({ code: 1, stdout: "", stderr });
  });

  it.each(["line", "remark", "output"])(
    "exits with 1 and names a plugin that throws in the %s hook",
    async (hook) => {
      const plugin = `export default { name: "spelling", ${hook}() { throw new Error("no dictionary"); } };`;
      writeFileSync(join(folder, "spelling.mjs"), plugin);
      expect(await start("report", ["--plugin", "spelling.mjs", "notes.md"]).ended).toEqual({
        code: 1,
        stdout: "",
        stderr: `Hook "${hook}": "spelling" failed: no dictionary\n`,
      });
    },
  );
});

describe.skipIf(process.platform === "win32")("the service example", () => {
  async function serve(file, ...args) {
    const service = start("service", ["--port", "0", "--file", file, ...args]);
    const printed = (pattern) => vi.waitFor(() => service.output.stdout.match(pattern)[0], 20_000);
    const stored = () => readFileSync(join(folder, file), "utf8").split("\n").filter(Boolean).sort();
    return { ...service, printed, stored, url: await printed(/http:\S+(?=\n)/) };
  }

  /** Starts a POST request that stays in flight until `body.end()` is called. */
  function beginNote(url, text) {
    const body = request(`${url}/notes`, { method: "POST" });
    body.write(text);
    const status = once(body, "response").then(
      ([response]) => response.resume().statusCode,
      ({ code }) => code,
    );
    return { body, status };
  }

  it("handles POST /notes, and responds with 404 to other requests", async () => {
    const { url } = await serve("routes.txt");
    expect(await (await fetch(`${url}/notes`, { method: "POST", body: "a" })).text()).toBe("Note 1\n");
    expect((await fetch(`${url}/other`)).status).toBe(404);
  });

  it.each(["SIGTERM", "SIGINT"])(
    "finishes the requests in flight on %s, then writes the notes to its file",
    async (signal) => {
      const { child, url, printed, stored, ended } = await serve(`${signal}.txt`, "--timeout", "60000");
      const notes = ["a", "b", "c"].map((text) => beginNote(url, text));
      await printed(/(log: POST \/notes\n){3}/);
      child.kill(signal);
      await printed(/server: draining/);
      await expect(fetch(url)).rejects.toThrow();
      for (const { body } of notes) body.end("!");

      expect(await Promise.all(notes.map(({ status }) => status))).toEqual([201, 201, 201]);
      const stdout = expect.stringMatching(
        /draining\n(log: POST \/notes 201\n){3}store: flushed 3 to \S+\n$/,
      );
      expect(await ended).toEqual({ code: 0, stdout, stderr: "" });
      expect(stored()).toEqual(["a!", "b!", "c!"]);
    },
  );

  it("closes a request that outlasts the shutdown timeout, and still writes the notes", async () => {
    const { child, url, printed, stored, ended } = await serve("late.txt", "--timeout", "1000");
    await fetch(`${url}/notes`, { method: "POST", body: "kept" });
    const { status } = beginNote(url, "never ends");
    await printed(/201\nlog: POST/);
    child.kill("SIGTERM");
    const stderr = expect.stringContaining('stop() failed: "drain" timed out after 1000 ms');
    expect(await ended).toMatchObject({ code: 1, stderr });
    expect([await status, stored()]).toEqual(["ECONNRESET", ["kept"]]);
  });

  it("tears down and exits with 0 on a signal during start-up", async () => {
    // Opening a named pipe for writing blocks until it has a reader, which keeps the store in its $onInit.
    const pipe = join(folder, "pipe");
    execFileSync("mkfifo", [pipe]);
    const { child, output, ended } = start("service", ["--port", "0", "--file", "pipe"]);
    await vi.waitFor(() => expect(output.stdout).toContain("starting"), 20_000);
    child.kill("SIGTERM");
    await vi.waitFor(() => expect(output.stdout).toContain("stopping"), 20_000);
    const reader = openSync(pipe, "r+");
    onTestFinished(() => closeSync(reader));
    const stdout = "service: starting\nservice: stopping on SIGTERM\nstore: open\nstore: flushed 0 to pipe\n";
    expect(await ended).toEqual({ code: 0, stdout, stderr: "" });
  });

  it("rolls back and exits with 1 when its port is in use", async () => {
    const otherServer = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => otherServer.close());
    await once(otherServer, "listening");
    const args = ["--port", String(otherServer.address().port), "--file", "taken.txt"];
    expect(await start("service", args).ended).toEqual({
      code: 1,
      stdout: "service: starting\nstore: open\nstore: flushed 0 to taken.txt\n",
      stderr: expect.stringMatching(/^The service failed: listen EADDRINUSE/),
    });
  });
});
