import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "../scripts/packed.js";

/** Builds a release and returns its folder. The build is cached, since a release never changes. */
export function buildOf(commit) {
  const folder = join(root, "compat/.programs/releases", commit);
  if (existsSync(folder)) return folder;
  const work = `${folder}.work`;
  rmSync(work, { recursive: true, force: true });
  mkdirSync(work, { recursive: true });
  const paths = ["src", "package.json", "tsconfig.json", "tsup.config.ts"];
  run(root, "git", "archive", "--output", join(work, "source.tar"), commit, ...paths);
  run(work, "tar", "-xf", "source.tar");
  symlinkSync(join(root, "node_modules"), join(work, "node_modules"));
  run(work, "node", join(root, "node_modules/tsup/dist/cli-default.js"), "--silent");
  renameSync(join(work, "dist"), folder);
  rmSync(work, { recursive: true });
  return folder;
}
