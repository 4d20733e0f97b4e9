import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { figuresOf } from "../../bench/benchmarks/load.js";
import { drawChart } from "../../bench/harness/chart.js";
import { compareFactCounts, countFacts } from "../../bench/harness/fact-counts.js";
import { verdictOn } from "../../bench/harness/figure.js";
import { measureInTurn } from "../../bench/harness/measure.js";
import { countDistinctTriples } from "../../bench/harness/triples.js";

const directory = mkdtempSync(join(tmpdir(), "scops-test-"));
afterAll(() => rmSync(directory, { recursive: true }));

function turtleFile(text) {
  const file = join(directory, "input.ttl");
  writeFileSync(file, `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n${text}`);
  return file;
}

describe("counting", () => {
  it("counts class and property assertions, but no axioms", async () => {
    const file = turtleFile(`:A a owl:Class . :x a :A, [] ; :has-part :y, "y" ; owl:sameAs :z . :y a :A .`);
    expect(Object.fromEntries(await countFacts(file))).toEqual({ cA: 2, phas_part: 2 });
  });

  it("tells triples apart by their terms", async () => {
    const file = turtleFile(`:x :p :y, :y, "http://example.org/y", "1", "1"@en, 1 ; :q :y . :y :p :x .`);
    expect(await countDistinctTriples(file)).toBe(7);
  });

  it("names the file and the line of a syntax error", async () => {
    await expect(countFacts(turtleFile(":x :p ."))).rejects.toThrow(/input\.ttl: .* line 2/);
  });

  it("names the predicates that differ, even when the totals agree", () => {
    const counts = (entries) => new Map(Object.entries(entries));
    expect(compareFactCounts(counts({ cA: 2, cB: 1 }), counts({ cA: 1, cB: 1, pr: 1 }))).toEqual({
      kind: "failed",
      message: "the fact counts differ: Scops 3, gringo 3\ncA: Scops 2, gringo 1\npr: Scops 0, gringo 1",
    });
  });
});

describe("measuring", () => {
  it("runs contenders in turn, and gives the median time and the highest peak", async () => {
    const order = [];
    const contender = (label, times) => ({
      label,
      async run() {
        order.push(label);
        const seconds = times.shift();
        return { seconds, peakBytes: seconds * 10 };
      },
    });
    const results = await measureInTurn([contender("a", [10, 1, 2]), contender("b", [3, 5, 4])], 3, () => {});
    expect(order.join("")).toBe("ababab");
    expect([...results.values()]).toEqual([
      { seconds: 2, peakBytes: 100 },
      { seconds: 4, peakBytes: 50 },
    ]);
  });

  it("judges time and memory separately", () => {
    expect(verdictOn(figuresOf({ seconds: 2, peakBytes: 301e6 }, { seconds: 8, peakBytes: 600e6 }))).toBe(
      "Load, reason, query: time / Oxigraph's load is 0.25 (target at most 0.25: met).\n" +
        "Load, reason, query: peak memory in MB is 301 (target at most 300: missed).",
    );
  });

  it("draws a win to the right of the target and a loss to the left, with labels as text", () => {
    const chart = drawChart(
      [
        { label: "a < b & c", value: 10, bound: "at least", target: 5 },
        { label: "slow", value: 6, bound: "at most", target: 3 },
      ],
      "a machine",
    );
    const bars = [...chart.matchAll(/<rect x="(\d+)" y="\d+" width="(\d+)"/g)];
    const [[winX, winWidth], [lossX, lossWidth]] = bars.map(([, x, width]) => [Number(x), Number(width)]);
    expect([lossX + lossWidth, lossWidth]).toEqual([winX, winWidth]);
    expect(chart).toContain(">a &lt; b &amp; c<");
  });
});
