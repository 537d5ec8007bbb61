// Installs the current build into integration/node_modules, as a user would get it, and runs every test in this folder.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { unpackInto } from "../scripts/packed.js";

const cwd = import.meta.dirname;
unpackInto(cwd);
const files = readdirSync(cwd).filter((name) => name.endsWith(".test.js"));
process.exitCode =
  spawnSync("node", ["--test", "--test-reporter=spec", ...files], { cwd, stdio: "inherit" }).status ?? 1;
