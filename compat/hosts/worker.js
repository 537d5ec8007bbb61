// For workerd, where a timer belongs to the request that set it, and the clock stands still while code runs.
import { keepers, outcomeOf } from "./keepers.js";

const shared = Object.fromEntries(Object.entries(keepers).map(([name, keeper]) => [name, keeper(300)]));

export default {
  async fetch({ url }) {
    const [, keeper, ms] = new URL(url).pathname.split("/");
    return new Response(await outcomeOf(shared[keeper].call(Number(ms))));
  },
};
