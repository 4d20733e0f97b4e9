import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../support/cli.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

/** The comment lines that end an example, if there are any, are what it prints. */
const examples = PAGES.filter((page) => page.endsWith(".md")).flatMap((page) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(?:ts|typescript)\n(.*?)^```/gms)].map(([, code], at) => ({
    name: `${basename(page, ".md")}-${at + 1}`,
    code,
    output: /(?:^\/\/ .*\n)+(?![^])/m.exec(code)?.[0].replace(/^\/\/ /gm, ""),
  })),
);

const project = mkdtempSync(join(tmpdir(), "scops-docs-"));
const node = (...args) => {
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
  return spawnSync(process.execPath, args, { cwd: project, encoding: "utf8", env });
};
let compilation;

beforeAll(() => {
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/scops"), "junction");
  for (const name of ["rdf-ext", "@types", "@rdfjs"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
  }
  for (const { name, code } of examples) writeFileSync(join(project, `${name}.mts`), code);
  const compilerOptions = {
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: ["node"],
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: false,
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  compilation = node(join(ROOT, "node_modules/typescript/bin/tsc"), "--listFiles");
}, 180_000);

afterAll(() => rmSync(project, { recursive: true }));

describe("the examples in the docs", () => {
  it("compile strictly against the built package, its declarations included", () => {
    expect(examples.length).toBeGreaterThan(3);
    expect(compilation.stdout.split("\n").filter((line) => line.includes("error TS"))).toEqual([]);
    expect(compilation.status).toBe(0);
  });

  it.each(examples)("$name prints what it says", ({ name, output }) => {
    const { status, stdout, stderr } = node(`${name}.mjs`);
    expect(stderr).toBe("");
    if (output !== undefined) expect(stdout).toBe(output);
    expect(status).toBe(0);
  });
});

describe("the package", () => {
  it("has declarations that need no development dependency", () => {
    const files = compilation.stdout.split(/\r?\n/).filter((file) => join(file).startsWith(join(ROOT, "dist")));
    const text = files.map((file) => readFileSync(file, "utf8")).join("\n");
    const packages = [...text.matchAll(/(?:from |import\()"(?!\.|node:)(.*?)"/g)].map(([, name]) => name);
    expect(new Set(packages)).toEqual(new Set(["@rdfjs/types"]));
  });

  it.runIf(process.features.require_module)("can be required, and exports only what is documented", () => {
    const { stdout, stderr } = node("-p", 'Object.keys(require("scops")).join(" ")');
    expect(stdout, stderr).toBe(
      "InconsistencyError InputError KnowledgeBase LimitError ScopsError convert minimise repair transform\n",
    );
  });

  it("has an example that lists the dishes with nuts", () => {
    const { stdout } = node(join(ROOT, "examples/library.js"), join(ROOT, "examples/menu"));
    expect(stdout).toContain("  Baklava\n  Princess cake\n  Waldorf salad\nThe list is proved complete.");
  });
});
