import { describe, expect, test } from "vitest";
import { workspace } from "../../support/cli.js";

const PETS = { "pets.ttl": ":Cat rdfs:subClassOf :Pet . :tom a :Cat ." };
const CONSTRUCT = ["query", "pets.ttl", "-e", "CONSTRUCT { ?x :is :kept } { ?x a :Pet }"];

describe("scops query with graph results", () => {
  test("writes N-Triples, and counts the triples", () => {
    expect(workspace(PETS).scops(CONSTRUCT)).toMatchObject({
      status: 0,
      stdout: "<http://example.org/tom> <http://example.org/is> <http://example.org/kept> .\n",
      stderr: expect.stringContaining("complete: 1 triple"),
    });
  });

  test("writes Turtle if asked", () => {
    expect(workspace(PETS).scops([...CONSTRUCT, "--format", "turtle"]).stdout).toContain(":tom :is :kept .\n");
  });

  test.each([
    [[...CONSTRUCT, "--format", "csv"], "csv cannot hold the results of CONSTRUCT"],
    [["query", "pets.ttl", "-e", "ASK {}", "-o", "answer.ttl"], "turtle cannot hold the results of ASK"],
  ])("refuses a format that does not fit the query", (args, message) => {
    expect(workspace(PETS).scops(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
