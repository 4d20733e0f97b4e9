import { type Completeness, completenessOf, Gaps } from "../engine/answering/completeness.js";
import { printAxiom } from "../ontology/functional/print.js";
import type { Axiom } from "../ontology/model.js";
import { isBuiltIn } from "../ontology/profiles/dl.js";
import { type OntologySyntax, writeOntology } from "../ontology/write/write-ontology.js";
import type { Source } from "../rdf/read/inputs.js";
import { countForms } from "../repair/forms.js";
import { repairOntology, type RepairSettings } from "../repair/repair.js";
import { VARIABLE_NAMESPACE } from "../repair/swrl.js";
import { Pacer } from "../support/task.js";
import { Timings } from "../support/timings.js";
import { MERGED_GRAPHS } from "./convert/named-graphs.js";
import type { RepairSummary } from "./library/repair-types.js";
import { declarationsByUse, readOntology, type ReadOntologyOptions } from "./read-ontology.js";

export interface Repaired {
  readonly text: Iterable<string>;
  readonly summary: RepairSummary;
  readonly completeness: Completeness;
}

/** The repair of the inputs and their imports, as an ontology document of its own. */
export async function repairSources(
  sources: readonly Source[],
  syntax: OntologySyntax,
  options: ReadOntologyOptions & RepairSettings,
  timings = new Timings(),
): Promise<Repaired> {
  const { ontology, prefixes, gaps: unread } = await timings.time("read", () => readOntology(sources, options));
  options.onProgress?.({ phase: "reasoning" });
  const repair = await new Pacer(options.signal).run(repairOntology(ontology.axioms, options, timings));
  const { axioms, normalise, blewUp, helperClasses, steps } = repair;

  const summary = {
    axioms: axioms.length,
    ...countForms(axioms),
    helperClasses: helperClasses.length,
    normalise,
    blewUp,
    afterStep: steps.map(({ length }) => length),
  };
  if (summary.helperClasses > 0) prefixes.add({ helper: repair.helperNamespace });
  if (summary.swrlRules > 0) prefixes.add({ variable: VARIABLE_NAMESPACE });

  const gaps = new Gaps();
  const describe = (axiom: Axiom) => printAxiom({ ...axiom, annotations: [] }, (term) => prefixes.abbreviate(term));
  for (const { reason, origin } of repair.uncovered) gaps.add("uncovered-axiom", reason, origin.map(describe));

  const declarations = declarationsByUse(axioms).filter(({ entity }) => !isBuiltIn(entity));
  const document = { headers: [{ imports: [], annotations: [] }], axioms: [...declarations, ...axioms] };
  // A repair is made from no data, so it loses nothing with the names of graphs.
  const relevant = unread.filter(({ reason }) => reason !== MERGED_GRAPHS);
  return {
    text: writeOntology(document, syntax, prefixes),
    summary,
    completeness: completenessOf(relevant, gaps.list()),
  };
}
