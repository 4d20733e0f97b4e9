import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, workspace } from "../../support/cli.js";

const PETS = { "pets.ttl": ':Cat rdfs:subClassOf :Pet . :tom a :Cat ; :name "Tom, \\"the\\" cat"@en .' };
const ALL_PETS = ["-e", "SELECT ?x { ?x a :Pet }"];
const TOM = "?x\n<http://example.org/tom>\n";

describe("scops query", () => {
  test("answers as TSV, and says on standard error that the answer is complete", () => {
    expect(workspace(PETS).scops(["query", "pets.ttl", ...ALL_PETS])).toMatchObject({
      status: 0,
      stdout: TOM,
      stderr: "complete: 1 row (reasoning: rl)\n",
    });
  });

  test("reads data from standard input", () => {
    const box = workspace({ "o.ttl": ":Cat rdfs:subClassOf :Pet ." });
    const { stdout } = box.scops(
      ["query", "o.ttl", "-", ...ALL_PETS],
      "<http://example.org/tom> a <http://example.org/Cat> .",
    );
    expect(stdout).toBe(TOM);
  });

  test.each([
    ["csv", 'x,n\r\nhttp://example.org/tom,"Tom, ""the"" cat"\r\n'],
    ["table", 'x     n\n────  ─────────────────────\n:tom  "Tom, \\"the\\" cat"@en\n'],
    ["xml", expect.stringContaining('<binding name="n"><literal xml:lang="en">Tom, "the" cat</literal></binding>')],
  ])("writes %s", (format, expected) => {
    const { stdout } = workspace(PETS).scops([
      "query",
      "pets.ttl",
      "-e",
      "SELECT * { ?x :name ?n }",
      "--format",
      format,
    ]);
    expect(stdout).toEqual(expected);
  });

  test("takes the format from the output file's ending", () => {
    const box = workspace(PETS);
    box.scops(["query", "pets.ttl", ...ALL_PETS, "-o", "out.json"]);
    expect(JSON.parse(box.read("out.json")).results.bindings).toEqual([
      { x: { type: "uri", value: "http://example.org/tom" } },
    ]);
  });

  test("a table spells out control characters", () => {
    const box = workspace({ "a.ttl": ':a :p "\\u001B[2J" .' });
    const { stdout } = box.scops(["query", "a.ttl", "-e", "SELECT ?o { :a :p ?o }", "--format", "table"]);
    expect(stdout).toContain('"\\u001b[2J"');
  });

  test("answers several queries into a folder, and reports on each", () => {
    const box = workspace({ ...PETS, "pets.rq": ALL_PETS[1], "any.rq": "\uFEFFASK { ?x a :Dog }" });
    box.scops(["query", "pets.ttl", "-q", "pets.rq", "-q", "any.rq", "--out-dir", "out", "--report", "report.json"]);
    expect([box.read("out/pets.tsv"), box.read("out/any.tsv")]).toEqual([TOM, "false\n"]);
    expect(JSON.parse(box.read("report.json"))).toMatchObject({
      complete: true,
      queries: [
        { name: "pets", complete: true, rows: 1 },
        { name: "any", complete: true },
      ],
      counts: { triples: 3 },
      rules: [{ rule: ":Pet(?x) :- :Cat(?x) .", axioms: ["SubClassOf(:Cat :Pet)"], derived: 1 }],
    });
  });

  test("names what makes a result incomplete, which is status 4 only on request", () => {
    const box = workspace({ "a.ttl": "<urn:a> a owl:Ontology ; owl:imports <urn:gone> . :tom a :Pet ." });
    const args = ["query", "a.ttl", ...ALL_PETS];
    expect(box.scops(args)).toMatchObject({ status: 0, stderr: expect.stringMatching(/^incomplete.*<urn:gone>/ms) });
    expect(box.scops([...args, "--require-complete"])).toMatchObject({ status: 4, stdout: TOM });
  });

  test("gives clashes, not answers, for an inconsistent knowledge base", () => {
    const box = workspace({ ...PETS, "car.ttl": ":Pet owl:disjointWith :Car . :tom a :Car ." });
    const { status, stdout, stderr } = box.scops(["query", ".", ...ALL_PETS, "--report", "report.json"]);
    expect([status, stdout]).toEqual([3, ""]);
    expect(stderr).toMatch(/inconsistent.*clash about :tom.*DisjointClasses\(:Pet :Car\)/s);
    expect(JSON.parse(box.read("report.json")).clashes[0].individuals).toEqual([":tom"]);
  });

  test.each([
    [["query", "pets.ttl"], 2, /give a query/],
    [["query", "pets.ttl", ...ALL_PETS, "--reasoning", "magic"], 2, /magic/],
    [["query", "pets.ttl", ...ALL_PETS, ...ALL_PETS, "-o", "x.tsv"], 2, /--out-dir/],
    [["frobnicate"], 2, /unknown command/],
    [["query", "nope.ttl", ...ALL_PETS], 1, /nope\.ttl: cannot be read/],
    [["query", "pets.ttl", "-q", "nope.rq"], 1, /nope\.rq: cannot be read/],
    [["query", "pets.ttl", "-e", "SELECT ?x {\n ?x a }"], 1, /query1:2/],
    [["query", "pets.ttl", ...ALL_PETS, "-o", "no/such/folder.tsv"], 1, /cannot be written/],
  ])("%j ends with status %i and a message", (args, status, message) => {
    const result = workspace(PETS).scops(args);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/\n\s+at /);
  });
});

test("the demo finds one more dish with each kind of reasoning", () => {
  const { stdout, status } = spawnSync(process.execPath, [join(ROOT, "examples/demo.js")], { encoding: "utf8" });
  const dishes = stdout.split("$ scops").map((part) => (part.match(/"[\w ]+"/g) ?? []).sort());
  expect(status).toBe(0);
  expect(dishes.slice(1)).toEqual([
    ['"Baklava"'],
    ['"Baklava"', '"Waldorf salad"'],
    ['"Baklava"', '"Princess cake"', '"Waldorf salad"'],
  ]);
});
