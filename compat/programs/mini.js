// Rewrites programs for the main entry so that they use the class from `hookfold/mini`.

/** The members, functions and types that mini lacks. */
const MAIN_ONLY = [
  /\b(bail|bailAsync|alterAsync|execSerial|execParallel|destroy|onError)\b/,
  /\b(createHook|hookHandle|waitFor|iterate|onAny|intercept|subscribeMethods|Lifecycle)\b/,
  /\bH\.([a-z]|HookSource|HooksOptions|HooksView|SubscribeOptions)/,
  /\b[ET]\./,
];

/** Whether the code uses the `Hooks` class, and only in ways that mini supports. */
export const fitsMini = (code) =>
  /\bHooks\b|\bh\./.test(code) && !MAIN_ONLY.some((pattern) => pattern.test(code));

/** Returns the same code with mini's class. The helper types are the same in both entries. */
export const withMini = (code) =>
  code
    .replace(
      "import { Hooks,",
      'import * as Mini from "hookfold/mini"; import { Hooks } from "hookfold/mini"; import {',
    )
    .replace(/\bH\.Hooks\b/g, "Mini.Hooks");
