// Generates the tables in the README and docs/performance.md from the results that are saved in results/.
// The pages show a selection of the results, from the newest version of Node.
// After you change the selection, run `node bench/report.js` to rewrite the pages without measuring again.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";

const RESULTS = new URL("results/", import.meta.url);

/** The paths of the pages that have generated blocks. */
export const PAGES = ["../README.md", "../docs/performance.md"].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);

/** The label of each workload that a table shows. The keys are the names in workloads.js. */
const LABELS = {
  "one callback": "Event, 1 callback",
  "a dozen hooks": "Event, about 4 callbacks",
  "a dozen hooks, one caller": "The same, all fired from one function",
  "no subscriber": "Event, no callback",
  "a linter's walk": "A linter's walk over one file",
  "a dozen folds": "Fold, about 4 callbacks",
  "async in series": "Await about 4 callbacks in series",
  "async in parallel": "Await about 4 callbacks in parallel",
  "subscribe, fire, unsubscribe": "Subscribe, fire, unsubscribe",
  "once and fire": "`once`, then fire",
  "once and fire, on an empty instance": "`once`, then fire, with no other hooks",
  "new instance, two hooks": "New instance, subscribe and fire 2 hooks",
  "10,000 added and removed": "Add and remove 10,000 callbacks",
  "a forwarded event": "Event, 1 callback on the child and 3 on the parent",
  "a linked child for each request": "New child, subscribe, link 2 hooks, fire 1",
  "a change every 100 dispatches": "Event, subscriptions change every 100 dispatches",
};

const OUR_ENTRIES = ["hookfold", "hookfold/mini", "hookfold/events"];
const EMITTERS = ["node:events", "eventemitter3", "nanoevents", "mitt"];

/**
 * The tables of times, by the name of their block. Each has a row for each workload and a column for each library.
 * The figures come from a warmed-up process, unless the table sets `fresh`.
 */
const TIME_TABLES = {
  headline: {
    workloads: [
      "one callback",
      "a dozen hooks",
      "a dozen folds",
      "async in series",
      "subscribe, fire, unsubscribe",
      "new instance, two hooks",
    ],
    libraries: ["hookfold", "hookfold/mini", "node:events", "eventemitter3", "nanoevents", "tapable"],
  },
  "warmed-up": {
    workloads: [
      "one callback",
      "a dozen hooks",
      "a dozen hooks, one caller",
      "no subscriber",
      "a linter's walk",
      "a dozen folds",
      "async in series",
      "async in parallel",
      "subscribe, fire, unsubscribe",
      "once and fire",
      "new instance, two hooks",
      "10,000 added and removed",
    ],
    libraries: [...OUR_ENTRIES, ...EMITTERS, "tseep", "hookable", "@tsed/hooks", "tapable"],
  },
  fresh: {
    fresh: true,
    workloads: ["one callback", "once and fire, on an empty instance"],
    libraries: ["hookfold", "hookfold/mini", "eventemitter3", "nanoevents"],
  },
  forward: {
    workloads: ["a forwarded event", "a linked child for each request"],
    libraries: ["hookfold, forward", "hookfold, forward with inherit", "eventemitter3"],
  },
  handles: {
    workloads: ["a dozen hooks", "a dozen hooks, one caller", "a change every 100 dispatches"],
    libraries: ["hookfold handle", "hookfold"],
  },
};

/** The rows of the table of features. `feature` is a name from `FEATURES` in run.js. */
const FEATURE_ROWS = [
  { feature: "skipNullish", method: "alter", workload: "a dozen folds" },
  { feature: "supervise", method: "exec", workload: "a dozen hooks" },
  { feature: "supervise", method: "execAsync", workload: "execAsync" },
  { feature: "supervise with a timeout", method: "execSerial", workload: "async in series" },
];

const figure = (value) => value.toFixed(value >= 10 ? 0 : 2);
export const formatRatio = ({ median, low, high }) => `${figure(median)} (${figure(low)}–${figure(high)})`;

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const table = (head, rows) =>
  [head, head.map((_, index) => (index === 0 ? "---" : "--:")), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");

/** A dash stands for a library that cannot do the workload, or was not measured on it. */
function formatTime(ns) {
  if (ns === undefined) return "–";
  return ns < 10 ? ns.toFixed(1) : Number(ns.toPrecision(ns < 100 ? 2 : 3)).toLocaleString("en");
}

const nodeMajorOf = (run) => parseInt(run.node.slice(1));

function timesTable(run, { workloads, libraries }) {
  return table(
    [`Nanoseconds, Node ${nodeMajorOf(run)}`, ...libraries],
    workloads.map((workload) => [
      LABELS[workload] ?? workload,
      ...libraries.map((library) => formatTime(run.nanoseconds[workload][library])),
    ]),
  );
}

function featuresTable(run) {
  return table(
    [`Nanoseconds, Node ${nodeMajorOf(run)}`, "Without", "With"],
    FEATURE_ROWS.map(({ feature, method, workload }) => [
      `${feature}, in \`${method}\``,
      formatTime(run.nanoseconds[workload].hookfold),
      formatTime(run.nanoseconds[workload][`hookfold, ${feature}`]),
    ]),
  );
}

function memoryTable(run) {
  const headings = {
    "empty instance": "Empty instance",
    "instance with two hooks": "Instance with two hooks",
    "further subscription": "Each further subscription",
  };
  return table(
    [`Bytes, Node ${nodeMajorOf(run)}`, ...Object.values(headings)],
    [...OUR_ENTRIES, ...EMITTERS].map((library) => [
      library,
      ...Object.keys(headings).map((workload) => run.bytes[workload][library]),
    ]),
  );
}

function typeCheckingSentence({ rows }) {
  const ratios = rows.map(({ ratio }) => ratio.median);
  const range = `${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))}`;
  return `Type checking takes ${range} times as long as with the fastest of eventemitter3, nanoevents and hookable.`;
}

/** Returns the text of each generated block, by name. */
function readBlocks() {
  const runs = readdirSync(RESULTS).map((file) => JSON.parse(readFileSync(new URL(file, RESULTS), "utf8")));
  const newestRun = (state) =>
    runs.filter((run) => run.state === state).sort((a, b) => nodeMajorOf(b) - nodeMajorOf(a))[0];
  const warmedUp = newestRun("used");
  const { cores, cpu, rounds, node } = warmedUp;

  const blocks = {
    features: featuresTable(warmedUp),
    bytes: memoryTable(warmedUp),
    types: typeCheckingSentence(runs.find((run) => run.state === "types")),
    hardware: `The figures were measured on ${cores} virtual cores (${cpu}), in ${rounds} rounds, on Node ${node.slice(1)}.`,
  };
  for (const [name, selection] of Object.entries(TIME_TABLES))
    blocks[name] = timesTable(selection.fresh ? newestRun("fresh") : warmedUp, selection);
  return blocks;
}

/** Returns the text of the page at `path`, with each `<!-- bench: name -->` block generated from the saved results. */
export async function renderPage(path) {
  const blocks = readBlocks();
  const text = readFileSync(path, "utf8").replace(
    /(<!-- bench: (.+?) -->)[^]*?(<!-- end -->)/g,
    (_, open, name, close) => {
      if (!(name in blocks))
        throw new Error(`${path} has a block "${name}" that report.js does not generate`);
      return `${open}\n\n${blocks[name]}\n\n${close}`;
    },
  );
  return format(text, { ...(await resolveConfig(path)), filepath: path });
}

async function rewritePages() {
  for (const path of PAGES) writeFileSync(path, await renderPage(path));
}

/** Saves a run's results, and then rewrites the pages. */
export async function save(name, results) {
  const rounded = (key, value) => (typeof value === "number" ? Number(value.toPrecision(3)) : value);
  writeFileSync(new URL(`${name}.json`, RESULTS), JSON.stringify(results, rounded, 2) + "\n");
  await rewritePages();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await rewritePages();
