import { mapToOntology } from "../../../src/ontology/from-rdf/map-to-ontology.js";
import { printAxiom } from "../../../src/ontology/functional/print.js";
import { NAMESPACES } from "../../../src/rdf/vocabulary.js";
import { Warnings } from "../../../src/support/warnings.js";
import { EX, lookupOf } from "../../support/triples.js";

export function abbreviate(term) {
  if (term.startsWith("_:")) return "_:b";
  return Object.entries({ "": EX, ...NAMESPACES }).reduce(
    (text, [prefix, namespace]) => text.replace(new RegExp(`<${namespace}(\\w*)>`), `${prefix}:$1`),
    term,
  );
}

export function print(axiom) {
  return printAxiom(axiom, abbreviate);
}

/** What a Turtle text maps to. `printed` leaves the declarations out. */
export async function mapTurtle(turtle) {
  const warnings = new Warnings();
  const { ontology, notUnderstood } = mapToOntology(await lookupOf(turtle), warnings);
  const isDeclaration = (axiom) => axiom.kind === "Declaration";
  return {
    ...ontology,
    notUnderstood,
    reasons: notUnderstood.map(({ reason }) => reason),
    warnings: warnings.list().map(({ message }) => message),
    get printed() {
      return ontology.axioms.filter((axiom) => !isDeclaration(axiom)).map(print);
    },
    get declarations() {
      return ontology.axioms.filter(isDeclaration).map(print);
    },
  };
}
