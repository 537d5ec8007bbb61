// Generates programs that replace a method on an instance, as a mock or a patch does, and use the callback that the
// replacement receives. It has no annotations, so each program depends on the parameter type that the library declares.
import { CLASSES } from "./overrides.js";

const METHODS = { "H.Hooks": ["on", "unsubscribe"], "E.EventEmitter": ["on"] };

const USES = [
  "callback.name",
  "callback(1)",
  "callback.call(null)",
  "type Args = Parameters<typeof callback>",
  "callback satisfies (...args: any[]) => any",
];

/** Not all of these compile. Those that compile on a release must keep compiling. */
export const patches = CLASSES.flatMap(({ type, maps }) =>
  Object.entries(maps).flatMap(([kind, [map, parameter = "M"]]) =>
    METHODS[type].flatMap((method) =>
      USES.map((use) => ({
        name: `patch / ${kind} / ${type} / ${method} / ${use}`,
        call: `patch / ${type} / ${method} / ${use}`,
        code: `(<${parameter},>(source: ${type}<${map}>) => { source.${method} = (name, callback) => { ${use}; throw name; }; });`,
      })),
    ),
  ),
);
