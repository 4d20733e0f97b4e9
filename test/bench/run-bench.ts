import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll } from "vitest";
import { projectPath } from "../../bench/harness/project.js";

export const isA = (name, className) =>
  `<http://example.org/${name}> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://example.org/${className}> .\n`;

/** Gives a function that runs the compiled benchmark on tiny files, with a stand-in for Scops that writes what it is told. */
export function benchRunner() {
  const directory = mkdtempSync(join(tmpdir(), "scops-test-"));
  afterAll(() => rmSync(directory, { recursive: true }));
  beforeAll(() => {
    execFileSync(process.execPath, [
      projectPath("node_modules/typescript/bin/tsc"),
      "-p",
      projectPath("bench"),
      "--noCheck",
    ]);
  }, 120_000);

  const file = (name, content) => {
    writeFileSync(join(directory, name), content);
    return join(directory, name);
  };
  return ({ benchmark = "load", report = { complete: true }, triples = "", env = process.env, args = [] } = {}) => {
    const standIn = `
      const write = (flag, text) => {
        const at = process.argv.indexOf(flag);
        if (at >= 0) require("node:fs").writeFileSync(process.argv[at + 1], text);
      };
      write("--report", ${JSON.stringify(JSON.stringify(report))});
      write("-o", ${JSON.stringify(triples)});`;
    file("owls.rq", "SELECT * { ?owl a <http://example.org/Owl> }");
    const options = Object.entries({
      "--scops": file("scops.cjs", standIn),
      "--ontology": file("ontology.ttl", isA("a", "Owl")),
      "--data": file("data.nt.gz", gzipSync(isA("b", "Owl") + isA("b", "Owl") + isA("c", "Bird"))),
      "--rules": file("rules.lp", "cBird(X) :- cOwl(X)."),
      "--queries": directory,
      "--runs": "1",
    }).flat();
    return spawnSync(process.execPath, [projectPath("bench/dist/main.js"), benchmark, ...options, ...args], {
      env,
      encoding: "utf8",
    });
  };
}
