// The figures in the README and docs/performance.md must be those that are saved in bench/results.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, it } from "vitest";
import { PAGES, renderPage } from "../../bench/report.js";

for (const path of PAGES) {
  it(`${basename(path)} has the tables that \`node bench/report.js\` generates`, async () => {
    expect(readFileSync(path, "utf8")).toBe(await renderPage(path));
  });
}
