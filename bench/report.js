// Turns saved results into the tables of docs/performance.md.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const figure = (value) => value.toFixed(value >= 10 ? 0 : 2);
export const formatRatio = ({ median, low, high }) => `${figure(median)} (${figure(low)}–${figure(high)})`;

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The headline figures of one run. */
export function summarise({ rows, scaling }) {
  const ratios = (path) => rows.filter((row) => row.path === path).map((row) => row.ratio.median);
  return {
    "by name": geometricMean(ratios("by name")),
    events: geometricMean(ratios("events")),
    handle: geometricMean(ratios("handle")),
    "100,000 against 10,000, worst": Math.max(...scaling.map(({ ratio }) => ratio.median)),
  };
}

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function blocksOf(all) {
  const [runs, freshRuns, [types]] = ["used", "fresh", "types"].map((state) =>
    all.filter((run) => run.state === state),
  );
  const [first] = runs;
  const nodes = runs.map(({ node }) => `Node ${parseInt(node.slice(1))}`);
  const summaries = (label, among = runs) => among.map((run) => figure(summarise(run)[label]));
  const figures = (path, workload, among = runs) =>
    among
      .flatMap(({ rows }) => rows.filter((row) => row.path === path && row.workload === workload))
      .map(({ ratio }) => figure(ratio.median));
  const both = (...summary) => summaries(...summary).join(" and ");
  const mean = (path) => `**${summaries(path).join(", ")}**`;
  const pair = (...row) => figures(...row).join(", ");
  const inWords = (...row) => figures(...row).join(" and ");
  const rowsOf = (...paths) => first.rows.filter(({ path }) => paths.includes(path));
  const versions = nodes.join(", ");

  return {
    "by name": table(
      [versions, "`Hooks`", "`EventEmitter`"],
      [
        ...rowsOf("by name").map(({ workload }) => [
          workload,
          pair("by name", workload),
          pair("events", workload),
        ]),
        ["**geometric mean**", mean("by name"), mean("events")],
      ],
    ),
    "set-ups": table(
      ["Set-up", "Workload", versions],
      first.rows
        .filter(({ path, best }) => best === "hookfold" && path !== "handle against by name")
        .toSorted((a, b) => a.path.localeCompare(b.path))
        .map(({ path, workload }) => [path, workload, pair(path, workload)]),
    ),
    "async and other": table(
      ["Workload", "Against", versions],
      rowsOf("async", "other").map(({ path, workload, best }) => [workload, best, pair(path, workload)]),
    ),
    handle: `With one instance and a function of its own for each hook, handles take ${inWords("handle", "a dozen hooks")} of the time of the fastest peer that generates code. All fired from one function, they take ${inWords("handle", "a dozen hooks, one caller")}. Against our own dispatch by name, they take ${inWords("handle against by name", "four instances of a class")} for events in a class with four instances, ${inWords("handle against by name", "four instances of a class, folds")} for its folds, and ${inWords("handle against by name", "a change every 100 dispatches")} on a hook that keeps changing.`,
    scaling: `Adding and removing 100,000 subscriptions takes at worst ${both("100,000 against 10,000, worst")} times what 10,000 do, on ${nodes.join(" and ")}. The work is linear, but 100,000 outgrow V8's young generation.`,
    fresh: `In a fresh process, where V8 can compile a library for the one workload, the mean is ${both("by name", freshRuns)} for \`Hooks\` and ${both("events", freshRuns)} for \`EventEmitter\`. There \`once\` on an empty \`Hooks\` takes ${inWords("by name", "once and fire, on an empty instance", freshRuns)} of the best peer's time.`,
    bytes: table(
      [`Bytes, on ${nodes[0]}`, ...Object.keys(first.bytes)],
      ["hookfold", "hookfold/events", "node:events", "eventemitter3", "tapable"].map((name) => [
        name,
        ...Object.values(first.bytes).map((bytes) => bytes[name]),
      ]),
    ),
    types: `Over the best of eventemitter3, nanoevents and hookable, TypeScript 5.9 takes ${types.rows.map(({ workload, ratio }) => `${formatRatio(ratio)} for ${workload}`).join(", ")}.`,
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
