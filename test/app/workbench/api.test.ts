import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BEARER, ENDLESS_COUNT, ENDLESS_ROWS, NUMBERS, PETS, serve } from "../server/servers.js";

const OWNERS = `
  :Owner rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :has ; owl:someValuesFrom :Pet ] .
  :has a owl:ObjectProperty .
  :ann a :Owner .`;

async function workbench(trig = PETS, settings = {}, databaseOptions = {}) {
  const server = await serve(trig, settings, databaseOptions);
  const post = (name, fields = {}, headers = {}) =>
    server.send("POST", `/workbench/${name}`, headers, String(new URLSearchParams(fields)));
  const call = async (name, fields = {}, headers = {}) => {
    const { status, body } = await post(name, fields, headers);
    if (status !== 200) throw new Error(`${status}: ${body}`);
    return JSON.parse(body);
  };
  const [, namespace] = server.database.terms.prefixes.entries().find(([name]) => name === "");
  return { ...server, post, call, named: (local) => `<${namespace}${local}>` };
}

const textsOf = ({ rows }) => rows.map((row) => row.map((cell) => cell?.text));
const factsOf = ({ groups }) =>
  groups.flatMap(({ predicate, values }) =>
    values.map(({ value, inferred }) => `${predicate.text} ${value.text}${inferred ? " (inferred)" : ""}`),
  );

describe("the page", () => {
  test("has a strict policy with a fresh nonce, and the server has every file that it names", async () => {
    const { send } = await workbench();
    const [page, again] = [await send("GET", "/"), await send("GET", "/")];
    const policy = page.headers["content-security-policy"];
    expect(policy).toContain(`'nonce-${/nonce="(.+?)"/.exec(page.body)[1]}'`);
    expect(policy).not.toMatch(/unsafe|\*|https?:/);
    expect(again.headers["content-security-policy"]).not.toBe(policy);

    const paths = [...page.body.matchAll(/<(?:link|script).*?(?:href|src)="(.+?)"/g)].map(([, path]) => `/${path}`);
    const files = await Promise.all(paths.map((path) => send("GET", path)));
    expect(files.map(({ headers }) => headers["content-type"].split(";")[0])).toEqual([
      "image/svg+xml",
      "text/css",
      "text/javascript",
    ]);
    expect(files[2].body).toMatch(/@codemirror\/view [\d.]+\s+MIT License/);
  });
});

describe("results", () => {
  test("come in pages that together have each row once", async () => {
    const { call } = await workbench(NUMBERS);
    const query = "SELECT ?v { ?n :value ?v FILTER (?v < 120) }";
    const pages = await Promise.all([0, 50, 100, 150].map((offset) => call("query", { query, offset })));
    expect(pages.map(({ rows }) => rows.length)).toEqual([50, 50, 20, 0]);
    expect(new Set(pages.flatMap(textsOf).flat()).size).toBe(120);
    expect(pages[2]).toMatchObject({ total: 120, isCounted: true, completeness: { complete: true } });
  });

  test("that never end have a first page", async () => {
    const page = await (await workbench(NUMBERS)).call("query", { query: ENDLESS_ROWS });
    expect([page.rows.length, page.isCounted]).toEqual([50, false]);
  });

  test.each([
    ["ASK { :tom a :Animal }", [["true"]]],
    ["CONSTRUCT WHERE { ?x a :Animal }", [[":tom", "rdf:type", ":Animal"]]],
    ["SELECT ?x ?unbound { ?x a :Animal }", [[":tom", undefined]]],
  ])("of %s are a table", async (query, rows) => {
    expect(textsOf(await (await workbench()).call("query", { query }))).toEqual(rows);
  });

  test("say why they may be incomplete", async () => {
    const { call } = await workbench(OWNERS, {}, { reasoning: "rl" });
    const { completeness } = await call("query", { query: "ASK { :ann :has [] }" });
    expect(completeness.complete).toBe(false);
    expect(completeness.gaps[0].items).toEqual(["SubClassOf(:Owner ObjectSomeValuesFrom(:has :Pet))"]);
  });

  test("have a UCQ that gives the same answers", async () => {
    const { call } = await workbench(OWNERS);
    const { sparql, note } = await call("ucq", { query: "SELECT ?x { ?x :has [ a :Pet ] }" });
    expect(note).toContain("2 members");
    const plain = await workbench(OWNERS, {}, { reasoning: "none" });
    expect(textsOf(await plain.call("query", { query: sparql }))).toEqual([[":ann"]]);
  });
});

test.each([
  ['"=1+1"', "'=1+1"],
  ['"+A1"', "'+A1"],
  ['"-2+3"', "'-2+3"],
  ['"@SUM(A1)"', "'@SUM(A1)"],
  ['"  =A1"', "'  =A1"],
  ['"\\tx"', `"'\tx"`],
  ['"＝A1"', "'＝A1"],
  ['"a;=A1"', `"a;'=A1"`],
  ['"=A1"^^xsd:integer', "'=A1"],
  ['"say \\"a, b\\""', '"say ""a, b"""'],
  ['"""a\r\nb"""', '"a\nb"'],
  ["-1.5", "-1.5"],
  ["<urn:x:a-b>", "urn:x:a-b"],
])("the spreadsheet has %j as %j", async (term, cell) => {
  const { body, headers } = await (await workbench()).post("csv", { query: `SELECT ?v { VALUES ?v { ${term} } }` });
  expect(body.replace(/^\uFEFF/, "")).toBe(`v\r\n${cell}\r\n`);
  expect(headers["content-disposition"]).toContain("attachment");
});

describe("a term's facts", () => {
  test("have the inferred ones marked, in both directions", async () => {
    const { call, named } = await workbench(`${PETS} :Animal rdfs:subClassOf :Being .`);
    const facts = async (name, direction) => factsOf(await call("facts", { term: named(name), direction })).sort();
    expect(await facts("tom", "outgoing")).toEqual([
      "rdf:type :Animal (inferred)",
      "rdf:type :Being (inferred)",
      "rdf:type :Cat",
      "rdfs:label Tomé",
    ]);
    expect(await facts("Being", "incoming")).toEqual([
      "rdf:type :tom (inferred)",
      "rdfs:subClassOf :Animal",
      "rdfs:subClassOf :Cat (inferred)",
    ]);
    expect(await facts("nobody", "outgoing")).toEqual([]);
  });

  test("of a blank node are its own", async () => {
    const { call } = await workbench(`${PETS} [] a :Cat ; :age 3 . [] :age 4 .`);
    const [[{ term }]] = (await call("query", { query: "SELECT ?x { ?x :age 3 }" })).rows;
    const facts = factsOf(await call("facts", { term, direction: "outgoing" }));
    expect(facts.sort()).toEqual([":age 3", "rdf:type :Animal (inferred)", "rdf:type :Cat"]);
  });

  test("come in pages of values, and of predicates", async () => {
    const triples = Array.from({ length: 60 }, (_, n) => `:hub :p ${n} ; :q${n} 1 .`);
    const { call, named } = await workbench(triples.join("\n"));
    const page = (fields) => call("facts", { term: named("hub"), direction: "outgoing", ...fields });
    const first = await page({});
    expect(first).toMatchObject({ factCount: 120, groupCount: 61 });
    const pages = [first, await page({ offset: 40 }), await page({ predicate: named("p"), offset: 8 })];
    expect(pages.map((one) => factsOf(one).length)).toEqual([47, 21, 52]);
    expect(new Set(pages.flatMap(factsOf)).size).toBe(120);
  });
});

test("the hierarchy has equivalents, unsatisfiable classes and counts, and follows updates", async () => {
  const { call, update } = await workbench(
    `${PETS} :Feline owl:equivalentClass :Cat . :Chimera rdfs:subClassOf :Cat, :Dog . :Dog rdfs:subClassOf :Animal .
     :Cub rdfs:subClassOf :Chimera .`,
  );
  const outline = async () => {
    const { nodes, roots } = await call("classes");
    const spell = (at) => {
      const { members, instances, children, isUnsatisfiable } = nodes[at];
      const name = members.map(({ text }) => text).join("=");
      return `${name} ${isUnsatisfiable ? "⊥" : instances} [${children.map(spell).join(", ")}]`;
    };
    return roots.map(spell);
  };
  expect(await outline()).toEqual([":Animal 1 [:Cat=:Feline 1 [], :Dog 0 []]", ":Chimera ⊥ []", ":Cub ⊥ []"]);
  await update("INSERT DATA { :rex a :Dog }");
  expect((await outline())[0]).toBe(":Animal 2 [:Cat=:Feline 1 [], :Dog 1 []]");
});

describe("samples", () => {
  test("from the vocabulary all have answers, one of them through an unnamed individual", async () => {
    const { call } = await workbench(`${OWNERS} :ann :age 30 .`);
    const samples = await call("samples");
    expect(samples.map(({ query }) => query)).toContainEqual(expect.stringContaining("?x :has [ a :Pet ]"));
    for (const { query } of samples) expect((await call("query", { query })).total, query).toBeGreaterThan(0);
  });

  test("include the queries in input folders, but nothing hidden or linked", async () => {
    const folder = await mkdtemp(join(tmpdir(), "scops-"));
    onTestFinished(() => rm(folder, { recursive: true }));
    await mkdir(join(folder, "in", "deep"), { recursive: true });
    for (const name of ["outside.rq", "in/.hidden.rq", "in/notes.txt", "in/deep/q10.rq", "in/deep/q2.rq"]) {
      await writeFile(join(folder, name), "ASK {}");
    }
    await symlink(join(folder, "outside.rq"), join(folder, "in", "link.rq"));
    const samples = await (await workbench(PETS, { inputs: [join(folder, "in"), "-"] })).call("samples");
    expect(samples.filter(({ source }) => source === "file").map(({ title }) => title)).toEqual(["q2.rq", "q10.rq"]);
  });
});

test("the overview has the method, the rules' counts and the profile", async () => {
  const { call } = await workbench(`${PETS} ${OWNERS}`);
  const overview = await call("overview");
  expect(overview.method).toBe("reuse");
  expect(overview.rules).toContainEqual(expect.objectContaining({ axioms: ["SubClassOf(:Cat :Animal)"], derived: 1 }));
  const { profiles } = await call("profile");
  expect(profiles.filter(({ violations }) => violations.length > 0).map(({ name }) => name)).toEqual(["OWL 2 RL"]);
});

test("a fact that is marked as inferred has a proof", async () => {
  const { call, named } = await workbench();
  const { groups } = await call("facts", { term: named("tom"), direction: "outgoing" });
  const { steps } = await call("proof", { fact: groups[0].values.find(({ inferred }) => inferred).inferred });
  const spell = ({ triple }) => triple.map(({ text }) => text).join(" ");
  expect(spell(steps[0])).toBe(":tom rdf:type :Animal");
  expect(steps[0].premises.map((at) => steps[at].by).sort()).toEqual(["assertion", "axiom"]);
  expect(spell(steps.find(({ by }) => by === "assertion"))).toBe(":tom rdf:type :Cat");
});

test("an outside store gives the same facts and hierarchy, and says what it cannot give", async () => {
  const trig = `${PETS} :Chimera rdfs:subClassOf :Cat, :Dog .`;
  const [own, outside] = [await workbench(trig), await workbench(trig, {}, { store: "oxigraph" })];
  expect(await outside.call("classes")).toEqual(await own.call("classes"));
  const page = await outside.call("facts", { term: outside.named("tom"), direction: "outgoing" });
  expect(factsOf(page).sort()).toEqual(["rdf:type :Animal", "rdf:type :Cat", "rdfs:label Tomé"]);
  expect(page.marksInferred).toBe(false);
  expect((await outside.call("overview")).method).toBe("rl");
  expect((await outside.post("profile")).body).toContain("outside store");
});

describe("the server's rules hold", () => {
  test("for origins and hosts", async () => {
    const { post } = await workbench();
    expect((await post("summary", {}, { origin: "https://elsewhere.example" })).status).toBe(403);
    expect((await post("summary", {}, { host: "elsewhere.example" })).status).toBe(403);
  });

  test("for time", async () => {
    const { post } = await workbench(NUMBERS, { timeoutSeconds: 0.3 });
    expect((await post("query", { query: ENDLESS_COUNT })).body).toContain("--timeout");
  });

  test("for writes", async () => {
    const { post, call, ask } = await workbench();
    const update = "INSERT DATA { :kit a :Cat }";
    const refusal = await post("update", { update }, { authorization: "Bearer guess" });
    expect([refusal.status, refusal.headers["www-authenticate"]]).toEqual([403, undefined]);
    expect((await post("query", { query: update }, BEARER)).status).toBe(400);
    expect(await ask(":kit a :Animal")).toBe(false);
    expect(await call("update", { update }, BEARER)).toEqual({ inserted: 1, deleted: 0 });
    const readOnly = await workbench(PETS, { token: undefined });
    expect((await readOnly.post("update", { update }, BEARER)).body).toContain("read-only");
  });

  test.each([
    ["query", {}, "the field query is missing"],
    ["query", { query: "ASK {}", offset: "-1" }, "offset must be a whole number"],
    ["query", { query: "SELECT * {\n  ?a ?b }" }, "query:2:9: "],
    ["facts", { term: "<a> ?p ?o", direction: "outgoing" }, "term must be an IRI"],
  ])("for bad input to %s: %j", async (name, fields, message) => {
    const { status, body } = await (await workbench()).post(name, fields);
    expect([status, body]).toEqual([400, expect.stringContaining(message)]);
  });
});
