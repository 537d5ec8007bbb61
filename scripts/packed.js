// What the checks that use the packed package share.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program and returns its output. If it fails, the error holds all that it printed. */
export function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", timeout: 600_000 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error.code });
  }
}

/** A new folder outside the checkout, removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hookfold-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs the present build, and returns the tarball's path. */
export function pack() {
  const folder = scratchFolder();
  const name = run(root, "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", folder);
  return join(folder, name.trim());
}

/** Unpacks the package into a project, without touching that project's manifest. */
export function unpackInto(project, tarball = pack()) {
  const target = join(project, "node_modules", "hookfold");
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  run(target, "tar", "-xzf", tarball, "--strip-components=1");
}
