/** Every mode against the plain tableau, which is given the whole knowledge base and each question as an axiom. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { REASONING_MODES } from "../../../../src/app/options.js";
import { InconsistencyError } from "../../../../src/engine/answering/inconsistency-error.js";
import { Tableau } from "../../../../src/engine/tableau/tableau.js";
import { normalise } from "../../../../src/ontology/normal-form/normalise.js";
import { OWL } from "../../../../src/rdf/vocabulary.js";
import { runToEnd } from "../../../../src/support/task.js";
import { workspace } from "../../../support/cli.js";
import {
  CLASSES,
  DATA_PROPERTIES,
  DECLARATIONS,
  INDIVIDUALS,
  knowledgeBases,
  LITERALS,
  pick,
  ROLES,
  weighted,
} from "../../../support/random-knowledge-base.js";
import { ask } from "../../../support/reasoning.js";
import { change, open } from "../../../support/store.js";
import { EX } from "../../../support/triples.js";
import { turtleOf } from "../../../support/turtle-of-axioms.js";
import { consistentDatabase } from "../../../support/verdict.js";

const MODES = REASONING_MODES.filter((mode) => mode !== "none");
const runs = (usual) => ({
  seed: Number(process.env.SEED ?? 7),
  numRuns: usual * Number(process.env.TIMES ?? 1),
  endOnFailure: process.env.TIMES !== undefined,
});

const some = (property, filler) => ({ kind: "ObjectSomeValuesFrom", property, filler });
const oneOf = (individual) => ({ kind: "ObjectOneOf", individuals: [individual] });
const subClassOf = (sub, sup) => ({ kind: "SubClassOf", sub, sup });

/** A question is a pattern about `?x`, and the class of its answers. Without `?x` it asks if the class has a member. */
const FACTS = [
  ...CLASSES.map((name) => ({ where: `?x a ${name}`, expression: name })),
  ...INDIVIDUALS.flatMap((object) => [
    { where: `?x owl:sameAs ${object}`, expression: oneOf(object) },
    ...ROLES.map((role) => ({ where: `?x ${role} ${object}`, expression: some(role, oneOf(object)) })),
  ]),
];

/** A tree is a list of conditions on one node. */
function trees(depth) {
  const role = fc.record({ role: pick(ROLES), isInverse: fc.nat(3).map((n) => n === 0) });
  const condition = weighted(
    [3, fc.record({ name: pick(CLASSES) })],
    [1, fc.record({ edge: role, individual: pick(INDIVIDUALS) })],
    [1, fc.record({ property: pick(DATA_PROPERTIES), value: pick(LITERALS) })],
    [depth > 0 && 10, depth > 0 && fc.record({ edge: role, tree: fc.oneof(fc.constant([]), trees(depth - 1)) })],
  );
  return fc.array(condition, { minLength: 1, maxLength: 2 });
}

function questionOf(tree, term) {
  const parts = tree.map(({ name, property, value, edge, individual, tree: subtree }, position) => {
    if (name) return { where: `${term} a ${name}`, expression: name };
    if (value) return { where: `${term} ${property} ${value}`, expression: { kind: "DataHasValue", property, value } };
    const other = individual ?? `_:${term.replace(/\W/g, "")}${position}`;
    const rest = individual ? { where: "", expression: oneOf(individual) } : questionOf(subtree, other);
    const triple = edge.isInverse ? `${other} ${edge.role} ${term}` : `${term} ${edge.role} ${other}`;
    const role = edge.isInverse ? { kind: "ObjectInverseOf", property: edge.role } : edge.role;
    return { where: [triple, rest.where].filter(Boolean).join(" . "), expression: some(role, rest.expression) };
  });
  const operands = [OWL.Thing, OWL.Thing, ...parts.map(({ expression }) => expression)];
  return { where: parts.map(({ where }) => where).join(" . "), expression: { kind: "ObjectIntersectionOf", operands } };
}

const treeQuestions = fc.array(
  fc.tuple(trees(2), pick(["?x", "?x", "_:x"])).map(([tree, root]) => questionOf(tree, root)),
  { minLength: 5, maxLength: 5 },
);

/** Disjunctions whose cases often end alike, which the plain generator seldom makes. */
function withCases(bases) {
  const filler = pick([...CLASSES, OWL.Thing]);
  const expression = weighted(
    [6, pick(CLASSES)],
    [3, fc.tuple(pick(ROLES), filler).map(([role, name]) => some(role, name))],
    [1, pick(INDIVIDUALS).map(oneOf)],
  );
  const cases = fc
    .tuple(pick(CLASSES), expression, expression, expression)
    .map(([sub, first, second, sup]) => [
      subClassOf(sub, { kind: "ObjectUnionOf", operands: [first, second] }),
      subClassOf(first, sup),
      subClassOf(second, sup),
    ]);
  return fc.tuple(bases, fc.array(cases, { minLength: 1, maxLength: 2 })).map((parts) => parts.flat(2));
}

const FAMILIES = {
  el: knowledgeBases("el"),
  rl: knowledgeBases("rl"),
  horn: knowledgeBases("horn"),
  sroiq: knowledgeBases("sroiq"),
  "el with cases": withCases(knowledgeBases("el")),
  "rl with cases": withCases(knowledgeBases("rl")),
  "sroiq with cases": withCases(knowledgeBases("sroiq")),
};

/** Each of the tableau's verdicts is true, false, or undefined if it cannot tell. */
function tableauOn(axioms) {
  const everyone = INDIVIDUALS.map((individual) => ({ kind: "ClassAssertion", class: OWL.Thing, individual }));
  const tableau = new Tableau(normalise([...axioms, ...everyone]), { reuse: false, maxNodes: 2000 });
  return (assumptions = []) => {
    const { kind } = runToEnd(tableau.test(assumptions, performance.now() + 2000));
    return kind === "unknown" ? undefined : kind === "unsatisfiable";
  };
}

/** For each row that the question can have, whether it is entailed. */
function verdictsOn(axioms, { where, expression }) {
  if (!where.includes("?x")) return [["true", tableauOn([...axioms, subClassOf(expression, OWL.Nothing)])()]];
  const goal = `<${EX}Goal>`;
  const refutes = tableauOn([...axioms, subClassOf(expression, goal)]);
  return INDIVIDUALS.map((individual) => [
    `:${individual.slice(EX.length + 1, -1)}`,
    refutes([{ kind: "nonMember", class: goal, individual }]),
  ]);
}

function answersTo(database, { where }) {
  return ask(database, where.includes("?x") ? `SELECT DISTINCT ?x { ${where} }` : `ASK { ${where} }`);
}

describe.each(Object.entries(FAMILIES))("on %s", (_, bases) => {
  test("each mode is sound, and is complete where it says so", { timeout: 600_000 }, async () => {
    const auto = { asked: 0, complete: 0 };
    const property = fc.asyncProperty(bases, treeQuestions, async (axioms, patterns) => {
      const isInconsistent = tableauOn(axioms)();
      fc.pre(isInconsistent !== undefined);
      const questions = isInconsistent ? [] : [...patterns, ...FACTS];
      const expected = questions.map((question) => verdictsOn(axioms, question));

      for (const mode of MODES) {
        const context = `${mode} on\n${turtleOf(axioms)}`;
        const database = await consistentDatabase(axioms, mode);
        const claimsModel = database !== undefined && database.knowledge.gaps.length === 0;
        if (database === undefined || claimsModel) expect(database === undefined, context).toBe(isInconsistent);

        for (const [position, question] of questions.entries()) {
          const { rows, complete } = answersTo(database, question);
          const isWrong = ([row, isEntailed]) => (rows.includes(row) ? isEntailed === false : complete && isEntailed);
          expect(expected[position].filter(isWrong), `${question.where} with ${context}`).toEqual([]);
          if (mode !== "auto") continue;
          auto.asked++;
          if (complete) auto.complete++;
        }
      }
    });
    await fc.assert(property, runs(8));
    expect(auto.complete / auto.asked).toBeGreaterThan(0.95);
  });
});

describe.each(MODES)("with %s", (reasoning) => {
  const everythingIn = (database, patterns) =>
    database && [...patterns, { where: "?x a ?class" }].map(({ where }) => ask(database, `SELECT * { ${where} }`));
  const isPlainFact = (axiom) =>
    axiom.kind === "ObjectPropertyAssertion" ||
    (typeof axiom.individual === "string" && typeof axiom.class === "string");
  const bases = FAMILIES["sroiq with cases"];

  /** False if the change is refused as inconsistent. */
  async function accepts(database, changes) {
    try {
      await change(database, changes);
      return true;
    } catch (error) {
      if (error instanceof InconsistencyError) return false;
      throw error;
    }
  }

  test("updates and a reopened store give what a fresh run gives", { timeout: 600_000 }, async () => {
    const property = fc.asyncProperty(bases, treeQuestions, async (axioms, trees) => {
      const patterns = [...trees, ...ROLES.map((role) => ({ where: `?x ${role} ?y` })), { where: "?x owl:sameAs ?y" }];
      const fact = axioms.find(isPlainFact);
      fc.pre(fact !== undefined);
      const others = axioms.filter((axiom) => turtleOf([axiom]) !== turtleOf([fact]));
      const without = everythingIn(await consistentDatabase(others, reasoning), patterns);
      const whole = everythingIn(await consistentDatabase(axioms, reasoning), patterns);
      fc.pre(without !== undefined);

      const file = workspace().path("kb");
      const database = await open({ file, reasoning });
      await change(database, { add: turtleOf([...DECLARATIONS, ...others]) });
      expect(everythingIn(database, patterns)).toEqual(without);
      expect(await accepts(database, { add: turtleOf([fact]) })).toBe(whole !== undefined);
      expect(everythingIn(database, patterns)).toEqual(whole ?? without);
      expect(everythingIn(await open({ file, readOnly: true }), patterns)).toEqual(whole ?? without);
      await change(database, { remove: turtleOf([fact]) });
      expect(everythingIn(database, patterns)).toEqual(without);
      await database.close();
    });
    await fc.assert(property, runs(reasoning === "auto" ? 10 : 3));
  });
});
