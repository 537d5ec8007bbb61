// Generates the tables in the README and docs/performance.md from the results that are saved in results/.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const figure = (value) => value.toFixed(value >= 10 ? 0 : 2);
export const formatRatio = ({ median, low, high }) => `${figure(median)} (${figure(low)}–${figure(high)})`;

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const table = (head, rows, textColumns = 1) =>
  [head, head.map((_, index) => (index < textColumns ? "---" : "--:")), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");

/** A dash stands for a library that cannot do the workload. */
function formatTime(ns) {
  if (ns === undefined) return "–";
  return ns < 10 ? ns.toFixed(1) : Number(ns.toPrecision(ns < 100 ? 2 : 3)).toLocaleString("en");
}

// Each table lists its rows as `{ workload: label }`.
const EVENTS = {
  "one callback": "Event, 1 callback",
  "a dozen hooks": "Event, about 4 callbacks",
  "a dozen hooks, one caller": "The same, all fired from one function",
  "four instances of a class": "The same, on 4 instances of a class",
  "no subscriber": "Event, no callback",
  "a linter's walk": "A linter's walk over one file",
};
const FOLDS = {
  "a dozen folds": "Fold, about 4 callbacks",
  "a dozen folds, one caller": "The same, all fired from one function",
  "four instances of a class, folds": "The same, on 4 instances of a class",
};
const SUBSCRIBING = {
  "subscribe, fire, unsubscribe": "Subscribe, fire, unsubscribe",
  "once and fire": "`once`, then fire",
  "once and fire, on an empty instance": "The same, with no other hooks",
  "new instance, two hooks": "New instance, subscribe and fire 2 hooks",
};
const ASYNC = {
  "async in series": "Await about 4 callbacks in series",
  "async in parallel": "Await about 4 callbacks in parallel",
};
const ALL = { ...EVENTS, ...FOLDS, ...SUBSCRIBING, ...ASYNC };
const pick = (...workloads) => Object.fromEntries(workloads.map((workload) => [workload, ALL[workload]]));

const OUR_ENTRIES = ["hookfold", "hookfold/mini", "hookfold/events"];
const EMITTERS = ["node:events", "eventemitter3", "nanoevents", "mitt", "tseep"];
const HOOK_LIBRARIES = ["hookable", "@tsed/hooks", "tapable"];

const nodeOf = (run) => `Node ${parseInt(run.node.slice(1))}`;

/** The nanoseconds of one run, with a row for each workload and a column for each library. */
function timesTable(run, labels, libraries) {
  return table(
    [`Nanoseconds, ${nodeOf(run)}`, ...libraries],
    Object.entries(labels).map(([workload, label]) => [
      label,
      ...libraries.map((library) => formatTime(run.nanoseconds[workload][library])),
    ]),
  );
}

/** A table with a column for each library on each version of Node. `columns` is `{ heading: library }`. */
function timesByNode(runs, labels, columns) {
  const pairs = runs.flatMap((run) =>
    Object.entries(columns).map(([heading, library]) => ({ run, heading, library })),
  );
  return table(
    ["Nanoseconds", ...pairs.map(({ run, heading }) => `${heading}, ${nodeOf(run)}`)],
    Object.entries(labels).map(([workload, label]) => [
      label,
      ...pairs.map(({ run, library }) => formatTime(run.nanoseconds[workload][library])),
    ]),
  );
}

/** A table of the time with and without each feature, for each workload on which the feature was measured. */
function featuresTable(runs) {
  const methods = {
    "a dozen hooks": "exec",
    "a dozen folds": "alter",
    "a dozen bails": "bail",
    "async in series": "execSerial",
    "async in parallel": "execParallel",
  };
  const rows = runs[0].rows
    .filter(({ path, best }) => best === "hookfold" && !path.startsWith("handle"))
    .toSorted((a, b) => a.path.localeCompare(b.path, "en"));
  return table(
    ["Feature", "Method", ...runs.flatMap((run) => [`Without, ${nodeOf(run)}`, `With, ${nodeOf(run)}`])],
    rows.map(({ path, workload }) => [
      path,
      `\`${methods[workload] ?? workload}\``,
      ...runs.flatMap(({ nanoseconds }) =>
        ["hookfold", `hookfold, ${path}`].map((library) => formatTime(nanoseconds[workload][library])),
      ),
    ]),
    2,
  );
}

/**
 * A table of the time of hookfold/mini divided by that of the fastest other library, as geometric means. Folds can be
 * compared with only one other library, and that library is slow. A single mean would hide this, so each kind of
 * workload has its own row.
 */
function miniTable(runs) {
  const kinds = { Events: EVENTS, Folds: FOLDS, Subscribing: SUBSCRIBING, "All three": ALL };
  const meanOf = ({ rows }, labels) =>
    geometricMean(
      rows.filter((row) => row.path === "mini" && row.workload in labels).map(({ ratio }) => ratio.median),
    );
  return table(
    ["Workloads", ...runs.map((run) => `${nodeOf(run)}, ${run.state === "fresh" ? "fresh" : "warmed-up"}`)],
    Object.entries(kinds).map(([kind, labels]) => [kind, ...runs.map((run) => figure(meanOf(run, labels)))]),
  );
}

/** Returns the text of each generated block, by name. `all` holds every saved run, from the oldest Node to the newest. */
function blocksOf(all) {
  const [runs, freshRuns, [types]] = ["used", "fresh", "types"].map((state) =>
    all.filter((run) => run.state === state),
  );
  const [oldest, newest] = [runs[0], runs.at(-1)];
  const forEach = (someRuns, build) => someRuns.map(build).join("\n\n");
  const comparison = (run) => timesTable(run, ALL, [...OUR_ENTRIES, ...EMITTERS, ...HOOK_LIBRARIES]);
  const worstScaling = runs.map(
    (run) => `${figure(Math.max(...run.scaling.map(({ ratio }) => ratio.median)))} on ${nodeOf(run)}`,
  );

  return {
    headline: timesTable(
      newest,
      pick(
        "one callback",
        "a dozen hooks",
        "a dozen folds",
        "async in series",
        "subscribe, fire, unsubscribe",
        "new instance, two hooks",
      ),
      ["hookfold", "hookfold/mini", "node:events", "eventemitter3", "nanoevents", "hookable", "tapable"],
    ),
    "warmed-up": forEach(runs, comparison),
    fresh: forEach(freshRuns, comparison),
    "bare code": timesByNode(runs, ASYNC, { hookfold: "hookfold", "Hand-written": "bare code" }),
    mini: miniTable([...runs, ...freshRuns]),
    features: featuresTable(runs),
    forward: timesByNode(
      runs,
      {
        "a forwarded event": "Event, 1 callback on the child and 3 on the parent",
        "a linked child for each request": "New child, subscribe, link 2 hooks, fire 1",
      },
      { "`forward`": "hookfold, forward", eventemitter3: "eventemitter3" },
    ),
    handles: forEach(runs, (run) =>
      timesTable(
        run,
        {
          ...pick("one callback", "a dozen hooks", "a dozen hooks, one caller", "four instances of a class"),
          ...FOLDS,
          "a dozen bails": "Bail, about 4 callbacks",
          "a change every 100 dispatches": "Event, subscriptions change every 100 dispatches",
        },
        ["hookfold handle", "hookfold", "tseep", "tapable"],
      ),
    ),
    middleware: timesByNode(
      runs,
      { "five-step chain": "Chain of 5 async handlers" },
      { hookfold: "hookfold", "koa-compose": "koa-compose" },
    ),
    "many subscriptions": [
      forEach(runs, (run) =>
        timesTable(run, { "10,000 added and removed": "Add and remove 10,000 callbacks" }, [
          "hookfold",
          "hookfold/events",
          "node:events",
          "eventemitter3",
          "nanoevents",
          "mitt",
        ]),
      ),
      `With 100,000 subscriptions instead of 10,000, hookfold's time grows by a factor of at most ${worstScaling.join(" and ")}.`,
    ].join("\n\n"),
    bytes: table(
      [`Bytes, ${nodeOf(oldest)}`, "Empty instance", "Instance with two hooks", "Each further subscription"],
      [...OUR_ENTRIES, "node:events", "eventemitter3", "nanoevents", "mitt", "tapable"].map((name) => [
        name,
        ...Object.values(oldest.bytes).map((bytes) => bytes[name]),
      ]),
    ),
    types: table(
      [
        "Program",
        "Fastest other library",
        "hookfold's time divided by that library's (middle half of the rounds)",
      ],
      types.rows.map(({ workload, best, ratio }) => [workload, best, formatRatio(ratio)]),
      2,
    ),
    hardware: `The figures were measured on ${oldest.cores} virtual cores (${oldest.cpu}), in ${oldest.rounds} rounds, on Node ${runs.map(({ node }) => node.slice(1)).join(" and ")}.`,
  };
}

/** Saves a run's results. Then rewrites each `<!-- bench: name -->` block in the pages, using all the saved runs. */
export function save(name, results) {
  const folder = new URL("results/", import.meta.url);
  const rounded = (key, value) => (typeof value === "number" ? Number(value.toPrecision(3)) : value);
  writeFileSync(new URL(`${name}.json`, folder), JSON.stringify(results, rounded, 2) + "\n");
  const runs = readdirSync(folder)
    .sort()
    .map((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")));
  const blocks = blocksOf(runs);
  for (const path of ["../README.md", "../docs/performance.md"]) {
    const page = new URL(path, import.meta.url);
    const text = readFileSync(page, "utf8").replace(
      /(<!-- bench: (.+?) -->)[^]*?(<!-- end -->)/g,
      (_, open, name, close) => `${open}\n\n${blocks[name]}\n\n${close}`,
    );
    writeFileSync(page, text);
  }
}
