// Runs the compiled examples as processes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "hookfold-"));
afterAll(() => rmSync(folder, { recursive: true }));

function start(example, ...args) {
  const main = fileURLToPath(new URL(`../../examples/dist/${example}/main.js`, import.meta.url));
  const child = spawn(process.execPath, [main, ...args], {
    cwd: folder,
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined },
  });
  onTestFinished(() => child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (data) => (output[stream] += data));
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

describe("the report", () => {
  writeFileSync(join(folder, "notes.md"), "Plugins extend plugins.\r\n[ok](empty.txt#top) [no](gone.md)\r\n");
  writeFileSync(join(folder, "empty.txt"), "");

  it("is extended by its three plugins", async () => {
    const lines = [
      "File       Lines  Words  Remarks",
      "notes.md   2      5      broken links: gone.md",
      "empty.txt  0      0",
      "",
      "Common words: plugins (2), extend (1)",
      "",
    ];
    expect(await start("report", "notes.md", "empty.txt").ended).toEqual({
      code: 0,
      stdout: lines.join("\n"),
      stderr: "",
    });
  });

  it("reads the project's docs by default, finds their links whole, and prints a profile", async () => {
    const { code, stdout } = await start("report", "--profile").ended;
    expect(code).toBe(0);
    expect(stdout).toMatch(/README\.md .*links checked[^]*rules\.md[^]*longestMs[^]*'check-links'/);
    expect(stdout).not.toContain("broken links");
  });

  it("says which file is missing", async () => {
    const stderr = "Cannot read absent.md: there is no such file.\n";
    expect(await start("report", "notes.md", "absent.md").ended).toEqual({ code: 1, stdout: "", stderr });
  });
});

describe("the service", () => {
  it.skipIf(process.platform === "win32")(
    "serves requests, and on SIGINT tears down in reverse",
    async () => {
      const { child, output, ended } = start("service", "0");
      const url = await vi.waitFor(() => output.stdout.match(/http:\S+(?=\n)/)[0], 20_000);
      expect(await (await fetch(url)).text()).toBe("Visit 1\n");
      expect([(await fetch(`${url}/other`)).status, (await fetch(url, { method: "PUT" })).status]).toEqual([
        404, 405,
      ]);
      child.kill("SIGINT");
      const lines = [
        "store: open",
        `server: listening on ${url}`,
        "log: GET / 200",
        "log: GET /other 404",
        "log: PUT / 405",
        "server: closed",
        "log: closed, requests: 3",
        "store: closed",
        "stopped",
        "",
      ];
      expect(await ended).toEqual({ code: 0, stdout: lines.join("\n"), stderr: "" });
    },
  );

  it("rolls back when its port is taken", async () => {
    const squatter = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => squatter.close());
    await once(squatter, "listening");
    expect(await start("service", String(squatter.address().port)).ended).toEqual({
      code: 1,
      stdout: "store: open\nlog: closed, requests: 0\nstore: closed\n",
      stderr: expect.stringMatching(/^The service failed: listen EADDRINUSE/),
    });
  });
});
