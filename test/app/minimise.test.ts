import { expect, it } from "vitest";
import { minimise } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";

const document = (body: string) => `Prefix(:=<urn:test:>) Ontology(<urn:test> ${body})`;
const CHAIN = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C)";

async function minimised(body: string, options = {}) {
  const result = await minimise(workspace({ "in.ofn": document(body) }).path("in.ofn"), "functional", options);
  let text = "";
  for await (const chunk of result) text += chunk;
  return { ...result, text, lines: text.split("\n").map((line) => line.trim()) };
}

it("lists the changes and the measures, under either spelling", () => {
  const { scops, read } = workspace({ "in.ofn": document(`${CHAIN} SubClassOf(:A ObjectSomeValuesFrom(:r :D))`) });
  const { status, stderr } = scops(["minimize", "in.ofn", "-o", "out.ttl", "--report", "r.json", "--require-complete"]);
  expect(stderr.split("\n")).toEqual([
    "merged:",
    "  - SubClassOf(:A :B)",
    "  - SubClassOf(:A ObjectSomeValuesFrom(:r :D))",
    "  + SubClassOf(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :D)))",
    "redundant:",
    "  - SubClassOf(:A :C)",
    "occurrences of complex concepts: 1 before, 1 after (1.00)",
    "different complex concepts: 1 before, 1 after (1.00)",
    "size: 9 before, 6 after (0.67)",
    "provably minimal",
    "complete: 2 changes, checked by entailment in both directions",
    "",
  ]);
  expect(status).toBe(0);
  expect(read("out.ttl")).toContain("owl:intersectionOf");
  expect(JSON.parse(read("r.json"))).toMatchObject({ complete: true, minimal: true, after: { size: 6 } });
});

it("changes nothing that it has no time to prove", () => {
  const { scops } = workspace({ "in.ofn": document(`${CHAIN} SubClassOf(:A :D)`) });
  const { status, stdout, stderr } = scops(["minimise", "in.ofn", "--budget", "0", "--require-complete"]);
  expect(stdout.match(/SubClassOf/g)).toHaveLength(4);
  expect(stderr).toMatch(/not proved minimal.*\nincomplete: 0 changes/);
  expect(status).toBe(4);
});

it("spells no concept twice where RDF needs an equivalence in pairs", async () => {
  const definitions = ["r", "s", "t"].map((role) => `EquivalentClasses(:A ObjectSomeValuesFrom(:${role} :B))`);
  const { path } = workspace({ "in.ofn": document(definitions.join(" ")) });
  let text = "";
  for await (const chunk of await minimise(path("in.ofn"), "ntriples")) text += chunk;
  expect(text.match(/^<urn:test:A> \S+#equivalentClass>/gm)).toHaveLength(3);
  expect(text.match(/#someValuesFrom>/g)).toHaveLength(3);
});

it("keeps the header, imports, data, keys and rules", async () => {
  const kept = [
    "Import(<urn:other>)",
    'Annotation(rdfs:comment "mine")',
    'AnnotationAssertion(rdfs:label :A "a")',
    "ClassAssertion(:A :x)",
    "ClassAssertion(:C :x)",
    "HasKey(:A (:r) ())",
    "DLSafeRule(Body(ClassAtom(:B Variable(:v))) Head(ClassAtom(:C Variable(:v))))",
  ];
  const { lines, summary } = await minimised(`${kept.join(" ")} ${CHAIN}`);
  expect(lines).toEqual(expect.arrayContaining(kept));
  expect(summary.changes).toEqual([{ removed: ["SubClassOf(:A :C)"], added: [] }]);
  expect(summary).toMatchObject({ minimal: false, reason: expect.stringContaining("imported") });
});

it("rewrites an annotated axiom in place, and never drops one", async () => {
  const [note, some] = ['Annotation(rdfs:comment "why")', "ObjectSomeValuesFrom(:r :B)"];
  const { lines, summary } = await minimised(
    `EquivalentClasses(:N ${some}) SubClassOf(${note} :X ${some}) SubClassOf(${note} :A :C) ${CHAIN}`,
  );
  expect(lines.filter((line) => line.startsWith("SubClassOf"))).toEqual([
    `SubClassOf(${note} :X :N)`,
    `SubClassOf(${note} :A :C)`,
    "SubClassOf(:A :B)",
    "SubClassOf(:B :C)",
  ]);
  expect(summary.reason).toContain("annotated");
});

it("drops no axiom on the strength of the data", async () => {
  const { summary } = await minimised("SubClassOf(:A ObjectOneOf(:x)) SubClassOf(:A :B) ClassAssertion(:B :x)");
  expect(summary.changes[0].added).toEqual(["SubClassOf(:A ObjectIntersectionOf(ObjectOneOf(:x) :B))"]);
});

it("drops what an inverse repeats, and reasons by cases", async () => {
  const { summary } =
    await minimised(`InverseObjectProperties(:r :s) ObjectPropertyDomain(:r :A) ObjectPropertyRange(:s :A)
    SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D) SubClassOf(:A :D)`);
  expect(summary.changes.flatMap(({ removed }) => removed)).toEqual([
    "ObjectPropertyRange(:s :A)",
    "SubClassOf(:A :D)",
  ]);
  expect([summary.before.size, summary.after.size]).toEqual([15, 11]);
});

it("declares a class that only a tautology mentioned", async () => {
  expect((await minimised("SubClassOf(:A :A)")).lines).toContain("Declaration(Class(:A))");
});

it("leaves an inconsistent terminology as it is", async () => {
  const { summary, completeness } = await minimised(`${CHAIN} SubClassOf(owl:Thing :A) DisjointClasses(:A :C)`);
  expect(summary).toMatchObject({ changes: [], minimal: false });
  expect(completeness.gaps[0].reason).toContain("inconsistent");
});

it("checks its options", async () => {
  await expect(minimised(CHAIN, { budget: -1 })).rejects.toThrow(TypeError);
});
