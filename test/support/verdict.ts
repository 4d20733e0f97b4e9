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
  try {
    const database = await databaseOf(turtleOf([...DECLARATIONS, ...axioms]), reasoning);
    return patterns.map((pattern) => {
      const where = pattern.map((triple) => triple.join(" ")).join(" . ");
      const { rows, complete } = ask(database, `SELECT DISTINCT ?x { ?x a owl:Thing . ${where} }`);
      return { where, complete, answers: rows.map((row) => `<${EX}${row.slice(1)}>`) };
    });
  } catch (error) {
    if (error instanceof InconsistencyError) return undefined;
    throw error;
  }
}
