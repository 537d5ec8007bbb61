// The child process that runs one workload on one library. It is idle until measure.js sends it a command.
import { libraries } from "./libraries.js";
import { syntaxTree, memoryWorkloads, workloads } from "./workloads.js";

const [libraryName, workloadName, state] = process.argv.slice(2);
const library = libraries[libraryName];
const lib = library.module && (await import(library.module));
const sink = new Int32Array(64);
const compile = (program) =>
  new Function("lib", "sink", "syntaxTree", `"use strict";${program(library)}`)(lib, sink, syntaxTree);

// In a real program a library serves many instances, names and callbacks, and V8 compiles its shared
// code for all of them. So unless the process is to be fresh, the library first does some other work.
const OTHER_WORK = [
  "a dozen hooks",
  "a dozen folds",
  "no subscriber",
  "async in series",
  "async in parallel",
  "subscribe, fire, unsubscribe",
  "once and fire",
  "new instance, two hooks",
];
for (const { needs, program } of state === "fresh" ? [] : OTHER_WORK.map((name) => workloads[name])) {
  // The timed program may have the same text as this one. The "other" prefix makes the texts differ, so that V8 does
  // not share compiled code between them.
  if (needs.every((form) => library[form])) await compile((forms) => `/* other */ ${program(forms)}`)(3000);
}

const run = compile(workloads[workloadName]?.program ?? memoryWorkloads[workloadName]);

const commands = {
  async time(count) {
    const start = performance.now();
    await run(count);
    return performance.now() - start;
  },
  async checksum(count) {
    sink.fill(0);
    await run(count);
    return sink.reduce((sum, value) => (Math.imul(sum, 31) + value) | 0, 0);
  },
  measureMemory(count) {
    run(100);
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    globalThis.held = run(count);
    globalThis.gc();
    // An array of instances spends eight bytes on each slot.
    return (process.memoryUsage().heapUsed - before) / count - (Array.isArray(globalThis.held) ? 8 : 0);
  },
};

process.on("message", async ([command, count]) => process.send(await commands[command](count)));
