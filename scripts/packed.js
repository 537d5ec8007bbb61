// Helpers for the checks that run against the package as `npm pack` builds it.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program and returns its output. If it fails, the error message includes its output. */
export function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", timeout: 600_000 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error.code });
  }
}

/** Creates a temporary folder outside the checkout. The folder is removed when the process exits. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hookfold-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs the current contents of dist/, and returns the tarball's path. */
export function pack() {
  const folder = scratchFolder();
  const name = run(root, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", folder);
  return join(folder, name.trim());
}

/** Unpacks the package into a project's node_modules, without changing the project's package.json. */
export function unpackInto(project, tarball = pack()) {
  const target = join(project, "node_modules", "hookfold");
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  run(target, "tar", "-xzf", tarball, "--strip-components=1");
}
