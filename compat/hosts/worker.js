// For workerd, where a timer belongs to the request that set it, and the clock stands still while code runs.
import { features, outcomeOf } from "./features.js";

const shared = Object.fromEntries(Object.entries(features).map(([name, feature]) => [name, feature(300)]));

export default {
  async fetch({ url }) {
    const [, feature, ms] = new URL(url).pathname.split("/");
    return new Response(await outcomeOf(shared[feature].call(Number(ms))));
  },
};
