import { InconsistencyError } from "../../src/engine/answering/inconsistency-error.js";
import { OWL } from "../../src/rdf/vocabulary.js";
import { CLASSES, DECLARATIONS, INDIVIDUALS, ROLES } from "./random-knowledge-base.js";
import { ask, databaseOf } from "./reasoning.js";
import { EX } from "./triples.js";
import { turtleOf } from "./turtle-of-axioms.js";

/** One pattern for each kind of fact that a named individual can have. */
export const FACT_PATTERNS = [
  ...CLASSES.map((name) => [["?x", "a", name]]),
  ...[...ROLES, OWL.sameAs].flatMap((role) => INDIVIDUALS.map((object) => [["?x", role, object]])),
];

/** What Scops says of a random knowledge base: undefined if it is inconsistent, or else each pattern's answers. */
export async function verdictOn(axioms, reasoning, patterns) {
  const database = await consistentDatabase(axioms, reasoning);
  if (database === undefined) return undefined;
  return patterns.map((pattern) => {
    const where = whereOf(pattern);
    const { rows, complete } = ask(database, `SELECT DISTINCT ?x { ?x a owl:Thing . ${where} }`);
    return { where, complete, answers: rows.map((row) => `<${EX}${row.slice(1)}>`) };
  });
}

/** Undefined if Scops finds the knowledge base inconsistent. */
export async function consistentDatabase(axioms, reasoning) {
  try {
    return await databaseOf(turtleOf([...DECLARATIONS, ...axioms]), reasoning);
  } catch (error) {
    if (error instanceof InconsistencyError) return undefined;
    throw error;
  }
}

/** The pattern's rows, repeated ones included, from Scops and from the chase. */
export function rowsBeside(chase, database, pattern) {
  const variables = ["?x", "?y"].filter((variable) => pattern.flat().includes(variable));
  const query = `SELECT ${variables.join(" ") || "*"} { ${whereOf(pattern)} }`;
  const show = (row) => row.map((name) => `:${name.slice(EX.length + 1, -1)}`).join(" ");
  return { query, ...ask(database, query), certain: chase.rows(pattern, variables).map(show).sort() };
}

function whereOf(pattern) {
  return pattern.map((triple) => triple.join(" ")).join(" . ");
}
