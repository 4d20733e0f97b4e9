import { describe, expect, it } from "vitest";
import { explainFact } from "../../../src/app/explain/explain-database.js";
import { proofLines } from "../../../src/app/explain/print-proof.js";
import { range } from "../../../src/support/collections.js";
import { all, atom, hasValue, rule, self, some } from "../../support/ontology-text.js";
import { ask, databaseOf } from "../../support/reasoning.js";

async function explained(turtle, fact, reasoning?) {
  return explainFact(await databaseOf(turtle, reasoning), fact);
}

const textOf = ({ kind, proof }) => (proof === undefined ? kind : [...proofLines(proof)].join("\n"));
const nodesOf = (proof) => [proof, ...proof.premises.flatMap(nodesOf)];
const leavesOf = ({ proof }) =>
  nodesOf(proof)
    .filter(({ by }) => by === "assertion" || by === "axiom")
    .map(({ conclusion }) => conclusion);
const heightOf = (proof) => proof.premises.reduce((most, premise) => Math.max(most, heightOf(premise) + 1), 0);
const chain = (length, link) =>
  range(length)
    .map((at) => `:n${at} ${link} :n${at + 1} .`)
    .join("\n");

describe("a proof by rules", () => {
  it("goes down to asserted triples and axioms, and not round a cycle", async () => {
    const turtle = ":A owl:equivalentClass :B . :p rdfs:domain :A . :q owl:inverseOf :p . :b :q :a .";
    expect(textOf(await explained(turtle, ":a a :B"))).toBe(
      [
        ":a Type :B",
        "├─ :A EquivalentTo :B  [axiom]",
        "└─ :a Type :A",
        "   ├─ :p Domain :A  [axiom]",
        "   └─ :a :p :b",
        "      ├─ :q InverseOf :p  [axiom]",
        "      └─ :b :q :a  [asserted]",
      ].join("\n"),
    );
  });

  it.each(["reuse", "repair"])("has the axioms that %s takes for granted, and no helper", async (reasoning) => {
    const turtle = `:A rdfs:subClassOf ${some(":p", ":B")} . :p rdfs:subPropertyOf :q . :q rdfs:range :C .
      ${some(":q", "[ owl:intersectionOf (:B :C) ]")} rdfs:subClassOf :D . :E rdfs:subClassOf ${some(":p", ":B")} .
      :e a :E . :a a :A .`;
    const explanation = await explained(turtle, ":a a :D", reasoning);
    expect(explanation.proof.by).toBe("rule");
    expect(leavesOf(explanation).sort()).toEqual([
      ":A SubClassOf :p some :B",
      ":a Type :A",
      ":p SubPropertyOf :q",
      ":q Range :C",
      ":q some (:B and :C) SubClassOf :D",
    ]);
  });

  it("shows each merge that it rests on, in order", async () => {
    const turtle = `:mother a owl:FunctionalProperty . :Person owl:hasKey (:id) . :id a owl:DatatypeProperty .
      :a a :Person ; :id 7 ; :mother :m . :b a :Person ; :id 07 ; :mother :n . :m a :Poet .`;
    const { proof } = await explained(turtle, ":n a :Poet");
    const merges = nodesOf(proof).filter(({ conclusion }) => conclusion.includes("SameAs"));
    expect(merges.map(({ premises }) => premises[0].conclusion)).toEqual(["Functional: :mother", ":Person HasKey :id"]);
    expect(leavesOf({ proof })).toHaveLength(9);
  });

  it("uses no equality where the name's own facts suffice", async () => {
    const turtle = ":A rdfs:subClassOf :B . :a owl:sameAs :b . :a a :A . :b a :A .";
    for (const name of [":a", ":b"]) {
      expect(leavesOf(await explained(turtle, `${name} a :B`))).toEqual([":A SubClassOf :B", `${name} Type :A`]);
    }
  });

  it("follows a witness that turns out to have a name", async () => {
    const turtle = `:A rdfs:subClassOf ${some(":p", ":B")} . :B rdfs:subClassOf [ owl:oneOf (:o) ] . :a a :A .`;
    const explanation = await explained(turtle, ":a :p :o", "reuse");
    expect(explanation.proof.by).toBe("rule");
    expect(leavesOf(explanation).sort()).toEqual([":A SubClassOf :p some :B", ":B SubClassOf {:o}", ":a Type :A"]);
  });

  it("compares literals by value, and names the definition of a datatype", async () => {
    const turtle = `:age a owl:DatatypeProperty . :a :age 018 . ${hasValue(":age", "18")} rdfs:subClassOf :New .
      :adult a rdfs:Datatype ; owl:equivalentClass
        [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 18 ]) ] .
      ${some(":age", ":adult")} rdfs:subClassOf :Adult .`;
    expect(textOf(await explained(turtle, ":a :age 18.0"))).toBe(":a :age 18.0\n└─ :a :age 018  [asserted]");
    expect(leavesOf(await explained(turtle, ":a a :New"))).toEqual([":age value 18 SubClassOf :New", ":a :age 018"]);
    expect(leavesOf(await explained(turtle, ":a a :Adult"))).toContain(":adult EquivalentTo xsd:integer[>= 18]");
  });

  it("shows a SWRL rule with its built-ins", async () => {
    const body = [atom.value(":side", ":x", ":v"), atom.builtin("swrlb:multiply", ":w", ":v", ":v")];
    const turtle = `${rule(body, [atom.value(":area", ":x", ":w")])} :s :side 3 .`;
    expect(leavesOf(await explained(turtle, ":s :area 9"))).toEqual([
      "Rule: :side(?:x, ?:v), swrlb:multiply(?:w, ?:v, ?:v) -> :area(?:x, ?:w)",
      ":s :side 3",
    ]);
  });

  it("gives a type of the RDFS vocabulary", async () => {
    const turtle = ":Unit rdfs:subClassOf rdfs:Class . :p rdfs:range :Unit . :a :p :Metre .";
    expect(leavesOf(await explained(turtle, ":Metre a rdfs:Class"))).toEqual([
      ":Unit SubClassOf rdfs:Class",
      ":p Range :Unit",
      ":a :p :Metre",
    ]);
  });

  it("stands where the tableau cannot check it", async () => {
    const turtle = `:s owl:propertyChainAxiom (:s [ owl:inverseOf :s ]) . :a :s :c .
      :A rdfs:subClassOf ${some(":p", ":B")} . ${self(":s")} rdfs:subClassOf :A . ${some(":p", ":B")} rdfs:subClassOf :C .`;
    const { proof } = await explained(turtle, ":a a :C", "reuse");
    expect([proof.by, leavesOf({ proof }).at(-1)]).toEqual(["rule", ":a :s :c"]);
  });

  it("takes a blank node by the label that results show", async () => {
    const database = await databaseOf(":A rdfs:subClassOf :B . [] a :A . [] a :C .");
    const [[member], [other]] = [":A", ":C"].map((name) => ask(database, `SELECT ?x { ?x a ${name} }`).rows);
    expect(leavesOf(await explainFact(database, `${member} a :B`))).toEqual([":A SubClassOf :B", `${member} Type :A`]);
    expect(await explainFact(database, `${other} a :B`)).toEqual({ kind: "not-entailed" });
  });
});

describe("the size of a proof", () => {
  it("is one step for a transitive path", async () => {
    const turtle = `:far a owl:TransitiveProperty, owl:SymmetricProperty . :next rdfs:subPropertyOf :far . ${chain(60, ":next")}`;
    const { proof } = await explained(turtle, ":n0 :far :n60");
    const links = range(60).map((at) => `:n${at} :far :n${at + 1}`);
    expect(proof.premises.map(({ conclusion }) => conclusion)).toEqual(["Transitive: :far", ...links]);
  });

  it("is one step for a chain of equalities", async () => {
    const { proof } = await explained(chain(5000, "owl:sameAs"), ":n5000 owl:sameAs :n0");
    expect([heightOf(proof), proof.premises.length]).toEqual([1, 5000]);
  });

  it("has a bounded height for a long recursion", async () => {
    const turtle = `:A rdfs:subClassOf ${all(":next", ":A")} . :n0 a :A . ${chain(2000, ":next")}`;
    const explanation = await explained(turtle, ":n2000 a :A");
    expect(heightOf(explanation.proof)).toBe(40);
    expect(new Set(leavesOf(explanation)).size).toBe(2002);
  });

  it("does not double with each shared step", async () => {
    const level = (at) => `:A${at} rdfs:subClassOf :L${at}, :R${at} .
      [ owl:intersectionOf (:L${at} :R${at}) ] rdfs:subClassOf :A${at + 1} .`;
    const nodes = nodesOf((await explained(`:a a :A0 . ${range(15).map(level).join("\n")}`, ":a a :A15")).proof);
    expect([nodes.length, nodes.filter(({ repeated }) => repeated).length]).toEqual([106, 14]);
  });
});

describe("a justification", () => {
  const CASES = `:A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :B rdfs:subClassOf :D . :C rdfs:subClassOf :D .
    :D rdfs:subClassOf :E . :p rdfs:range :A . :x :p :a . :y a :A .`;

  it.each(["auto", "rl", "none"])("explains reasoning by cases under %s", async (reasoning) => {
    const explanation = await explained(CASES, ":a a :D", reasoning);
    expect(explanation.proof.by).toBe("justification");
    expect(leavesOf(explanation).sort()).toEqual([
      ":A SubClassOf :B or :C",
      ":B SubClassOf :D",
      ":C SubClassOf :D",
      ":p Range :A",
      ":x :p :a",
    ]);
  });

  it.each(["auto", "rl", "abstraction"])("takes an annotation's domain from a literal under %s", async (reasoning) => {
    const turtle = `${CASES} :note a owl:AnnotationProperty ; rdfs:domain :A . :tip rdfs:subPropertyOf :note . :n :tip "x" .`;
    const leaves = leavesOf(await explained(turtle, ":n a :D", reasoning));
    expect(leaves).toEqual(expect.arrayContaining([":note Domain :A", ":tip SubPropertyOf :note", ':n :tip "x"']));
  });

  it.each([
    [":A owl:equivalentClass :B", ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A, :C .", 2],
    [":p rdfs:subPropertyOf :r", ":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r, :s .", 2],
    [
      ":p rdfs:subPropertyOf :r",
      ":r a owl:DatatypeProperty . :p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r .",
      2,
    ],
    [":p rdfs:domain :B", ":p rdfs:domain :A . :A rdfs:subClassOf :B .", 2],
    [":q a owl:TransitiveProperty", ":p a owl:TransitiveProperty ; owl:inverseOf :q .", 2],
    [":M rdfs:subClassOf owl:Nothing", ":M rdfs:subClassOf :H, :D, :E . :H owl:disjointWith :D .", 3],
    [":A rdfs:subClassOf :B", ":A rdfs:subClassOf [ owl:oneOf (:o) ] . :o a :B, :C .", 2],
    [":a owl:differentFrom :b", ":A owl:disjointWith :B . :a a :A . :b a :B .", 3],
    [":A rdfs:subClassOf owl:Thing", ":a a :A .", 0],
  ])("explains %s", async (fact, turtle, size) => {
    const { proof } = await explained(turtle, fact);
    expect([proof.by, proof.premises.length]).toEqual(["justification", size]);
  });

  it.each([":a a :B", ":nobody a :D", ":a a :Misspelt", ":D rdfs:subClassOf :A", ":a owl:sameAs :y"])(
    "is not found for %s, which does not follow",
    async (fact) => expect(await explained(CASES, fact)).toEqual({ kind: "not-entailed" }),
  );

  it("may be in an import that is missing", async () => {
    expect(await explained(":o a owl:Ontology ; owl:imports :absent . :a a :A .", ":a a :B")).toEqual({
      kind: "unknown",
      reason: "an imported ontology is not among the inputs",
    });
  });

  it("is not denied when the budget runs out", async () => {
    const explanation = await explainFact(await databaseOf(CASES), ":a a :D", { budget: 0 });
    expect(explanation).toMatchObject({ kind: "unknown", reason: expect.stringContaining("ran out of time") });
  });
});

it.each([
  [":a a", "fact:1:5: unexpected end of text: expected an object"],
  ["?x a :A", "fact:1:1: unexpected '?x': expected a subject"],
  [":a a :A, :B", "fact:1:8: unexpected ',': expected the end of the triple"],
  ["no:a a :A", "fact:1:1: unknown prefix 'no:'"],
])("%s is not a triple", async (fact, message) => {
  await expect(explained("", fact)).rejects.toThrow(message);
});
