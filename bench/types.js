// Usage: node types.js [--rounds n] [--save | --baseline folder]
// Measures how long TypeScript takes to check the same large program, written once for each library.
// `--baseline` compares this build with another build of hookfold instead. Pass that build's dist folder.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root, run, unpackInto } from "../scripts/packed.js";
import { quantile, ratioOf } from "./measure.js";
import { formatRatio, save } from "./report.js";

const { values } = parseArgs({
  options: {
    rounds: { type: "string", default: "7" },
    save: { type: "boolean" },
    baseline: { type: "string" },
  },
});
const [HOOKS, CALLS] = [500, 750];

/**
 * The kinds of hook, which the generated program cycles through. Each returns a signature, a callback and arguments.
 */
const EVENTS = [
  (n) => [
    `(row: { id${n}: number }, index: number) => void`,
    `(row, index) => void (row.id${n} + index)`,
    `{ id${n}: 1 }, 2`,
  ],
  (n) => [`(text: string, options?: { o${n}: boolean }) => void`, "(text) => void text.length", '"a"'],
  () => ["() => void", "() => {}", ""],
  (n) => [
    `(job: { j${n}: string }) => Promise<void> | void`,
    `async (job) => void job.j${n}`,
    `{ j${n}: "a" }`,
  ],
  () => ["(code?: number) => void", "(code) => void code", "1"],
];
const FOLDS = [
  (n) => [`(value: { v${n}: number }) => { v${n}: number }`, "(value) => value", `{ v${n}: 1 }`],
];

const hookfold = 'import { Hooks } from "hookfold"; const h = new Hooks<Def>();';
/**
 * How each program uses its library: the code that creates the instance `h`, the name of the method that subscribes,
 * and a function that returns the start of the call that fires a hook. The default for that call is `emit`.
 */
const forms = {
  "on and exec": [hookfold, "on", (name) => `exec(${name}, null,`],
  "hookfold/events": [
    'import { EventEmitter } from "hookfold/events"; const h = new EventEmitter<Def>();',
    "on",
  ],
  "on and alter": [hookfold, "on", (name) => `alter(${name},`],
  eventemitter3: ['import { EventEmitter } from "eventemitter3"; const h = new EventEmitter<Def>();', "on"],
  nanoevents: ['import { createNanoEvents } from "nanoevents"; const h = createNanoEvents<Def>();', "on"],
  hookable: [
    'import { createHooks } from "hookable"; const h = createHooks<Def>();',
    "hook",
    (name) => `callHook(${name},`,
  ],
};
const PEERS = ["eventemitter3", "nanoevents", "hookable"];

function programOf(kinds, [start, on, fire = (name) => `emit(${name},`]) {
  const hooks = Array.from({ length: HOOKS }, (_, n) => kinds[n % kinds.length](n));
  const calls = Array.from({ length: CALLS }, (_, call) => {
    const [name, [, callback, args]] = [`"h${call % HOOKS}"`, hooks[call % HOOKS]];
    return `h.${on}(${name}, ${callback}); h.${fire(name)} ${args});`;
  });
  return [start, "interface Def {", ...hooks.map(([type], n) => `h${n}: ${type};`), "}", ...calls].join("\n");
}

const folder = join(import.meta.dirname, ".programs");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
unpackInto(folder);

/** Throws if the program has an error. */
function check(program) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  writeFileSync(join(folder, "main.ts"), program);
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.ts"] }));
  const output = run(folder, "node", join(root, "node_modules/typescript/bin/tsc"), "--extendedDiagnostics");
  return {
    seconds: Number(/Check time: *([\d.]+)/.exec(output)[1]),
    instantiations: Number(/Instantiations: *(\d+)/.exec(output)[1]),
  };
}

// hookable is left out of the folds, because its types do not support hooks that return a value.
const WORKLOADS = [
  [EVENTS, ["on and exec", "hookfold/events"], PEERS],
  [FOLDS, ["on and alter"], PEERS.filter((name) => name !== "hookable")],
];

function compareWithPeers() {
  const rows = [];
  for (const [kinds, ours, peers] of WORKLOADS) {
    const times = Object.fromEntries([...ours, ...peers].map((name) => [name, []]));
    for (let round = 0; round < Number(values.rounds); round++) {
      for (const name of Object.keys(times)) times[name].push(check(programOf(kinds, forms[name])).seconds);
    }
    console.log(
      Object.entries(times)
        .map(([name, each]) => `${name} ${quantile(each, 0.5)} s`)
        .join(", "),
    );
    const [best] = peers.toSorted((a, b) => quantile(times[a], 0.5) - quantile(times[b], 0.5));
    for (const workload of ours) {
      rows.push({ workload, best, ratio: ratioOf(times[workload], times[best]) });
      console.log(`  ${workload}: ${formatRatio(rows.at(-1).ratio)} of ${best}`);
    }
  }
  if (values.save) save("types", { state: "types", rows });
}

/** The two builds take turns. Other work on the machine only adds time, so each build's fastest round is compared. */
function compareWithBaseline(baseline) {
  const installed = join(folder, "node_modules/hookfold/dist");
  const builds = [join(root, "dist"), baseline];
  for (const [kinds, names] of WORKLOADS) {
    for (const name of names) {
      const results = builds.map(() => []);
      for (let round = 0; round < Number(values.rounds); round++) {
        for (const [index, build] of builds.entries()) {
          cpSync(build, installed, { recursive: true });
          results[index].push(check(programOf(kinds, forms[name])));
        }
      }
      const figures = ["seconds", "instantiations"].map((figure) => {
        const [ours, theirs] = results.map((rounds) => Math.min(...rounds.map((each) => each[figure])));
        return `${ours} ${figure} against ${theirs} (${(ours / theirs).toFixed(2)} times)`;
      });
      console.log(`${name}: ${figures.join(", ")}`);
    }
  }
}

if (values.baseline) compareWithBaseline(values.baseline);
else compareWithPeers();
