// Every dispatch mode behind one signature, `fire(hooks, name, thisArg, ...args)`, so that one test can run on all.
import * as library from "hookfold";

// Read the exports once. One test overflows the stack on purpose, and vitest's import getters return `undefined`
// when they overflow.
const { hookHandle, skipNullish, stepThrough } = library;

const handlesByInstance = new WeakMap();

/** Reuses one handle for each hook, with its methods copied once, to check that old handles see every change. */
function keptHandle(hooks, name) {
  if (!handlesByInstance.has(hooks)) handlesByInstance.set(hooks, new Map());
  const handles = handlesByInstance.get(hooks);
  if (!handles.has(name)) handles.set(name, { ...hookHandle(hooks, name) });
  return handles.get(name);
}

const byName =
  (method) =>
  (hooks, ...rest) =>
    hooks[method](...rest);
const fold =
  (method) =>
  (hooks, name, thisArg, value, ...rest) =>
    hooks[method](name, value, rest, thisArg);
const all =
  (method) =>
  (hooks, ...rest) =>
    Promise.all(hooks[method](...rest));

const handleModes = (label, handleOf) => [
  {
    label: `${label} exec`,
    reports: true,
    fire: (hooks, name, ...rest) => handleOf(hooks, name).exec(...rest),
  },
  {
    label: `${label} alter`,
    folds: true,
    fire: (hooks, name, thisArg, value, ...rest) => handleOf(hooks, name).alter(value, rest, thisArg),
  },
  {
    label: `${label} bail`,
    bails: true,
    fire: (hooks, name, ...rest) => handleOf(hooks, name).bail(...rest),
  },
];

const withSkipNullish = (mode) => ({
  ...mode,
  label: `skipNullish's ${mode.label}`,
  inMini: false,
  skips: true,
  fire: (hooks, ...rest) => mode.fire({ ...skipNullish(hooks) }, ...rest),
});

async function stepInSeries(...dispatch) {
  for (const { run } of stepThrough(...dispatch)) {
    const result = run();
    if (result?.then) await result;
  }
}

const methods = [
  { label: "exec", inMini: true, reports: true, fire: byName("exec") },
  { label: "emit", inMini: true, reports: true, fire: byName("emit") },
  { label: "alter", inMini: true, folds: true, fire: fold("alter") },
  { label: "bail", bails: true, fire: byName("bail") },
  { label: "execAsync", inMini: true, awaits: true, runsAll: true, fire: all("execAsync") },
  { label: "emitAsync", inMini: true, awaits: true, runsAll: true, fire: all("emitAsync") },
  { label: "execParallel", awaits: true, runsAll: true, aggregates: true, fire: byName("execParallel") },
  { label: "execSerial", awaits: true, serial: true, fire: byName("execSerial") },
  { label: "alterAsync", awaits: true, serial: true, folds: true, fire: fold("alterAsync") },
  { label: "bailAsync", awaits: true, serial: true, bails: true, fire: byName("bailAsync") },
];

/**
 * Each mode has a `label`, a `fire` function, and flags that describe its behaviour:
 * - `inMini`: `hookfold/mini` has this mode too.
 * - `reports`: callback errors go to `onError`, if the instance has one.
 * - `folds`: each result is passed to the next callback.
 * - `bails`: the first result ends the dispatch.
 * - `skips`: `null` and `undefined` results are ignored.
 * - `awaits`: `fire` returns a promise that waits for the callbacks.
 * - `serial`: each callback is awaited before the next is called.
 * - `runsAll`: every callback is called, even if an earlier one fails.
 * - `aggregates`: failures are collected in an AggregateError.
 */
export const modes = [
  ...methods,
  ...methods.filter(({ folds, bails }) => folds || bails).map(withSkipNullish),
  { label: "stepThrough", awaits: true, serial: true, fire: stepInSeries },
  ...handleModes("a new handle's", hookHandle),
  ...handleModes("a kept handle's", keptHandle),
];
