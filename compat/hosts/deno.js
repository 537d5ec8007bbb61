// For `deno test`, whose sanitizers fail a test that leaves a timer behind.
/* global Deno */
import { features } from "./features.js";

for (const [name, feature] of Object.entries(features)) {
  Deno.test({ name, sanitizeOps: true, sanitizeResources: true }, async () => {
    const { call, stop } = feature(60_000);
    await Promise.all([call(0), call(5)]);
    await call(0);
    stop();
  });
}
