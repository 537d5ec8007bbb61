// Runs Babel on built files, for the checks that hookfold still works after an application has transpiled it.
import { writeFileSync } from "node:fs";
import { transformFileSync } from "@babel/core";

/** Rewrites a file with one Babel preset, as an application's build does to its dependencies. */
export function recompile(file, preset) {
  const options = {
    cwd: import.meta.dirname,
    configFile: false,
    babelrc: false,
    compact: false,
    presets: [preset],
  };
  writeFileSync(file, transformFileSync(file, options).code);
}
