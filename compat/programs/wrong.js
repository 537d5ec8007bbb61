// Programs that a release accepted although they are wrong, and that may therefore fail to compile. Each entry has a
// pattern for the programs' names and a reason. `compiler` limits an entry to one version of TypeScript. An entry
// with `withoutStrict` applies only when `strict` is off, and any other entry applies only when `strict` is on.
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
  {
    names: /^(async|generic hook) \/ generic key name \/ H\.subscribeMethods\(h, \{ \$a: \(n\) => n \}\)$/,
    withoutStrict: true,
    reason:
      "The method does not return what its hook declares. It compiled only because n was an implicit any.",
  },
];
