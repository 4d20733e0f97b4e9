import { describe, expect, it } from "vitest";
import { all, atLeast, atMost, clashesOf, hasValue, inverseOf, outcome, self, some } from "../support/ontology-text.js";

const below = (sub, ...sups) => `${sub} rdfs:subClassOf ${sups.join(", ")} .`;
const GENERATING = `:a a :A . ${below(":A", some(":r", ":B"))}`;

describe("reuse", () => {
  it("finds what rl misses, and rl says that it may miss it", async () => {
    const turtle = `${GENERATING} ${below(some(":r", ":B"), ":C")}`;
    expect(await outcome(turtle, "rl")).toEqual({ inferred: [], gaps: ["an axiom is outside OWL 2 RL"] });
    for (const reasoning of ["reuse", "auto"]) {
      expect(await outcome(turtle, reasoning)).toEqual({ inferred: [":a rdf:type :C"], gaps: [] });
    }
  });

  it.each([
    ["a cycle", `${below(":B", ":A")} ${below(some(":r", some(":r", some(":r", ":B"))), ":C")}`, [":a rdf:type :C"]],
    ["a range", `:r rdfs:range :D . ${below(some(":r", ":D"), ":C")}`, [":a rdf:type :C"]],
    ["a nominal", below(":B", "[ owl:oneOf (:o) ]"), [":a :r :o", ":o rdf:type :B"]],
    ["a chain to a nominal", `${below(":B", hasValue(":s", ":o"))} :t owl:propertyChainAxiom (:r :s) .`, [":a :t :o"]],
    ["a loop", `${below(":B", self(":s"))} ${below(some(":r", self(":s")), ":C")}`, [":a rdf:type :C"]],
    [
      "a witness that is its own witness, which is no loop",
      `${below(":B", ":A")} ${below(self(":r"), "owl:Nothing")}`,
      [],
    ],
  ])("is complete for an existential with %s", async (_, turtle, inferred) => {
    expect(await outcome(`${GENERATING} ${turtle}`, "reuse")).toEqual({ inferred, gaps: [] });
  });

  it("keeps the witnesses of a minimum cardinality apart", async () => {
    const turtle = (count) => `:a a ${atLeast(count, ":r", "[ owl:oneOf (:o) ]")} .`;
    expect(await clashesOf(turtle(1), "reuse")).toEqual([]);
    expect(await clashesOf(turtle(3), "reuse")).not.toEqual([]);
  });

  it("has a witness only once something needs it", async () => {
    const ontology = `${below(":A", some(":r", ":B"))} ${below(":B", "owl:Nothing")}`;
    expect(await outcome(ontology, "reuse")).toEqual({ inferred: [], gaps: [] });
    expect(await clashesOf(`${ontology} :a a :A .`, "reuse")).not.toEqual([]);
  });

  it.each([
    [":r a owl:SymmetricProperty, owl:TransitiveProperty .", [":a :r :a", ":b :r :b"], []],
    [
      `:t owl:propertyChainAxiom (:r ${inverseOf(":r")}) .`,
      expect.not.arrayContaining([":a :t :b"]),
      expect.anything(),
    ],
    [":r a owl:InverseFunctionalProperty .", [], expect.anything()],
  ])("does not link the strangers that share a witness under %s", async (axiom, inferred, gaps) => {
    expect(await outcome(`${GENERATING} :b a :A . ${axiom}`, "reuse")).toEqual({ inferred, gaps });
  });

  it("does not give one parent's class to the successor of another", async () => {
    const turtle = `${GENERATING} :a a ${all(":r", ":D")} . :b a :A . ${below(some(":r", ":D"), ":C")}`;
    expect((await outcome(turtle, "reuse")).inferred).not.toContain(":b rdf:type :C");
  });
});

describe("reuse-safety", () => {
  it("holds of S, and not of R, in Example 5 of EL-ifying Ontologies", async () => {
    const axioms = (role) => `:a a :A . :B1 owl:disjointWith :B2 . :D1 owl:disjointWith :D2 . :F1 owl:disjointWith :F2 .
      ${below(":A", all(":R", ":C"), some(role, ":B1"), some(role, ":B2"))}
      ${below(":C", all(":R", ":E"), some(role, ":D1"), some(role, ":D2"))}
      ${below(":E", some(":S", ":F"))} ${below(":F", some(role, ":F1"), some(role, ":F2"))}`;
    expect((await outcome(axioms(":R"), "reuse")).gaps).toEqual([expect.stringContaining("a class is passed down")]);
    expect((await outcome(axioms(":S"), "reuse")).gaps).toEqual([]);
  });

  it.each([
    ["a maximum cardinality counts its edges", ":r rdfs:subPropertyOf :s . :s a owl:FunctionalProperty ."],
    ["a maximum cardinality counts its edges", below(":B", atMost(1, inverseOf(":r"), ":A"))],
    ["a class is passed down its edges", below(":A", all(":r", ":C"))],
    ["a class is passed down its edges", below(some(inverseOf(":r"), ":A"), ":C")],
    ["a range of its own", ":t owl:propertyChainAxiom (:s :r) ; rdfs:range :C ."],
    ["down its edges and up again", `:t owl:propertyChainAxiom (:r ${inverseOf(":r")}) .`],
    ["a role that is not simple", ":r a owl:TransitiveProperty, owl:AsymmetricProperty ."],
    ["counts edges to a nominal", `${below(":B", hasValue(":s", ":o"))} :s a owl:InverseFunctionalProperty .`],
  ])("fails where %s (%#)", async (reason, turtle) => {
    expect((await outcome(`${GENERATING} ${turtle}`, "reuse")).gaps).toEqual([expect.stringContaining(reason)]);
    expect((await outcome(turtle, "reuse")).gaps).toEqual([]);
  });

  it.each([
    ["a disjunction is not Horn", below(":A", "[ owl:unionOf (:B :C) ]")],
    ["a maximum cardinality above 1 is not Horn", below(":A", atMost(2, ":r", ":B"))],
    ["the universal property is not reasoned with", below(":A", all("owl:topObjectProperty", ":B"))],
  ])("is not enough where %s", async (reason, turtle) => {
    expect((await outcome(turtle, "reuse")).gaps).toEqual([reason]);
  });
});
