import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ask, databaseOf } from "../support/reasoning.js";
import { all, atom, clashesOf, outcome, rule, some } from "../support/ontology-text.js";

const DATA = ":p a owl:DatatypeProperty . :q a owl:DatatypeProperty .";
const oneOf = (values) => `[ a rdfs:Datatype ; owl:oneOf (${values}) ]`;

describe("an implied data value", () => {
  it("is in every range that includes its own", async () => {
    const turtle = `${DATA} :a a ${some(":p", "xsd:integer")} .
      ${some(":p", "xsd:decimal")} rdfs:subClassOf :B . ${some(":p", "xsd:int")} rdfs:subClassOf :C .`;
    expect(await outcome(turtle)).toEqual({ inferred: [":a rdf:type :B"], gaps: [] });
  });

  it("is the known value of a functional super-property", async () => {
    const turtle = `${DATA} :p rdfs:subPropertyOf :q . :q a owl:FunctionalProperty .
      :a a ${some(":p", "xsd:integer")} ; :q 5 .`;
    expect(await outcome(turtle)).toEqual({ inferred: [':a :p "5"^^xsd:integer'], gaps: [] });
    expect(await clashesOf(turtle.replace(":q 5", ":q 'five'"))).not.toEqual([]);
  });

  it("cannot be in two disjoint ranges of a functional property", async () => {
    const turtle = (range) =>
      `${DATA} :p a owl:FunctionalProperty . :a a ${some(":p", "xsd:integer")}, ${some(":p", range)} .`;
    expect(await clashesOf(turtle("xsd:string"))).not.toEqual([]);
    expect((await outcome(turtle("xsd:decimal"))).gaps).toEqual([]);
  });

  it("leaves a gap where rules react to each of its few choices", async () => {
    const rules = ["true", "false"].map((value) => rule([atom.value(":p", ":x", value)], [atom.member(":B", ":x")]));
    const { gaps } = await outcome(`${DATA} :a a ${some(":p", "xsd:boolean")} . ${rules.join(" ")}`);
    expect(gaps).toContainEqual(expect.stringContaining("few choices"));
  });

  it("needs the tableau for a pattern that matches whichever of its few choices is made", async () => {
    const turtle = `${DATA} :a :r :b, :c . :b :s :c . :c :s :d .
      :b :p true . :c a ${some(":p", "xsd:boolean")} . :d :p false .`;
    const byCases = "ASK { :a :r [ :p true ; :s [ :p false ] ] }";
    expect(ask(await databaseOf(turtle), byCases)).toMatchObject({ rows: ["true"], complete: true });
    const database = await databaseOf(turtle, "reuse");
    expect(ask(database, byCases).complete).toBe(false);
    expect(ask(database, "SELECT ?x { ?x :p true }")).toMatchObject({ rows: [":b"], complete: true });
  });
});

describe("data restrictions on one individual, beside all their models", () => {
  // Sets of values are bits: 1, 2, two other integers, and two values that are no integers. No axiom counts beyond two.
  const VALUES = 0b111111;
  const RANGES = [
    ["rdfs:Literal", VALUES],
    ["xsd:integer", 0b001111],
    [oneOf("1 2"), 0b000011],
    [oneOf("1"), 0b000001],
    ["[ a rdfs:Datatype ; owl:datatypeComplementOf xsd:integer ]", 0b110000],
  ];
  const hasTwo = (bits) => (bits & (bits - 1)) !== 0;
  const counting = (which, count, property, range) =>
    `[ owl:onProperty ${property} ; owl:${which}QualifiedCardinality ${count} ; owl:onDataRange ${range} ]`;

  const axiom = fc
    .tuple(
      fc.nat(11),
      fc.constantFrom(":A", ":B", "owl:Thing"),
      fc.constantFrom(":p", ":q"),
      fc.constantFrom(...RANGES),
    )
    .map(([shape, name, property, [range, bits]]) => {
      const below = (restriction, holds) => ({
        text: `${name} rdfs:subClassOf ${restriction} .`,
        holds: (model) => !model[name] || holds(model[property]),
      });
      const existential = below(some(property, range), (values) => (values & bits) !== 0);
      return [
        existential,
        existential,
        existential,
        below(all(property, range), (values) => (values & ~bits) === 0),
        below(counting("min", 2, property, range), (values) => hasTwo(values & bits)),
        below(counting("max", 1, property, range), (values) => !hasTwo(values & bits)),
        { text: `${property} a owl:FunctionalProperty .`, holds: (model) => !hasTwo(model[property]) },
        {
          text: `${some(property, range)} rdfs:subClassOf :B .`,
          holds: (model) => model[":B"] || !(model[property] & bits),
        },
        { text: ":p rdfs:subPropertyOf :q .", holds: (model) => (model[":p"] & ~model[":q"]) === 0 },
        { text: `:a ${property} 1 .`, holds: (model) => (model[property] & 1) !== 0 },
        { text: `:a ${property} 2 .`, holds: (model) => (model[property] & 2) !== 0 },
        { text: ":a a :A .", holds: (model) => model[":A"] },
      ][shape];
    });

  const sets = Array.from({ length: VALUES + 1 }, (_, bits) => bits);
  const interpretations = [0, 1, 2, 3].flatMap((classes) =>
    sets.flatMap((p) => sets.map((q) => ({ ":A": classes & 1, ":B": classes & 2, "owl:Thing": 1, ":p": p, ":q": q }))),
  );
  const FACTS = [
    [":a a :B", (model) => model[":B"]],
    [":a :p 1", (model) => model[":p"] & 1],
    [":a :q 1", (model) => model[":q"] & 1],
  ];

  it("gives only what holds in each, and all of that if it says complete", async () => {
    const agrees = fc.asyncProperty(fc.array(axiom, { minLength: 3, maxLength: 7 }), async (axioms) => {
      const turtle = `${DATA} :a a owl:Thing . ${axioms.map(({ text }) => text).join("\n")}`;
      const models = interpretations.filter((model) => axioms.every(({ holds }) => holds(model)));
      if ((await clashesOf(turtle)).length > 0) {
        expect(models.length, turtle).toBe(0);
        return;
      }

      const database = await databaseOf(turtle);
      if (database.knowledge.gaps.length === 0) expect(models.length, turtle).toBeGreaterThan(0);
      for (const [fact, holds] of FACTS) {
        const { rows, complete } = ask(database, `ASK { ${fact} }`);
        if (complete || rows[0] === "true") expect(rows[0], `${fact} in ${turtle}`).toBe(String(models.every(holds)));
      }
    });
    await fc.assert(agrees, { seed: 1, numRuns: 120 });
  });
});
