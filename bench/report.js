// Turns saved results into the tables of docs/performance.md and its chart.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";

const figure = (value) =>
  value >= 10 ? value.toFixed(1) : value < 0.1 ? value.toFixed(3) : value.toFixed(2);
export const formatRatio = ({ median, low, high }) => `${figure(median)} (${figure(low)}–${figure(high)})`;

const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The headline figures of one run. */
export function summarise({ rows, scaling }) {
  const ratios = (path, keep = () => true) =>
    rows.filter((row) => row.path === path && keep(row.workload)).map((row) => row.ratio.median);
  return {
    "Handles, a caller for each hook: geometric mean": geometricMean(
      ratios("handle", (name) => !name.endsWith("one caller")),
    ),
    "Handles, one caller for all hooks: geometric mean": geometricMean(
      ratios("handle", (name) => /^one|one caller$/.test(name)),
    ),
    "By name: geometric mean": geometricMean(ratios("by name")),
    "By name, leaving out the 10,000: geometric mean": geometricMean(
      ratios("by name", (name) => !name.startsWith("10,000")),
    ),
    "By name: worst workload": Math.max(...ratios("by name")),
    Chain: ratios("chain")[0],
    "100,000 subscriptions against our own 10,000: worst case": Math.max(
      ...scaling.map(({ ratio }) => ratio.median),
    ),
  };
}

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function tables(runs) {
  const [first] = runs;
  const nodes = runs.map(
    ({ node, state }) => `Node ${parseInt(node.slice(1))}${state === "fresh" ? ", fresh" : ""}`,
  );
  const pathTable = (path, cell) =>
    table(
      ["Workload", ...nodes],
      first.rows.flatMap((row, index) =>
        row.path === path ? [[row.workload, ...runs.map((run) => cell(run.rows[index]))]] : [],
      ),
    );
  const againstBest = ({ ratio, best }) => `${formatRatio(ratio)} ${best}`;
  const libraries = Object.keys(Object.values(first.bytes)[0]);
  return {
    summary: table(
      ["Our time ÷ the best peer's", ...nodes],
      Object.keys(summarise(first)).map((label) => [
        label,
        ...runs.map((run) => figure(summarise(run)[label])),
      ]),
    ),
    "by name": pathTable("by name", againstBest),
    handle: pathTable("handle", (row) => `${againstBest(row)}; ${figure(row.floor)}× direct calls`),
    "changing handle": pathTable("changing handle", ({ ratio }) => formatRatio(ratio)),
    chain: pathTable("chain", againstBest),
    scaling: table(
      ["Removed by", "Order", ...nodes],
      first.scaling.map(({ way, order }, index) => [
        way,
        order,
        ...runs.map((run) => formatRatio(run.scaling[index].ratio)),
      ]),
    ),
    bytes: table(
      [`Bytes, on ${nodes[0]}`, ...Object.keys(first.bytes)],
      libraries.map((name) => [name, ...Object.values(first.bytes).map((bytes) => bytes[name])]),
    ),
    hardware: `Measured on ${first.cores} cores (${first.cpu}), in ${first.rounds} rounds, on Node ${[...new Set(runs.map(({ node }) => node.slice(1)))].join(" and ")}.`,
  };
}

/** Rewrites each `<!-- bench: name -->` block of the page, and the chart, from every result in `folder`. */
export function publish(folder) {
  const runs = readdirSync(folder)
    .sort()
    .map((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")))
    .sort((a, b) => b.state.localeCompare(a.state));
  const blocks = tables(runs);
  const page = new URL("../docs/performance.md", import.meta.url);
  const text = readFileSync(page, "utf8").replace(
    /(<!-- bench: (.+?) -->)[^]*?(<!-- end -->)/g,
    (_, open, name, close) => `${open}\n\n${blocks[name]}\n\n${close}`,
  );
  writeFileSync(page, text);
  writeFileSync(
    new URL("../docs/performance.svg", import.meta.url),
    drawChart(runs.filter(({ state }) => state === "used")),
  );
}
