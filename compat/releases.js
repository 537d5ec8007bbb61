// The commits that count as released, oldest first. Each lists those of its own tests that a later fix has made
// outdated, with the reason. `names` is a pattern for the full names of behaviour tests. `file` and `line` identify
// one line of a type test. The current test suite checks the corrected behaviour.
export const releases = {
  "0bbd268": [
    {
      names: /^a mistake from untyped code \d+: says 'Hook "\$?\*"/,
      reason: "These messages named a hook that does not exist. They name the function.",
    },
    {
      names: /^results execParallel waits for all, then rejects/,
      reason: "It expects a message that names nobody. The message says who failed, and why.",
    },
    {
      names: /^Lifecycle refuses bad input/,
      reason: 'Its messages called "bootstrap" and "stop" hooks. They name the function.',
    },
    {
      names: /^Lifecycle runs all of the teardown despite failures/,
      reason: "It expects a message that names nobody. The message says who failed, and why.",
    },
    {
      names: /^profile includes async time in (exec|emit|a \w+ handle's exec)$/,
      reason: "Following a promise that exec ignores made unhandled rejections of handled ones.",
    },
    {
      names: /^profile (has a row for each callback|times failures)/,
      reason: "Callbacks that share a hook and an id share a row, which has a pending column.",
    },
  ],
  "8ce19aa": [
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
  "15f8d61": [],
  d3ca568: [],
};
