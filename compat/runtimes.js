// Runs test/behaviour against the packed package: on Node, Bun and Deno, after Babel's loose mode has rewritten
// the package, and in Chromium under a strict Content Security Policy.
import assert from "node:assert/strict";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { root, run, scratchFolder, unpackInto } from "../scripts/packed.js";
import { installNodes } from "./nodes.js";
import { recompile } from "./recompile.js";

const nodes = installNodes([20, 22, 24, 26]);
const project = scratchFolder();
unpackInto(project);

const suite = join(root, "test/behaviour");
const harness = join(root, "compat/harness.js");

/** Bundles the tests, followed by the `footer` code. The package stays external, so each runtime loads it itself. */
function bundle(outfile, footer, plugins = []) {
  const imports = readdirSync(suite)
    .filter((name) => name.includes(".test."))
    .map((name) => `import "./${name}";`);
  const contents = `${imports.join("\n")}\nimport { runTests } from "vitest";\nconst result = await runTests();\n${footer}`;
  return build({
    stdin: { contents, resolveDir: suite },
    outfile: join(project, outfile),
    bundle: true,
    format: "esm",
    target: "es2022",
    alias: { vitest: harness },
    external: ["hookfold"],
    // package.json declares `sideEffects: false`, which would make esbuild drop the imported test files.
    ignoreAnnotations: true,
    plugins,
  });
}

function check(label, { passed, failures }) {
  assert.deepEqual(failures, [], `${label}:\n${failures.join("\n")}`);
  assert.ok(passed > 1000, `${label} ran only ${passed} tests`);
  console.log(`${label}: ${passed} tests pass`);
}

await bundle("suite.mjs", "console.log(JSON.stringify(result));");
const tool = (path) => join(root, "compat/node_modules", path);
const runtimes = [
  ...nodes.map((program) => ["Node", program]),
  ["Bun", tool("@oven/bun-linux-x64/bin/bun")],
  [
    "Deno",
    tool("@deno/linux-x64-glibc/deno"),
    "run",
    "--no-remote",
    "--node-modules-dir=manual",
    "--allow-env",
  ],
];
process.env.DENO_NO_UPDATE_CHECK = "1";
for (const [name, program, ...args] of runtimes) {
  const [version] = run(project, program, "--version").match(/\d[\d.]+/);
  check(`${name} ${version}`, JSON.parse(run(project, program, ...args, "suite.mjs")));
}

const loose = scratchFolder();
unpackInto(loose);
const looseDist = join(loose, "node_modules/hookfold/dist");
for (const name of readdirSync(looseDist).filter((name) => name.endsWith(".js"))) {
  recompile(join(looseDist, name), ["@babel/preset-env", { loose: true, modules: false }]);
}
copyFileSync(join(project, "suite.mjs"), join(loose, "suite.mjs"));
check("After Babel's loose mode", JSON.parse(run(loose, "node", "suite.mjs")));

// An import map would be an inline script, which the policy forbids, so the imports are rewritten.
const toServedFiles = {
  name: "served",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^hookfold/ }, ({ path }) => ({
      path: `/node_modules/hookfold/dist/${path.split("/")[1] ?? "index"}.js`,
      external: true,
    })),
};
// The final `eval` must be the only violation. It proves that the policy is active and that violations are reported.
await bundle("page.js", `globalThis.result = result; try { (0, eval)("1"); } catch {}`, [toServedFiles]);

const dist = readdirSync(join(project, "node_modules/hookfold/dist")).map(
  (name) => `/node_modules/hookfold/dist/${name}`,
);
const server = createServer(({ url }, response) => {
  response.setHeader("content-security-policy", "script-src 'self'");
  const isScript = url === "/page.js" || dist.includes(url);
  response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
  response.end(
    isScript ? readFileSync(join(project, url)) : '<script type="module" src="/page.js"></script>',
  );
}).listen(0, "127.0.0.1");
await once(server, "listening");

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? run(root, "which", "chromium").trim(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
try {
  const page = await browser.newPage();
  const pageErrors = [];
  page.on("pageerror", (error) => pageErrors.push(error.message));
  const finished = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`The page did not finish. ${pageErrors}`)), 300_000).unref();
    const violations = [];
    page.exposeFunction("onViolation", (file, result) => {
      violations.push(file);
      if (result) resolve({ violations, result });
    });
  });
  await page.addInitScript(
    `addEventListener("securitypolicyviolation", (event) => onViolation(new URL(event.sourceFile).pathname, globalThis.result))`,
  );
  await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: "commit" });
  const { violations, result } = await finished;
  assert.deepEqual({ violations, pageErrors }, { violations: ["/page.js"], pageErrors: [] });
  check(`Chromium ${browser.version()}, with script-src 'self' and no violation by the package`, result);
} finally {
  await browser.close();
  server.close();
}
