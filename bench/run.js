// Runs the benchmark. docs/performance.md describes the method.
//
//   --only <pattern>      run only the workloads whose names match
//   --path <pattern>      run only the matching comparisons, such as "by name", "mini", "handle" or "supervise"
//   --rounds <n>          how many times each library is timed on each workload
//   --fresh               time each library in a fresh process, without first warming it up on other workloads
//   --baseline <file>     also run another build, given by its dist/index.js, and list the rows that became slower
//   --save                store the results, and rewrite the tables in the README and docs/performance.md
import { cpus } from "node:os";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { quantile, race, ratioOf, typicalTimes, measureMemory } from "./measure.js";
import { formatRatio, geometricMean, save } from "./report.js";
import { scaling, memoryWorkloads, workloads } from "./workloads.js";

const { values } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    path: { type: "string", default: "" },
    rounds: { type: "string", default: "31" },
    fresh: { type: "boolean" },
    baseline: { type: "string" },
    save: { type: "boolean" },
  },
});
const rounds = Number(values.rounds);
if (!(rounds >= 1)) throw new Error("--rounds takes a number of 1 or more");
if (values.save && (values.only || values.path))
  throw new Error("--save needs a whole run, so leave out --only and --path");
const state = values.fresh ? "fresh" : "used";
// For a fresh process, only the comparisons with other libraries are published.
const chosenPaths = values.path || (values.fresh ? "^(by name|events|mini|async|bare code)$" : "");
const paths = new RegExp(chosenPaths);
const wanted = (name) => new RegExp(values.only).test(name);

// The baseline is passed in an environment variable, so that the worker processes see it too.
if (values.baseline) process.env.BASELINE = pathToFileURL(values.baseline);
const { libraries } = await import("./libraries.js");

const HANDLE = "hookfold handle";
const peers = Object.keys(libraries).filter((name) => !name.startsWith("hookfold") && name !== "bare code");
const generating = peers.filter((name) => libraries[name].generatesCode);
const plain = peers.filter((name) => !libraries[name].generatesCode);

const TIMED = "supervise with a timeout";
/** For each workload, the features that are compared with a plain instance. */
const FEATURES = {
  "a dozen hooks": [
    "priorities",
    "onError",
    "replay on another hook",
    "waitFor on another hook",
    "supervise",
    TIMED,
  ],
  "a dozen folds": ["supervise", "skipNullish"],
  "a dozen bails": ["supervise", "skipNullish"],
  "async in series": ["supervise", TIMED],
  "async in parallel": ["supervise", TIMED],
  alterAsync: ["supervise", "skipNullish"],
  bailAsync: ["supervise", "skipNullish"],
  execAsync: ["supervise"],
};

/** The comparisons for a workload. In each, `ours` is compared with the fastest of `against`. `path` is its label. */
function againstPeers(workload) {
  const ours = (path, against) => ({ path, ours: "hookfold", against });
  const handle = (path, against) => ({ path, ours: HANDLE, against });
  if (workload.endsWith("Async")) return [];
  if (workload.endsWith("bails")) return [handle("handle", generating)];
  if (/forwarded|linked child/.test(workload)) {
    return [
      { path: "forward", ours: "hookfold, forward", against: ["eventemitter3"] },
      { path: "inherit", ours: "hookfold, forward with inherit", against: ["hookfold, forward"] },
    ];
  }
  if (workload.startsWith("a change")) return [handle("handle against by name", ["hookfold"])];
  if (workload.endsWith("chain")) return [ours("other", plain)];
  const events = (path) => ({ path, ours: "hookfold/events", against: ["node:events", "eventemitter3"] });
  if (workload.startsWith("10,000")) return [ours("other", plain), events("events, other")];
  if (workload.startsWith("async")) return [ours("async", ["tapable"]), ours("bare code", ["bare code"])];
  const byName = [
    ours("by name", plain),
    { path: "mini", ours: "hookfold/mini", against: plain },
    ...(workload.includes("folds") ? [] : [events("events")]),
  ];
  if (workload.startsWith("four")) return [...byName, handle("handle against by name", ["hookfold"])];
  return /^(one callback|a dozen)/.test(workload) ? [...byName, handle("handle", generating)] : byName;
}

function comparisons(workload) {
  const features = (FEATURES[workload] ?? []).map((name) => ({
    path: name,
    ours: `hookfold, ${name}`,
    against: ["hookfold"],
  }));
  return [...againstPeers(workload), ...features].filter(({ path }) => paths.test(path));
}

const isPublishedForEveryLibrary = ({ path }) => path === "by name" || path === "async";

const results = {
  node: process.version,
  cpu: cpus()[0].model,
  cores: cpus().length,
  rounds,
  state,
  nanoseconds: {},
  rows: [],
  scaling: [],
  bytes: {},
};
/** The ratios of our time to the baseline's time, one for each workload, grouped by comparison label (`path`). */
const changes = {};
/** A mean can hide one row that became many times slower, so each row over this limit is listed at the end. */
const SLOWDOWN_LIMIT = 1.5;
const slowRows = [];
const scalingNames = scaling.flatMap(({ names }) => names);

for (const [workload, { needs }] of Object.entries(workloads)) {
  if (scalingNames.includes(workload) || !wanted(workload)) continue;
  const matches = comparisons(workload);
  if (!matches.length) continue;
  const entrants = matches.flatMap(({ ours, against }) => [ours, `${ours} baseline`, ...against]);
  // The published tables have a column for every library.
  if (values.save && matches.some(isPublishedForEveryLibrary)) entrants.push(...peers);
  const names = [...new Set(entrants)].filter((name) => needs.every((form) => libraries[name]?.[form]));
  const raced = await race(
    names.map((name) => [name, workload]),
    rounds,
    state,
  );
  const times = Object.fromEntries(names.map((name, index) => [name, raced[index]]));
  const ns = Object.fromEntries(typicalTimes(raced).map((time, index) => [names[index], time]));
  console.log(`\n${workload}\n  ns: ${names.map((name) => `${name} ${ns[name].toFixed(1)}`).join(", ")}`);
  results.nanoseconds[workload] = Object.fromEntries(
    Object.entries(ns).filter(([name]) => !name.endsWith("baseline")),
  );
  for (const { path, ours, against } of matches) {
    const [best] = against.filter((name) => name in ns).sort((a, b) => ns[a] - ns[b]);
    const ratio = ratioOf(times[ours], times[best]);
    results.rows.push({ path, workload, best, ratio });
    const baseline = times[`${ours} baseline`];
    const change = baseline && ratioOf(times[ours], baseline);
    if (change) (changes[path] ??= []).push(change.median);
    if (change?.median > SLOWDOWN_LIMIT) slowRows.push(`${workload}, ${path}: ${formatRatio(change)}`);
    const ofBaseline = change ? `; ${formatRatio(change)} of the baseline` : "";
    console.log(`  ${path}: ${formatRatio(ratio)} of ${best}${ofBaseline}`);
  }
}

for (const { way, order, names } of scaling.filter(({ names }) => !chosenPaths && wanted(names[1]))) {
  const [small, large] = await race(
    names.map((name) => ["hookfold", name]),
    rounds,
    state,
  );
  const ratio = ratioOf(large, small);
  results.scaling.push({ way, order, ratio });
  const ms = [small, large].map((times) => (quantile(times, 0.5) / 1e6).toFixed(2));
  console.log(`${names[1]}: ${formatRatio(ratio)} of 10000 (${ms.join(" and ")} ms)`);
}

for (const memoryWorkload of chosenPaths ? [] : Object.keys(memoryWorkloads).filter(wanted)) {
  const bytes = (results.bytes[memoryWorkload] = {});
  for (const name of ["hookfold", "hookfold baseline", "hookfold/events", "hookfold/mini", ...peers].filter(
    (name) => libraries[name]?.on,
  ))
    bytes[name] = await measureMemory(name, memoryWorkload);
  console.log(
    `bytes per ${memoryWorkload}: ${Object.entries(bytes)
      .map((pair) => pair.join(" "))
      .join(", ")}`,
  );
}

const miniRatios = results.rows.filter(({ path }) => path === "mini").map(({ ratio }) => ratio.median);
if (miniRatios.length) console.log(`mini, over the fastest peer: ${geometricMean(miniRatios).toFixed(2)}`);

for (const [path, ratios] of Object.entries(changes))
  console.log(`${path}, over the baseline: ${geometricMean(ratios).toFixed(2)}`);

if (values.baseline) {
  console.log(`\nRows over ${SLOWDOWN_LIMIT} times slower than the baseline: ${slowRows.length || "none"}`);
  for (const row of slowRows) console.log(`  ${row}`);
}

if (values.save) save(`node-${parseInt(process.versions.node)}-${state}`, results);
