// Installs major versions of Node from conda-forge into compat/.nodes. Delete that folder to get newer releases.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "../scripts/packed.js";

/** Installs the versions that are missing, and returns the path of each version's `node` executable. */
export function installNodes(majors) {
  return majors.map((major) => {
    const prefix = join(root, "compat/.nodes", String(major));
    const program = join(prefix, "bin/node");
    if (existsSync(program)) return program;
    if (spawnSync("micromamba", ["--version"]).error) {
      console.error(
        `This check installs Node ${majors.join(", ")} with micromamba, which is not on your PATH.`,
      );
      console.error('"Checks" in CONTRIBUTING.md says how to get it.');
      process.exit(1);
    }
    const channel = ["--override-channels", "--channel", "conda-forge"];
    run(root, "micromamba", "create", "--yes", "--quiet", "--prefix", prefix, ...channel, `nodejs=${major}`);
    return program;
  });
}
