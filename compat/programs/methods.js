// Lists every public method of `Hooks` and `EventEmitter`, with the signatures that a user might write for it.
// overrides.js turns these into programs. `DEF` stands for the class's map, and `K` is the type of the name.
import assert from "node:assert/strict";
import { EventEmitter } from "../../dist/events.js";
import { Hooks } from "../../dist/index.js";

/** Returns one parameter list for each of `types`, in which that type replaces the word `TYPE`. */
const varying = (parameters, types) =>
  types.map((type) => parameters.map((parameter) => parameter.replace("TYPE", type)));

// In each of the following lists, the first parameter list is the one that users write most often.
const NOTHING = [[]];
const NAME = [["name: K"], ["name: keyof DEF"]];

const CALLBACK = [
  ...varying(
    ["name: K", "callback: TYPE"],
    [
      "DEF[K]",
      "H.CallbackFor<DEF, K>",
      "(...args: H.HookArgs<DEF, K>) => H.HookResult<DEF, K>",
      "(...args: H.HookArgs<DEF, K>) => void",
      "(...args: any[]) => any",
    ],
  ),
  ["name: keyof DEF", "callback: DEF[keyof DEF]"],
];

const DISPATCH = [
  ...varying(
    ["name: K", "thisArg: unknown", "...args: TYPE"],
    ["H.HookArgs<DEF, K>", "Parameters<DEF[K]>", "any[]"],
  ),
  ...varying(
    ["name: K", "thisArg: TYPE", "...args: H.HookArgs<DEF, K>"],
    ["any", "object | null", "This", "H.ThisArg<DEF, K, This>"],
  ),
  ["name: K", "thisArg: H.ThisArg<DEF, K, This>", "...args: H.ArgumentsAfter<DEF, K, This, number>"],
];

const FOLD = [
  ["name: K", "value: H.FoldValue<DEF, K>", "rest: H.FoldRest<DEF, K>"],
  ["name: any", "value: any", "...more: any[]"],
];

const LISTENER = [
  ...varying(
    ["name: K", "listener: TYPE"],
    [
      "E.EventListener<DEF, K>",
      "DEF[K]",
      "H.CallbackFor<DEF, K>",
      "(...args: E.EventArgs<DEF, K>) => void",
      "(...args: DEF[K]) => void",
      "(...args: any[]) => void",
    ],
  ),
  ...varying(["name: TYPE", "listener: (...args: any[]) => any"], ["keyof DEF", "string | symbol"]),
];

const EMIT = [
  ...varying(
    ["name: K", "...args: TYPE"],
    [
      "E.EventArgs<DEF, K>",
      "H.HookArgs<E.EventDef<DEF>, K>",
      "Parameters<E.EventListener<DEF, K>>",
      "Parameters<DEF[K]>",
      "DEF[K]",
      "any[]",
    ],
  ),
  ...varying(["name: TYPE", "...args: any[]"], ["keyof DEF", "string | symbol"]),
];

const RESULT = "Awaited<H.HookResult<DEF, K>>";

// Each method is described by these fields:
//
// - `lists` and `result` are its parameter lists and its result type.
// - `thorough` combines it with every map and every parameter list. A method without this field is simple, or declares
//   its parameters in the same way as a method that has the field. To save time, it gets fewer combinations.
// - `names` is the type of the names that it accepts, if it does not accept all names.
// - `overload` is a second signature, which an override has to declare too.
// - `unsupported` lists the forms in overrides.js that no release accepts for this method.
export const HOOKS_METHODS = {
  on: { lists: CALLBACK, result: "this", thorough: true },
  once: { lists: CALLBACK, result: "this" },
  subscribe: { lists: CALLBACK, result: "H.Subscription" },
  unsubscribe: { lists: CALLBACK, result: "boolean", thorough: true },
  off: {
    lists: CALLBACK,
    result: "this",
    overload: "(ref: object): this",
    unsupported: ["Parameters", "delegate"],
  },
  unsubscribeAll: { lists: NAME, result: "boolean" },
  destroy: { lists: NOTHING, result: "void" },
  hasSubscriber: { lists: NAME, result: "boolean" },
  getHookCallbacks: { lists: NAME, result: "DEF[K][] | undefined" },
  getHooksMap: { lists: NOTHING, result: "any", unsupported: ["bound", "delegate"] },
  exec: { lists: DISPATCH, result: "this", thorough: true },
  emit: { lists: DISPATCH, result: "this" },
  execAsync: { lists: DISPATCH, result: `Promise<${RESULT}>[]` },
  emitAsync: { lists: DISPATCH, result: `Promise<${RESULT}>[]` },
  execSerial: { lists: DISPATCH, result: `Promise<${RESULT}[]>` },
  execParallel: { lists: DISPATCH, result: `Promise<${RESULT}[]>` },
  alter: {
    lists: FOLD,
    result: "any",
    names: "H.FoldableName<DEF>",
    thorough: true,
    unsupported: ["Parameters"],
  },
  alterAsync: {
    lists: FOLD,
    result: "Promise<any>",
    names: "H.AsyncFoldableName<DEF>",
    unsupported: ["Parameters", "delegate"],
  },
  bail: {
    lists: [...DISPATCH, ["name: any", "thisArg: any", "...args: any[]"]],
    result: "H.HookResult<DEF, K> | undefined",
    names: "H.SyncName<DEF>",
    unsupported: ["Parameters"],
  },
  bailAsync: { lists: DISPATCH, result: `Promise<${RESULT} | undefined>` },
};

export const EMITTER_METHODS = {
  emit: { lists: EMIT, result: "boolean", thorough: true },
  on: { lists: LISTENER, result: "this", thorough: true },
  once: { lists: LISTENER, result: "this" },
  addListener: { lists: LISTENER, result: "this" },
  prependListener: { lists: LISTENER, result: "this" },
  prependOnceListener: { lists: LISTENER, result: "this" },
  off: { lists: LISTENER, result: "this" },
  removeListener: { lists: LISTENER, result: "this" },
  removeAllListeners: { lists: [["name?: K"], ["name?: keyof DEF"]], result: "this" },
  listeners: { lists: NAME, result: "any[]" },
  rawListeners: { lists: NAME, result: "any[]" },
  listenerCount: { lists: [["name: K", "listener?: E.EventListener<DEF, K>"], ...NAME], result: "number" },
  eventNames: { lists: NOTHING, result: "any[]" },
  setMaxListeners: { lists: [["limit: number"]], result: "this" },
  getMaxListeners: { lists: NOTHING, result: "number" },
};

function checkComplete(type, listed, undeclared = []) {
  const missing = Object.entries(Object.getOwnPropertyDescriptors(type.prototype))
    .filter(([name, { value }]) => typeof value === "function" && name !== "constructor")
    .map(([name]) => name)
    .filter((name) => !Object.hasOwn(listed, name) && !undeclared.includes(name));
  assert.deepEqual(missing, [], `programs/methods.js lacks these methods of ${type.name}: ${missing}`);
}

// `Hooks` has `removeListener` only for Node's helpers, and leaves it out of the declarations.
checkComplete(Hooks, HOOKS_METHODS, ["removeListener"]);
checkComplete(EventEmitter, EMITTER_METHODS);
