// Turns saved results into the figures of the README and docs/performance.md.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const figure = (value) => value.toFixed(value >= 10 ? 0 : 2);
export const formatRatio = ({ median, low, high }) => `${figure(median)} (${figure(low)}–${figure(high)})`;

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** No mean is taken across these: the folds have one slow peer, and would flatter the rest. */
function kindOf({ workload }) {
  if (workload.startsWith("async")) return "async";
  if (workload.includes("folds")) return "folds";
  return /^(subscribe|once|new instance)/.test(workload) ? "subscribing" : "events";
}

function rangeOf(rows) {
  const ratios = rows.map(({ ratio }) => ratio.median);
  const [low, high] = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(1));
  return low === high ? low : `${low}–${high}`;
}

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function blocksOf(all) {
  const [runs, freshRuns, [types]] = ["used", "fresh", "types"].map((state) =>
    all.filter((run) => run.state === state),
  );
  const [first] = runs;
  const nodes = runs.map(({ node }) => `Node ${parseInt(node.slice(1))}`);
  const figures = (path, workload, among = runs) =>
    among
      .flatMap(({ rows }) => rows.filter((row) => row.path === path && row.workload === workload))
      .map(({ ratio }) => figure(ratio.median));
  const pair = (...row) => figures(...row).join(", ");
  const inWords = (...row) => figures(...row).join(" and ");
  const rowsOf = (...paths) => first.rows.filter(({ path }) => paths.includes(path));
  const versions = nodes.join(", ");

  const everyRun = [...freshRuns, ...runs];
  const ranges = (test) =>
    runs.map(({ node }) =>
      rangeOf(everyRun.filter((run) => run.node === node).flatMap(({ rows }) => rows.filter(test))),
    );
  const headline = (label, against, wanted, kind) => [
    label,
    against,
    ...ranges((row) => row.path === wanted && kindOf(row) === kind),
  ];
  /** Our nanoseconds and the other's, in a fresh process on the oldest Node. */
  function nanoseconds(path, workload) {
    const { ns, ratio } = freshRuns[0].rows.find((row) => row.path === path && row.workload === workload);
    return `${Math.round(ns)} ns against ${Math.round(ns / ratio.median)}`;
  }
  const setUps = first.rows.filter(({ path, best }) => best === "hookfold" && !path.startsWith("handle"));
  const worstScaling = runs.map(({ scaling }) =>
    figure(Math.max(...scaling.map(({ ratio }) => ratio.median))),
  );

  return {
    headline: [
      table(
        ["`Hooks`", "Against", ...nodes],
        [
          headline("events", "the fastest peer that generates no code", "by name", "events"),
          headline("subscribing", "the same", "by name", "subscribing"),
          headline("folds", "@tsed/hooks, the only such peer with folds", "by name", "folds"),
          headline("async", "tapable, which keeps no results or stacks", "async", "async"),
          headline("async", "a bare loop of `await`, or `Promise.all`", "limit", "async"),
        ],
      ),
      `On ${nodes[0]}, an event with about four callbacks takes ${nanoseconds("by name", "a dozen hooks")}, such a fold ${nanoseconds("by name", "a dozen folds")}, awaiting them in series ${nanoseconds("async", "async in series")} for tapable, and to subscribe, fire and unsubscribe ${nanoseconds("by name", "subscribe, fire, unsubscribe")}.`,
    ].join("\n\n"),
    "by name": table(
      [versions, "`Hooks`, fresh", "used", "`EventEmitter`, fresh", "used"],
      rowsOf("by name", "async", "limit")
        .toSorted((a, b) => kindOf(a).localeCompare(kindOf(b)))
        .map((row) => [
          `${kindOf(row)}: ${row.workload.replace(/async |, folds/, "")}${kindOf(row) === "async" ? `, against ${row.best}` : ""}`,
          ...[row.path, "events"].flatMap((path) =>
            [freshRuns, runs].map((among) => pair(path, row.workload, among)),
          ),
        ]),
    ),
    "set-ups": table(
      ["Set-up", "Synchronous modes", "Async modes"],
      [...new Set(setUps.map(({ path }) => path))].map((path) => [
        path,
        ...[false, true].map((isAsync) => {
          const test = (row) => row.path === path && /async/i.test(row.workload) === isAsync;
          return setUps.some(test) ? ranges(test).join(", ") : "";
        }),
      ]),
    ),
    other: `A chain of five steps takes ${inWords("other", "five-step chain")} of koa-compose's time. Adding and removing 10,000 subscriptions takes ${inWords("other", "10,000 added and removed")} of the best peer's, and 100,000 at worst ${worstScaling.join(" and ")} times as long: the work is linear, but they outgrow V8's young generation.`,
    handle: `With one instance and a function of its own for each hook, handles take ${inWords("handle", "a dozen hooks")} of the time of the fastest peer that generates code. All fired from one function, they take ${inWords("handle", "a dozen hooks, one caller")}. Against our own dispatch by name, they take ${inWords("handle against by name", "four instances of a class")} for events in a class with four instances, ${inWords("handle against by name", "four instances of a class, folds")} for its folds, and ${inWords("handle against by name", "a change every 100 dispatches")} on a hook that keeps changing.`,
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

/** Saves a run's results, and rewrites each `<!-- bench: name -->` block of the pages from all that are saved. */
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
