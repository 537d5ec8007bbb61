// Programs that a release took, and that are wrong: a pattern for their names, the reason, and the compiler if
// only one took them.
export const wrong = [
  {
    names: /^member of an? (pattern|index signature) \/ (literal|spread) name \/ .*c\.asyncExec/,
    reason: "The chain is declared to return a number, so its handlers take the promise from next for one.",
  },
  {
    names: /^intersection, optional \/ .*\(k, own\)$/,
    compiler: "5.4",
    reason: "The callback may be undefined, which is a TypeError at run time.",
  },
];
