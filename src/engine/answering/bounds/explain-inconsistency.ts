import type { NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import { isLiteral, type RdfTerm } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import type { Terms } from "../../../store/terms.js";
import { unique } from "../../../support/collections.js";
import { minimalPart } from "../../../support/minimal-part.js";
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
  const end = Math.min(deadline, performance.now() + MAX_MILLISECONDS);
  function* isUnsatisfiable(part: readonly NormalAxiom[]): Task<boolean> {
    return (yield* new Tableau(part).test([], end)).kind === "unsatisfiable";
  }
  const core = yield* minimalPart(single, isUnsatisfiable, end);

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
