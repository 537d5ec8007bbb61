// Runs the compiled program of examples/database as a child process, and checks its output.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";

const main = fileURLToPath(new URL("../../examples/dist/database/main.js", import.meta.url));

describe("the database example", () => {
  it("applies the client's plugins to both collections, and names the plugin that cancels a save", () => {
    const lines = [
      "users: welcome, ada@example.com",
      "audit: saved users/ada, revision 1",
      "audit: saved notes/shopping, revision 1",
      'Hook "beforeSave": "size-limit" failed: notes/shopping is longer than 100 characters',
      'stored user: {"id":"ada","email":"ada@example.com","revision":1}',
      'stored note: {"id":"shopping","text":"Buy milk","revision":1}',
      "",
    ];
    const { status, stdout, stderr } = spawnSync(process.execPath, [main], {
      encoding: "utf8",
      timeout: 20_000,
    });
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: lines.join("\n"), stderr: "" });
  });
});
