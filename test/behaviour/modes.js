// Every way to dispatch, behind one signature: fire(hooks, name, thisArg, ...args).
import * as library from "hookfold";

// Read once: the test runner's getters turn a stack overflow into `undefined`, and a test overflows it on purpose.
const { hookHandle, skipNullish, stepThrough } = library;

const kept = new WeakMap();

/** One handle for each hook, destructured once, so that it has to follow every change. */
function keptHandle(hooks, name) {
  if (!kept.has(hooks)) kept.set(hooks, new Map());
  const handles = kept.get(hooks);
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

const skipping = (mode) => ({
  ...mode,
  label: `skipNullish's ${mode.label}`,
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
  { label: "exec", reports: true, fire: byName("exec") },
  { label: "emit", reports: true, fire: byName("emit") },
  { label: "alter", folds: true, fire: fold("alter") },
  { label: "bail", bails: true, fire: byName("bail") },
  { label: "execAsync", awaits: true, runsAll: true, fire: all("execAsync") },
  { label: "emitAsync", awaits: true, runsAll: true, fire: all("emitAsync") },
  { label: "execParallel", awaits: true, runsAll: true, aggregates: true, fire: byName("execParallel") },
  { label: "execSerial", awaits: true, serial: true, fire: byName("execSerial") },
  { label: "alterAsync", awaits: true, serial: true, folds: true, fire: fold("alterAsync") },
  { label: "bailAsync", awaits: true, serial: true, bails: true, fire: byName("bailAsync") },
];

export const modes = [
  ...methods,
  ...methods.filter(({ folds, bails }) => folds || bails).map(skipping),
  { label: "stepThrough", awaits: true, serial: true, fire: stepInSeries },
  ...handleModes("a new handle's", hookHandle),
  ...handleModes("a kept handle's", keptHandle),
];
