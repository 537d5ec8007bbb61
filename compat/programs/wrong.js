// Programs that a release took, and that are wrong: a pattern for their names, and the reason.
export const wrong = [];
