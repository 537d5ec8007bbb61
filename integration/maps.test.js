// Compiles maps/real.ts, which uses the event maps of real packages as hook definitions.
import { join } from "node:path";
import { test } from "node:test";
import { root, run } from "../scripts/packed.js";

const tsc = join(root, "node_modules/typescript/bin/tsc");
const options = "--strict --noEmit --skipLibCheck --module nodenext --target es2022 --types node".split(" ");

for (const flags of [[], ["--exactOptionalPropertyTypes"]]) {
  test(`with real packages' maps, correct calls compile and wrong calls do not ${flags}`, () => {
    run(import.meta.dirname, "node", tsc, ...options, ...flags, "maps/real.ts");
  });
}
