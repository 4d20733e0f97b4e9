import { describe, expect, it } from "vitest";
import { BUILT_COMMAND_LINE } from "../../bench/harness/project.js";
import { benchRunner } from "./run-bench.js";

const bench = benchRunner();

describe("npm run bench", () => {
  it("goes on without gringo, and ends with the target", () => {
    const { status, stdout } = bench({ env: { ...process.env, PATH: "" } });
    expect(stdout).toContain("ok       Oxigraph holds 2 triples of 2 distinct asserted ones");
    expect(stdout).toContain("skipped  gringo is not installed");
    expect(stdout).toMatch(/Oxigraph's load is [\d.]+ .*\n.* peak memory in MB is [\d.]+ .*\n$/);
    expect(status).toBe(0);
  });

  it("fails if a query is incomplete", () => {
    const report = { complete: false, queries: [{ name: "owls", complete: false }] };
    const { status, stdout } = bench({ report, args: ["--without", "gringo", "oxigraph"] });
    expect(stdout).toContain("FAILED   scops query does not report complete: owls");
    expect(status).toBe(1);
  });

  it.each([
    ["queries", "ok       the row counts agree"],
    ["reopen", "gives the 2 rows of a fresh run"],
    ["update", "ok       each copy gets the original's classes"],
  ])("runs %s on the built package, and ends with the target", (benchmark, check) => {
    const { status, stdout } = bench({ benchmark, args: ["--scops", BUILT_COMMAND_LINE] });
    expect(stdout).toContain(check);
    expect(stdout).toMatch(/\(target .*: (met|missed)\)\.\n$/);
    expect(status).toBe(0);
  });

  it.each([
    [["--runs", "0"], 2, "Expected a whole number"],
    [["--universities", "1"], 2, "cannot be used with"],
    [["nothing"], 2, "Allowed choices are load"],
    [["--data", "absent.nt"], 1, "error: absent.nt: no such file"],
  ])("rejects %j", (args, expectedStatus, message) => {
    const { status, stderr } = bench({ args });
    expect(stderr).toContain(message);
    expect(status).toBe(expectedStatus);
  });
});
