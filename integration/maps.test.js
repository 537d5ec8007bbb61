import { join } from "node:path";
import { test } from "node:test";
import { root, run } from "../scripts/packed.js";

const tsc = join(root, "node_modules/typescript/bin/tsc");
const options = "--strict --noEmit --skipLibCheck --module nodenext --target es2022 --types node".split(" ");

for (const more of [[], ["--exactOptionalPropertyTypes"]]) {
  test(`real maps take right calls, and refuse wrong ones ${more}`, () => {
    run(import.meta.dirname, "node", tsc, ...options, ...more, "maps/real.ts");
  });
}
