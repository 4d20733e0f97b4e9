import { expect, test } from "vitest";
import { range } from "../../../../src/support/collections.js";
import { ask, databaseOf } from "../../../support/reasoning.js";

const some = (property, filler) => `[ owl:onProperty ${property} ; owl:someValuesFrom ${filler} ]`;

test("a model is found although thousands of look-alikes cannot take the preferred disjunct", async () => {
  const students = range(6000).map((n) => `:s${n} a :Student ${n % 2 ? ", :Specialist" : ""} ; :reads :law .`);
  const database = await databaseOf(`
    :Student rdfs:subClassOf [ owl:unionOf ( ${some(":reads", ":Science")} :Humanist ) ] .
    :Specialist rdfs:subClassOf [ owl:onProperty :reads ; owl:maxCardinality 1 ] .
    :reads a owl:ObjectProperty . :law a :Art . :Art owl:disjointWith :Science . ${students.join("\n")}`);
  const { rows, complete } = ask(database, "SELECT ?x { ?x a :Humanist }");
  expect(rows).toEqual(
    range(3000)
      .map((n) => `:s${2 * n + 1}`)
      .sort(),
  );
  expect(complete).toBe(true);
});

test("a proof by cases is found several edges away from the individual", async () => {
  const database = await databaseOf(`
    :Academic rdfs:subClassOf [ owl:unionOf ( :Senior :Junior ) ] .
    ${some(":member", `[ owl:intersectionOf ( :Senior ${some(":mentors", ":Junior")} ) ]`)} rdfs:subClassOf :Mentoring .
    :maths :member :a, :b . :law :member :a .
    :a a :Senior ; :mentors :b . :b a :Academic ; :mentors :c . :c a :Junior .`);
  expect(ask(database, "SELECT ?x { ?x a :Mentoring }")).toMatchObject({ rows: [":maths"], complete: true });
});
