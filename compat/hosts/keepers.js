// What the programs of this folder share: the two ways to make a call under a deadline.
import { Hooks, Lifecycle, supervise } from "hookfold";

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Each sets a limit, and returns `call(ms)`, which takes that long, and `stop`. */
export const keepers = {
  supervise(timeout) {
    const hooks = new Hooks().on("job", work, { id: "p" });
    return { call: (ms) => hooks.execSerial("job", null, ms), stop: supervise(hooks, { timeout }) };
  },
  Lifecycle: (timeout) => ({
    async call(ms) {
      const app = new Lifecycle({ timeout }).add(ms, { id: "p", $onInit: work });
      await app.bootstrap();
      await app.stop();
    },
    stop() {},
  }),
};

async function work(ms) {
  if (ms > 0) await pause(ms);
}

export const outcomeOf = (call) =>
  call.then(
    () => "in time",
    (error) => (error.timedOut && error.id === "p" ? "timed out" : String(error)),
  );
