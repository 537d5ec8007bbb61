// The two `Hooks` classes. Mini is a subset of the main class, so a test that uses only its members runs on both.
import { Hooks as MainHooks } from "hookfold";
import { Hooks as MiniHooks } from "hookfold/mini";
import { describe } from "vitest";
import { modes } from "./modes.js";

/** Each entry point, with its class and the dispatch modes that the class supports. */
export const classes = [
  { entry: "hookfold", Hooks: MainHooks, modes },
  { entry: "hookfold/mini", Hooks: MiniHooks, modes: modes.filter(({ inMini }) => inMini) },
];

/** Declares a suite for each class. `body` receives the class and its dispatch modes. */
export function describeBothClasses(title, body) {
  for (const { entry, Hooks, modes } of classes) describe(`${title} (${entry})`, () => body(Hooks, modes));
}
