import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { printRule } from "../../src/ontology/print-rule.js";
import { rewriteOntology } from "../../src/rewriter/rewrite-ontology.js";
import { range } from "../../src/support/collections.js";
import { runToEnd } from "../../src/support/task.js";
import { Chase } from "../support/chase.js";
import { all, atLeast, atMost, clashesOf, hasValue, inverseOf, outcome, some } from "../support/ontology-text.js";
import { treeKnowledgeBases } from "../support/random-existentials.js";
import { INDIVIDUALS } from "../support/random-knowledge-base.js";
import { databaseOf } from "../support/reasoning.js";

describe("the T-rewriting", () => {
  it("has the four rules of the paper's Example 1", async () => {
    const { knowledge, terms } = await databaseOf(
      `:PhDSt rdfs:subClassOf :GradSt . :GradSt rdfs:subClassOf ${some(":takes", ":Course")} .
      ${some(":takes", ":Course")} rdfs:subClassOf :Student . :Student rdfs:subClassOf :Person .`,
      "repair",
    );
    const rules = knowledge.inference.ontology.rewriting.rules.filter(({ origin }) => origin.length > 0);
    expect(rules.map((rule) => printRule(rule, terms.prefixes)).sort()).toEqual([
      ":GradSt(?x) :- :PhDSt(?x) .",
      ":Person(?x) :- :Student(?x) .",
      ":Student(?x) :- :GradSt(?x) .",
      ":Student(?x) :- :takes(?x, ?y), :Course(?y) .",
    ]);
  });

  it.each([
    {
      name: "passes a class down an edge and another up again",
      turtle: `:A rdfs:subClassOf ${some(":r", ":B")} . :C rdfs:subClassOf ${all(":r", ":D")} .
        ${some(":r", ":D")} rdfs:subClassOf :E . :a a :A , :C . :b a :A .`,
      inferred: [":a rdf:type :E"],
    },
    {
      name: "merges a successor with a named neighbour",
      turtle: `:A rdfs:subClassOf ${some(":s", ":B")} , ${atMost(1, ":r", ":C")} . :s rdfs:subPropertyOf :r .
        :B rdfs:subClassOf :C . :a a :A ; :r :b , :c . :b a :C .`,
      inferred: [":a :s :b", ":b rdf:type :B"],
    },
    {
      name: "merges a successor with its sibling",
      turtle: `:A rdfs:subClassOf ${some(":r", ":B")} , ${some(":r", ":C")} . :L rdfs:subClassOf ${atMost(1, ":r", "owl:Thing")} .
        [ owl:intersectionOf (:B :C) ] rdfs:subClassOf :D . ${some(":r", ":D")} rdfs:subClassOf :E . :a a :A , :L . :b a :A .`,
      inferred: [":a rdf:type :E"],
    },
    {
      name: "merges a successor with its grandparent",
      turtle: `:A rdfs:subClassOf ${some(":r", ":B")} . :B rdfs:subClassOf ${some(inverseOf(":r"), ":C")} .
        :r a owl:InverseFunctionalProperty . :a a :A .`,
      inferred: [":a rdf:type :C"],
    },
    {
      name: "shares the successors of a functional role's sub-roles",
      turtle: `:f a owl:FunctionalProperty . :r rdfs:subPropertyOf :f . :s rdfs:subPropertyOf :f .
        :A rdfs:subClassOf ${some(":r", ":B")} . :C rdfs:subClassOf ${some(":s", ":D")} .
        ${some(":r", ":D")} rdfs:subClassOf :E . :a a :A , :C . :b a :A . :c a :C .`,
      inferred: [":a rdf:type :E"],
    },
    {
      name: "gives a parent the loop of a symmetric and transitive role",
      turtle: `:r a owl:SymmetricProperty , owl:TransitiveProperty . :A rdfs:subClassOf ${some(":r", ":B")} .
        :a a :A . :b a :A .`,
      inferred: [":a :r :a", ":b :r :b"],
    },
    {
      name: "follows a chain through unnamed individuals",
      turtle: `:t owl:propertyChainAxiom (:r :s) . :A rdfs:subClassOf ${some(":r", some(":s", ":B"))} .
        ${some(":t", ":B")} rdfs:subClassOf :C . :a a :A .`,
      inferred: [":a rdf:type :C"],
    },
  ])("$name", async ({ turtle, inferred }) => {
    expect(await outcome(turtle, "repair")).toEqual({ inferred, gaps: [] });
  });

  it.each([
    `:A rdfs:subClassOf ${some(":r", ":B")} , ${all(":r", ":C")} . :B owl:disjointWith :C .`,
    `:A rdfs:subClassOf ${atLeast(2, ":r", ":B")} , ${atMost(1, ":r", ":C")} . :B rdfs:subClassOf :C .`,
    `:A rdfs:subClassOf ${some(":r", ":B")} . :r rdfs:subPropertyOf :s ; owl:propertyDisjointWith :s .`,
  ])("makes a successor's clash its parent's", async (turtle) => {
    expect(await clashesOf(turtle, "repair")).toHaveLength(0);
    expect(await clashesOf(`${turtle} :a a :A .`, "repair")).toHaveLength(1);
  });

  it("reports a nominal only if it applies to an unnamed individual", async () => {
    const gapsWith = async (name) => {
      const turtle = `:A rdfs:subClassOf ${some(":r", ":B")} . ${name} rdfs:subClassOf ${hasValue(":s", ":o")} .`;
      return (await outcome(turtle, "repair")).gaps;
    };
    expect(await gapsWith(":A")).toEqual([]);
    expect(await gapsWith(":B")).toEqual(["a nominal, a loop or a given value applies to an unnamed individual"]);
  });

  it("ends as incomplete where it would have exponentially many rules", async () => {
    const names = range(30).map((number) => `:C${number}`);
    const twoWaysToEach = names.map(
      (name) => `${name}x rdfs:subClassOf ${all(":r", name)} . ${name}y rdfs:subClassOf ${all(":r", name)} .`,
    );
    const turtle = `:A rdfs:subClassOf ${some(":r", ":B")} . ${twoWaysToEach.join(" ")}
      ${some(":r", `[ owl:intersectionOf (${names.join(" ")}) ]`)} rdfs:subClassOf :D .`;
    expect((await outcome(turtle, "repair")).gaps).toEqual(["saturating the existentials ran out of its budget"]);
  });

  it("gives each rule an origin that entails it", () => {
    const individualFor = { "?x": INDIVIDUALS[0], "?y": INDIVIDUALS[1] };
    const tripleOf = ({ predicate, args }) => {
      const [subject, object] = args.map((variable) => individualFor[variable]);
      return object === undefined ? [subject, "a", predicate] : [subject, predicate, object];
    };
    const assertionOf = ([subject, property, object]) =>
      property === "a"
        ? { kind: "ClassAssertion", class: object, individual: subject }
        : { kind: "ObjectPropertyAssertion", property, subject, object };

    const isEntailed = fc.property(treeKnowledgeBases("horn-shiq"), (axioms) => {
      for (const { body, head, origin } of runToEnd(rewriteOntology(axioms, "repair")).tRewriting.result.rules) {
        const relations = body.filter(({ kind }) => kind === "relation");
        if ([...relations, ...head].some(({ predicate }) => predicate.startsWith("!"))) continue;
        const chase = new Chase([...origin, ...relations.map(tripleOf).map(assertionOf)], 4, 60);
        const follows = chase.isInconsistent || (head.length > 0 && chase.answers(head.map(tripleOf)).length > 0);
        expect(follows, JSON.stringify({ body, head, origin })).toBe(true);
      }
    });
    fc.assert(isEntailed, { seed: 1, numRuns: 200, unbiased: true });
  });
});
