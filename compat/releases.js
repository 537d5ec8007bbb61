// The commits that count as released. Under each are the tests of its own that a later correction has
// outdated: a pattern for their full names, and the reason. The present suite holds the right values.
export const releases = {
  "0bbd268": [],
};
