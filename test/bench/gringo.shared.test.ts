import { describe, expect, it } from "vitest";
import { benchRunner, isA } from "./run-bench.js";

const bench = benchRunner();

describe("npm run bench beside gringo", () => {
  const asserted = isA("a", "Owl") + isA("b", "Owl") + isA("c", "Bird");

  it("accepts the right materialisation, the ontology's own assertions included", () => {
    const { status, stdout } = bench({ triples: asserted + isA("a", "Bird") + isA("b", "Bird") });
    expect(stdout).toContain("ok       Scops and gringo agree on 5 facts in 2 predicates");
    expect(status).toBe(0);
  });

  it("fails on a missing fact, and names its predicate", () => {
    const { status, stdout } = bench({ triples: asserted + isA("a", "Bird") });
    expect(stdout).toContain("cBird: Scops 2, gringo 3");
    expect(status).toBe(1);
  });
});
