// Settings and helpers for the random tests. By default the tests use a fixed seed and few runs, so they are quick.
// `npm run test:long` sets FUZZ_RUNS, the number of runs, and then the seed is random.
const { FUZZ_RUNS } = process.env;

export const runs = FUZZ_RUNS ? { numRuns: Number(FUZZ_RUNS) } : { numRuns: 500, seed: 20_261_221 };
export const timeout = FUZZ_RUNS ? 0 : undefined;

/** Lets every promise reaction that is due run. */
export const drain = () => new Promise((resolve) => setImmediate(resolve));

/** Releases the scheduler's tasks one at a time, in the order that it picks. */
export async function releaseAll(scheduler) {
  await drain();
  while (scheduler.count()) {
    await scheduler.waitNext(1);
    await drain();
  }
}
