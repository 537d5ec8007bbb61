// Runs official Rollup plugins, unchanged, on the host in rollup-host.js, and compares the results with Rollup's.
import assert from "node:assert/strict";
import { realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import json from "@rollup/plugin-json";
import replace from "@rollup/plugin-replace";
import virtual from "@rollup/plugin-virtual";
import { HookError } from "hookfold";
import { rollup } from "rollup";
import { scratchFolder } from "../scripts/packed.js";
import { Host } from "./rollup-host.js";

const folder = realpathSync(scratchFolder());
const files = {
  "main.js":
    'import data from "./data.json";\nimport env from "env";\nimport "./plain.js";\nlog(data, env, VERSION);\n',
  "plain.js": 'import "./data.json";\nlog("untouched");\n',
  // This file is valid JSON only after `replace` has run, so the test fails if the plugins run in the wrong order.
  "data.json": '{ "version": VERSION, "tags": ["a", "b"], "not a name": null }',
  "broken.json": '{ "version": ',
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

const pluginsFor = (file, options = { preventAssignment: true }) => [
  virtual({ entry: `import ${JSON.stringify(join(folder, file))};`, env: 'export default "test";' }),
  replace({ ...options, values: { VERSION: '"1.2.3"' } }),
  json(),
];

async function buildWithRollup(plugins) {
  const [modules, warnings] = [{}, []];
  const recorder = { name: "recorder", moduleParsed: ({ id, code }) => void (modules[id] = code) };
  const bundle = await rollup({
    input: "entry",
    plugins: [...plugins, recorder],
    onwarn: ({ message }) => warnings.push(message),
  });
  await bundle.close();
  return { modules, warnings };
}

test("each module gets the same code as from Rollup", async () => {
  const modules = await new Host(pluginsFor("main.js")).build("entry");
  assert.deepEqual(modules, (await buildWithRollup(pluginsFor("main.js"))).modules);
  assert.equal(Object.keys(modules).length, 5);
  assert.match(modules[join(folder, "data.json")], /export var version = "1.2.3"/);
});

test("a plugin's warning reaches the host through `this`", async () => {
  const host = new Host(pluginsFor("plain.js", {}));
  await host.build("entry");
  const { warnings } = await buildWithRollup(pluginsFor("plain.js", {}));
  assert.equal(host.warnings.length, 1);
  assert.ok(warnings[0].endsWith(host.warnings[0]));
});

test("the error for invalid JSON names the plugin and the hook, as Rollup does", async () => {
  await assert.rejects(buildWithRollup(pluginsFor("broken.json")), { plugin: "json", hook: "transform" });
  const error = await new Host(pluginsFor("broken.json")).build("entry").catch((error) => error);
  assert.ok(error instanceof HookError);
  assert.equal(error.message, 'Hook "transform": "json" failed: Could not parse JSON file');
  assert.deepEqual([error.id, error.hook, error.cause.cause.name], ["json", "transform", "SyntaxError"]);
});
