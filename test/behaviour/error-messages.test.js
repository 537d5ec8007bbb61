// What an error message says about the value that a callback threw.
import { Hooks, Lifecycle, supervise } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { failureOf, throwing } from "./helpers.js";

const NOT_AN_ERROR = "it threw a value that is not an Error";
const BAD_PATH = "[object Object] is not a valid path";
const LONG = "x".repeat(5000);
const SHORTENED = `${"x".repeat(200)}...`;

class Failure {
  code = 7;
}

/** Like the ErrorEvent of ws and of browsers, it has a message but no enumerable field. */
class ErrorEvent {
  get message() {
    return "connection refused";
  }
}

const thrownValues = {
  "an Error": [new Error("disk full"), "disk full"],
  "a long Error": [new Error(LONG), LONG],
  "an Error whose message is an object": [
    Object.assign(new RangeError(), { message: { a: 1 } }),
    "RangeError: [object Object]",
  ],
  "an object with a secret": [{ status: 401, headers: { authorization: "Bearer x" } }, NOT_AN_ERROR],
  "an object whose message is an object": [{ message: { authorization: "Bearer x" } }, NOT_AN_ERROR],
  "an object that holds many bytes": [{ body: new Uint8Array(100_000) }, NOT_AN_ERROR],
  "an instance of a class": [new Failure(), NOT_AN_ERROR],
  "a Map": [new Map(), NOT_AN_ERROR],
  "an object with no prototype": [Object.create(null), NOT_AN_ERROR],
  "an object with a message": [{ message: "denied", token: "x" }, "denied"],
  "an object whose message is a list": [{ message: ["name is required"], token: "x" }, "name is required"],
  "an object whose message is a number": [{ message: 404, token: "x" }, "404"],
  "an object whose message is an Error": [{ message: new RangeError("too far") }, "too far"],
  "an object whose message is a list of objects": [{ message: [{ token: "x" }, {}] }, NOT_AN_ERROR],
  "an object whose message is a function": [{ message: () => "secret" }, NOT_AN_ERROR],
  "an object with its own text, and a message that has none": [
    { message: Object.create(null), toString: () => "code 7" },
    "code 7",
  ],
  "a string that starts like an object's default text": [BAD_PATH, BAD_PATH],
  "an object whose own text starts like the default text": [{ toString: () => BAD_PATH }, BAD_PATH],
  "a string that equals an object's default text": ["[object Object]", "[object Object]"],
  "an object with its own text, and a message that is a number": [
    { message: 0, toString: () => "code 7" },
    "code 7",
  ],
  "an object whose message is binary data": [{ message: new Uint8Array([1, 2]) }, NOT_AN_ERROR],
  "an object whose message is an empty list": [{ message: [] }, NOT_AN_ERROR],
  "a list that starts with an object": [[{ field: "name" }, "too short"], NOT_AN_ERROR],
  "an ErrorEvent": [new ErrorEvent(), "connection refused"],
  "an object with its own text": [{ toString: () => "code 7" }, "code 7"],
  "an object with a long message": [{ message: LONG }, SHORTENED],
  "a long string": [LONG, SHORTENED],
  "a symbol": [Symbol("stop"), "Symbol(stop)"],
  null: [null, "null"],
};

for (const [label, [value, text]] of Object.entries(thrownValues)) {
  describe(`when a callback throws ${label}`, () => {
    const failingHooks = () => new Hooks().on("x", throwing(value), { id: "p" });

    it("a HookError describes the value in its message, and keeps the value as its cause", async () => {
      const hooks = failingHooks();
      supervise(hooks);
      const { error } = await failureOf(() => hooks.exec("x", null));
      expect(error.message).toBe(`Hook "x": "p" failed: ${text}`);
      expect(error.cause).toBe(value);
    });

    it("the AggregateError of execParallel describes the value in its message", async () => {
      const { error } = await failureOf(() => failingHooks().execParallel("x", null));
      expect(error.message).toBe(`Hook "x": "p" failed: ${text}`);
    });

    it("the error from Lifecycle.stop describes the value in its message", async () => {
      const { error } = await failureOf(() => new Lifecycle().stop({ drain: throwing(value) }));
      expect(error.message).toBe(`Lifecycle: stop() failed: "drain" failed: ${text}`);
    });
  });
}

it("execParallel leaves the reason out of its message if reading the Error's message throws", async () => {
  const unreadable = Object.defineProperty(new Error(), "message", { get: throwing("no") });
  const hooks = new Hooks().on("x", throwing(unreadable), { id: "p" });
  expect((await failureOf(() => hooks.execParallel("x", null))).error.message).toBe('Hook "x": "p" failed');
});

describe('an unhandled "error" event that is not an Error', () => {
  for (const [label, value, text] of [
    ["the message of an ErrorEvent", new ErrorEvent(), "connection refused"],
    ["the message of a plain object", { message: "denied", token: "x" }, "denied"],
    ["the fields of an object that has no message", new Failure(), '{"code":7}'],
    ["the start of a long string", LONG, `'${SHORTENED}'`],
    ["the start of long fields", { a: LONG }, `{"a":"${"x".repeat(194)}...`],
  ]) {
    it(`throws an error whose message shows ${label}`, async () => {
      const { error } = await failureOf(() => new EventEmitter().emit("error", value));
      expect([error.message, error.context]).toEqual([`Unhandled error. (${text})`, value]);
    });
  }
});
