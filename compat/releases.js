// The commits that count as released, oldest first. If a later fix has made one of a release's tests outdated, the
// test is listed under that release, with the reason. The current test suite checks the corrected behaviour.
//
// - `names` is a pattern for the full names of behaviour tests.
// - `file` and `line` identify one line of a type test.
// - `hangs` marks a test that must not be run.
const OLD_ITERATE_LIMIT = {
  names: /^iterate holds 10,000 by default/,
  hangs: true,
  reason: "It waits for a RangeError after 10,000 dispatches. The default limit is 1,000,000.",
};
const NO_REASON_GIVEN = {
  names: /^results execParallel names who failed and why, the first three of many/,
  reason:
    "It expects no reason for a thrown value that has no text. The message says that it is not an Error.",
};

export const releases = {
  "0bbd268": [
    OLD_ITERATE_LIMIT,
    {
      names: /^a mistake from untyped code \d+: says 'Hook "\$?\*"/,
      reason: "These messages named a hook that does not exist. They name the function.",
    },
    {
      names: /^results execParallel waits for all, then rejects/,
      reason: "It expects a message that does not name the callback. The message says who failed, and why.",
    },
    {
      names: /^Lifecycle refuses bad input/,
      reason: 'Its messages called "bootstrap" and "stop" hooks. They name the function.',
    },
    {
      names: /^Lifecycle runs all of the teardown despite failures/,
      reason: "It expects a message that does not name the callback. The message says who failed, and why.",
    },
    {
      names: /^profile includes async time in (exec|emit|a \w+ handle's exec)$/,
      reason: "Timing a promise that exec ignores turned a handled rejection into an unhandled one.",
    },
    {
      names: /^profile (has a row for each callback|times failures)/,
      reason: "Callbacks that share a hook and an id share a row, which has a pending column.",
    },
  ],
  "8ce19aa": [
    OLD_ITERATE_LIMIT,
    NO_REASON_GIVEN,
    {
      names: /^a provider is not a class that lacks new/,
      reason: "It expects a function that is no class to be refused, which broke right programs of 0bbd268.",
    },
    {
      file: "test-d/lifecycle.test-d.ts",
      line: "expectError(app.add(() => new Good()));",
      reason: "The same, in the types.",
    },
  ],
  "15f8d61": [OLD_ITERATE_LIMIT, NO_REASON_GIVEN],
  d3ca568: [
    OLD_ITERATE_LIMIT,
    NO_REASON_GIVEN,
    {
      names: /^shows the fields of a failure that has no text/,
      reason:
        "It expects a thrown object's fields in an error message, where they could leak secrets into logs.",
    },
    {
      names: /^a missed deadline lists each plugin and hook once/,
      reason: "It expects the same hook and id twice in HookError.pending.",
    },
    {
      names: /^an onError that emits the error throws what an error listener throws/,
      reason:
        "Its failing listener is a once listener. That is no longer subscribed, so the other listeners are called.",
    },
  ],
  d638167: [],
};

const commits = Object.keys(releases);

/** The releases from version 0.5 on. Their functions and instances must work with those of the current build. */
export const interoperable = commits.slice(commits.indexOf("d638167"));
