import type { NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import { isLiteral, type RdfTerm } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import type { Terms } from "../../../store/terms.js";
import { unique } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import { Tableau } from "../../tableau/tableau.js";
import type { Clash } from "../clashes.js";
import { describeAxioms } from "../compiled-ontology.js";

const ITEMS_SHOWN = 20;
/** The verdict is certain already, and should not wait long for its explanation. */
const MAX_MILLISECONDS = 3000;

/** A small part of unsatisfiable axioms and facts that is unsatisfiable too. It is minimal if the time suffices. */
export function* explainInconsistency(axioms: readonly NormalAxiom[], terms: Terms, deadline: number): Task<Clash> {
  const single = axioms.flatMap((axiom): readonly NormalAxiom[] =>
    axiom.kind === "classFacts"
      ? axiom.individuals.map((individual) => ({ ...axiom, individuals: [individual] }))
      : [axiom],
  );
  const core = yield* minimalPart([], single, false, Math.min(deadline, performance.now() + MAX_MILLISECONDS));

  const show = (term: RdfTerm) => terms.prefixes.abbreviate(term);
  const triples = core
    .filter(({ origin }) => origin.length === 0)
    .flatMap(triplesOf)
    .slice(0, ITEMS_SHOWN);
  const named = core
    .flatMap(triplesOf)
    .flatMap(([subject, predicate, object]) =>
      predicate === RDF.type || isLiteral(object) ? [subject] : [subject, object],
    );
  return {
    individuals: unique(named).slice(0, ITEMS_SHOWN).map(show),
    facts: triples.map((triple) => triple.map(show).join(" ")),
    axioms: describeAxioms(unique(core.flatMap(({ origin }) => origin.slice(0, 1))).slice(0, ITEMS_SHOWN), terms),
  };
}

/** Junker's QuickXplain: those of the `candidates` that `kept` needs to be unsatisfiable. */
function* minimalPart(
  kept: readonly NormalAxiom[],
  candidates: readonly NormalAxiom[],
  hasKeptGrown: boolean,
  deadline: number,
): Task<readonly NormalAxiom[]> {
  if (performance.now() > deadline) return candidates;
  if (hasKeptGrown && (yield* new Tableau(kept).test([], deadline)).kind === "unsatisfiable") return [];
  if (candidates.length <= 1) return candidates;
  yield;
  const [early, late] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)];
  const neededLate = yield* minimalPart([...kept, ...early], late, true, deadline);
  const neededEarly = yield* minimalPart([...kept, ...neededLate], early, neededLate.length > 0, deadline);
  return [...neededEarly, ...neededLate];
}

function triplesOf(axiom: NormalAxiom): (readonly RdfTerm[])[] {
  switch (axiom.kind) {
    case "classFacts":
      return [[axiom.individuals[0], RDF.type, axiom.class as RdfTerm]];
    case "propertyFact":
      return [[axiom.subject, axiom.role as RdfTerm, axiom.object]];
    case "same":
    case "different": {
      const [first, ...others] = axiom.individuals;
      return others.map((other) => [first, axiom.kind === "same" ? OWL.sameAs : OWL.differentFrom, other]);
    }
    default:
      return [];
  }
}
