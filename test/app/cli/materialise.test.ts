import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";

const FILES = { "a.trig": ":p rdfs:subPropertyOf :q . :g { :a :p :b . :b owl:sameAs :c }" };
const short = (text) =>
  text
    .replace(/<[^>]*[/#](\w+)>/g, "$1")
    .split(" .\n")
    .filter(Boolean)
    .sort();
const INFERRED = ["a p c", "a q b", "a q c", "c sameAs b"];

test("writes the union of all graphs and the inferences, without tautologies", () => {
  const { stdout, stderr } = workspace(FILES).scops(["materialise", "a.trig"]);
  expect(short(stdout)).toEqual([...INFERRED, "a p b", "b sameAs c", "p subPropertyOf q"].sort());
  expect(stderr).toBe("complete: 7 triples (reasoning: rl)\n");
});

test("--inferred-only leaves out what is asserted", () => {
  expect(short(workspace(FILES).scops(["materialize", "a.trig", "--inferred-only"]).stdout)).toEqual(INFERRED);
});

test("a syntax with graphs keeps asserted triples in theirs", () => {
  const box = workspace(FILES);
  box.scops(["materialise", "a.trig", "-o", "all.nq.gz"]);
  const text = gunzipSync(readFileSync(box.path("all.nq.gz"))).toString();
  expect(short(text)).toEqual([...INFERRED, "a p b g", "b sameAs c g", "p subPropertyOf q"].sort());
});

test.each(["all.ttl", "all.rdf"])("%s reads back as the same triples", (name) => {
  const box = workspace(FILES);
  box.scops(["materialise", "a.trig", "-o", name]);
  const again = box.scops(["materialise", name, "--reasoning", "none"]).stdout;
  expect(short(again)).toEqual(short(box.scops(["materialise", "a.trig"]).stdout));
});

test("a failure leaves an existing output file as it was", () => {
  const box = workspace({ "a.nt": '<urn:a> <urn:p#q> "\\u0001" .', "out.rdf": "precious" });
  expect(box.scops(["materialise", "a.nt", "-o", "out.rdf"]).status).toBe(1);
  expect(box.read("out.rdf")).toBe("precious");
});
