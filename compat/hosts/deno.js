// For `deno test`, whose sanitizers fail a test that leaves a timer behind.
/* global Deno */
import { keepers } from "./keepers.js";

for (const [name, keeper] of Object.entries(keepers)) {
  Deno.test({ name, sanitizeOps: true, sanitizeResources: true }, async () => {
    const { call, stop } = keeper(60_000);
    await Promise.all([call(0), call(5)]);
    await call(0);
    stop();
  });
}
