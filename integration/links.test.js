// Checks that every relative link in README.md, CONTRIBUTING.md and docs/ leads to an existing file and heading.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root, scratchFolder } from "../scripts/packed.js";

const readWithoutCodeBlocks = (path) => readFileSync(path, "utf8").replace(/^ *```[^]*?^ *```/gm, "");

/** The anchors that GitHub gives to a page's headings. A repeated heading gets the suffix -1, then -2, and so on. */
function anchorsOf(path) {
  const counts = new Map();
  return [...readWithoutCodeBlocks(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) => {
    const anchor = heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    const count = counts.get(anchor) ?? 0;
    counts.set(anchor, count + 1);
    return count ? `${anchor}-${count}` : anchor;
  });
}

/** The targets of a page's `[text](target)` and `[label]: target` links, except those that have a URL scheme. */
function relativeLinksOf(path) {
  const text = readWithoutCodeBlocks(path).replace(/(`+)[^\n]*?\1/g, "code");
  return [...text.matchAll(/(?:\]\(|^\[[^\]\n]+\]: +)([^\s)]+)/gm)]
    .map(([, target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target));
}

function brokenLinksOf(path) {
  return relativeLinksOf(path).filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(path), file) : path;
    if (!existsSync(target)) return true;
    return anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor);
  });
}

test("the check reports missing files and headings, and ignores code and URLs", () => {
  const page = join(scratchFolder(), "page.md");
  const lines = [
    "# The `once` function",
    "## Options",
    "## Options",
    "[a](#the-once-function) [`b`](page.md#options-1) [c](https://example.com/gone) `list[0](argument)`",
    "[d](gone.md) [e](#options-2) [f](page.md#comment)",
    "```sh\n# comment\n[g](in-code.md)\n```",
    "[label]: also-gone.md",
  ];
  writeFileSync(page, lines.join("\n"));
  assert.deepEqual(brokenLinksOf(page), ["gone.md", "#options-2", "page.md#comment", "also-gone.md"]);
});

const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
for (const page of ["README.md", "CONTRIBUTING.md", ...docs.map((name) => `docs/${name}`)]) {
  test(`${page} has no broken link`, () => assert.deepEqual(brokenLinksOf(join(root, page)), []));
}
