// Shared by the programs in this folder: each feature of the library that has a timeout, behind one interface.
import { Hooks, Lifecycle, supervise, waitFor } from "hookfold";

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Each function configures one feature with the given timeout, and returns `{ call, stop }`. `call(ms)` does `ms`
 * milliseconds of work, to which the timeout applies. `stop()` cleans up.
 */
export const features = {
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
  waitFor: (timeout) => ({
    call(ms) {
      const hooks = new Hooks();
      const done = waitFor(hooks, "done", { timeout });
      void work(ms).then(() => hooks.exec("done", null));
      return done;
    },
    stop() {},
  }),
};

async function work(ms) {
  if (ms > 0) await pause(ms);
}

const isTimeoutError = (error) => error.name === "TimeoutError" || (error.timedOut && error.id === "p");

export const outcomeOf = (call) =>
  call.then(
    () => "in time",
    (error) => (isTimeoutError(error) ? "timed out" : String(error)),
  );
