// Times libraries against each other. Each runs in its own process, and the processes take turns in short slices, so
// that a change in the machine's speed affects them all equally.
import { fork, spawnSync } from "node:child_process";
import { geometricMean } from "./report.js";
import { workloads } from "./workloads.js";

const SLICE_MS = 15;
const WARM_UP_MS = 400;

function startWorker(library, workload, state) {
  const child = fork(new URL("worker.js", import.meta.url), [library, workload, state], {
    execArgv: [...process.execArgv, "--expose-gc"],
  });
  const ask = (...message) =>
    new Promise((resolve, reject) => {
      const fail = () => reject(new Error(`${library} failed on "${workload}"`));
      child.once("exit", fail).once("message", (answer) => {
        child.off("exit", fail);
        resolve(answer);
      });
      child.send(message);
    });
  // Cores of one machine can differ in speed, so all workers are timed on the same one. `taskset` pins only the
  // worker's main thread to that core. If `taskset` is not installed, nothing is pinned.
  const pin = () => spawnSync("taskset", ["--pid", "--cpu-list", "0", String(child.pid)]);
  return { ask, pin, stop: () => child.kill() };
}

/** Warms a worker up, and returns the number of iterations that takes about one slice. */
async function calibrate({ ask }) {
  let count = 1;
  for (let spent = 0; spent < WARM_UP_MS;) {
    const ms = await ask("time", count);
    spent += ms + 1;
    count = Math.max(1, Math.round(count * Math.min(4, SLICE_MS / ms)));
  }
  return count;
}

/**
 * Times each contestant, which is a pair `[library, workload]`. Returns an array for each contestant, with the
 * nanoseconds per operation of every round. Throws if two contestants on one workload have different checksums.
 */
export async function race(contestants, rounds, state) {
  const workers = contestants.map(([library, workload]) => startWorker(library, workload, state));
  try {
    const counts = [];
    for (const worker of workers) {
      counts.push(await calibrate(worker));
      worker.pin();
    }
    const times = workers.map(() => []);
    for (let round = 0; round < rounds; round++) {
      for (let turn = 0; turn < workers.length; turn++) {
        const index = (round + turn) % workers.length;
        const ms = await workers[index].ask("time", counts[index]);
        times[index].push((ms * 1e6) / counts[index] / (workloads[contestants[index][1]].operations ?? 1));
      }
    }
    const checksums = new Map();
    for (const [index, [library, workload]] of contestants.entries()) {
      const checksum = await workers[index].ask("checksum", workloads[workload].checkCount ?? 1000);
      if (!checksums.has(workload)) checksums.set(workload, checksum);
      if (!checksum || checksum !== checksums.get(workload)) {
        throw new Error(`${library} did different work from the others on "${workload}"`);
      }
    }
    return times;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

/** Runs one of `memoryWorkloads`, and returns the heap bytes per instance or subscription that it creates. */
export async function measureMemory(library, memoryWorkload) {
  const worker = startWorker(library, memoryWorkload, "fresh");
  try {
    return Math.round(await worker.ask("measureMemory", 50_000));
  } finally {
    worker.stop();
  }
}

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];

/** The ratio of two contestants' times, taken round by round so that the machine's drift cancels. */
export function ratioOf(times, otherTimes) {
  const ratios = times.map((time, round) => time / otherTimes[round]);
  return { median: quantile(ratios, 0.5), low: quantile(ratios, 0.25), high: quantile(ratios, 0.75) };
}

/**
 * Returns one time for each contestant of a race, corrected for changes in the machine's speed. A plain median could
 * come from a slow period for one contestant and from a fast period for another. So each time is first divided by the
 * geometric mean of its round, and the median of those ratios is scaled back to a typical round.
 */
export function typicalTimes(raced) {
  const roundMeans = raced[0].map((_, round) => geometricMean(raced.map((times) => times[round])));
  return raced.map((times) => ratioOf(times, roundMeans).median * quantile(roundMeans, 0.5));
}
