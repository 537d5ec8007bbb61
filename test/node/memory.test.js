// Memory leaks: runs each scenario of memory-scenarios.js in its own process.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { scenarios } from "./memory-scenarios.js";

const file = new URL("memory-scenarios.js", import.meta.url);

for (const name of Object.keys(scenarios)) {
  it(name, async () => {
    const program = `const { scenarios } = await import("${file}"); await scenarios[process.argv[1]](); console.log("ok");`;
    const flags = ["--expose-gc", "--max-old-space-size=64", "--input-type=module"];
    const output = await promisify(execFile)(process.execPath, [...flags, "-e", program, name], {
      cwd: fileURLToPath(new URL(".", file)),
    });
    expect(output).toEqual({ stdout: "ok\n", stderr: "" });
  });
}
