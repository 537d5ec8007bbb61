// Turns saved results into the tables of docs/performance.md.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const figure = (value) => value.toFixed(value >= 10 ? 0 : 2);
export const formatRatio = ({ median, low, high }) => `${figure(median)} (${figure(low)}–${figure(high)})`;

const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The headline figures of one run. */
export function summarise({ rows, scaling }) {
  const ratios = (path) => rows.filter((row) => row.path === path).map((row) => row.ratio.median);
  return {
    "by name, geometric mean": geometricMean(ratios("by name")),
    "by name, worst": Math.max(...ratios("by name")),
    "async, worst": Math.max(...ratios("async")),
    "handles, geometric mean": geometricMean(ratios("handle")),
    "100,000 against 10,000, worst": Math.max(...scaling.map(({ ratio }) => ratio.median)),
  };
}

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function blocksOf(all) {
  const [runs, freshRuns] = ["used", "fresh"].map((state) => all.filter((run) => run.state === state));
  const [first] = runs;
  const nodes = runs.map(({ node }) => `Node ${parseInt(node.slice(1))}`);
  const both = (label, among = runs) => among.map((run) => figure(summarise(run)[label])).join(" and ");
  const cell = ({ ratio, best }) => formatRatio(ratio) + (best === "hookfold" ? "" : ` ${best}`);
  const rowsOf = (...paths) =>
    first.rows.flatMap(({ path, workload }, index) =>
      paths.includes(path) ? [[workload, ...runs.map((run) => cell(run.rows[index]))]] : [],
    );
  const head = ["Workload", ...nodes];
  const mean = ["**geometric mean**", ...runs.map((run) => `**${both("by name, geometric mean", [run])}**`)];
  return {
    "by name": table(head, [...rowsOf("by name"), mean]),
    "async and other": table(head, rowsOf("async", "other")),
    handle: table(head, rowsOf("handle")),
    "handle against by name": table(head, rowsOf("handle against by name")),
    scaling: `Adding and removing 100,000 subscriptions takes at worst ${both("100,000 against 10,000, worst")} times what 10,000 do, on ${nodes.join(" and ")}.`,
    fresh: `In a fresh process, where V8 can compile a library for the one workload, the mean by name is ${both("by name, geometric mean", freshRuns)}, its worst row ${both("by name, worst", freshRuns)}, and the mean of the handles with one instance ${both("handles, geometric mean", freshRuns)}, against ${both("handles, geometric mean")} here.`,
    bytes: table(
      [`Bytes, on ${nodes[0]}`, ...Object.keys(first.bytes)],
      Object.keys(Object.values(first.bytes)[0]).map((name) => [
        name,
        ...Object.values(first.bytes).map((bytes) => bytes[name]),
      ]),
    ),
    hardware: `Measured on ${first.cores} virtual cores (${first.cpu}), in ${first.rounds} rounds, on Node ${runs.map(({ node }) => node.slice(1)).join(" and ")}.`,
  };
}

/** Saves a run's results, and rewrites each `<!-- bench: name -->` block of the page from all that are saved. */
export function save(name, results) {
  const folder = new URL("results/", import.meta.url);
  const rounded = (key, value) => (typeof value === "number" ? Number(value.toPrecision(3)) : value);
  writeFileSync(new URL(`${name}.json`, folder), JSON.stringify(results, rounded, 2) + "\n");
  const runs = readdirSync(folder)
    .sort()
    .map((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")));
  const blocks = blocksOf(runs);
  const page = new URL("../docs/performance.md", import.meta.url);
  const text = readFileSync(page, "utf8").replace(
    /(<!-- bench: (.+?) -->)[^]*?(<!-- end -->)/g,
    (_, open, name, close) => `${open}\n\n${blocks[name]}\n\n${close}`,
  );
  writeFileSync(page, text);
}
