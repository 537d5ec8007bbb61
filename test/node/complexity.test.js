// Checks that no scenario takes quadratic time, by counting the library's steps at two sizes.
import { describe, expect, it } from "vitest";
import * as groups from "../behaviour/large-scenarios.js";
import { stepsOf } from "./counted-library.js";

/** This must be well above the library's own thresholds. The largest is `MAX_SEARCHED`, which is 1,000. */
const SIZE = 4000;

/** Twice the input takes 2 times the steps in linear code, about 2.2 times in a sort, and 4 times in quadratic code. */
const MAX_GROWTH = 2.5;

describe("twice the input takes about twice the steps", () => {
  for (const [title, scenario] of Object.values(groups).flatMap(Object.entries)) {
    it(title, async () => {
      const steps = await stepsOf(scenario, SIZE);
      const stepsForTwice = await stepsOf(scenario, 2 * SIZE);
      expect(stepsForTwice / steps).toBeLessThan(MAX_GROWTH);
    });
  }
});
