// Correct programs that an early release accepted, and that a later release already rejected. They are known faults
// that have no fix yet. An entry never excuses a program that the last release accepts. `compiler` limits an entry
// to one version of TypeScript.
export const lost = [
  {
    names: /^override \/ generic payload \/ H\.Hooks \/ on \/ Parameters$/,
    reason: "CallbackFor is deferred for a union of names if the hooks' parameters are type parameters.",
  },
  {
    names: /^override \/ intersection \/ H\.Hooks \/ exec \/ delegate$/,
    reason: "For a generic Base & More, the compiler cannot infer This from a value of the type ThisArg.",
  },
  {
    names: /^override \/ any \/ H\.Hooks \/ alter \/ override \/ <K extends H\.FoldableName/,
    compiler: "5.4",
    reason: "This compiler does not see that every name in NameAmong is a FoldableName<any>.",
  },
];
