import { type Completeness, completenessOf, Gaps } from "../engine/answering/completeness.js";
import { type Abbreviate, printAxiom, printClassExpression } from "../ontology/functional/print.js";
import type { Axiom } from "../ontology/model.js";
import { isBuiltIn } from "../ontology/profiles/dl.js";
import { type OntologySyntax, writeOntology } from "../ontology/write/write-ontology.js";
import type { Source } from "../rdf/read/inputs.js";
import { linksOf } from "../repair/minimise/equivalences.js";
import type { Obstacle } from "../repair/minimise/minimality.js";
import { minimiseOntology } from "../repair/minimise/minimise.js";
import { deadlineAfter, Pacer } from "../support/task.js";
import { Timings } from "../support/timings.js";
import type { MinimiseSummary } from "./library/minimise-types.js";
import { DEFAULT_BUDGET_SECONDS } from "./options.js";
import { declarationsByUse, readOntology, type ReadOntologyOptions } from "./read-ontology.js";

export interface MinimisedSources {
  readonly text: Iterable<string>;
  readonly summary: MinimiseSummary;
  readonly completeness: Completeness;
}

const HAS_IMPORTS: Obstacle = { reason: "the axioms of imported ontologies are not taken into account" };

/** The inputs as one smaller document. Imports stay imports, and the result is equivalent whatever they say. */
export async function minimiseSources(
  sources: readonly Source[],
  syntax: OntologySyntax,
  { budget = DEFAULT_BUDGET_SECONDS, ...options }: ReadOntologyOptions & { readonly budget?: number },
  timings = new Timings(),
): Promise<MinimisedSources> {
  const read = await timings.time("read", () => readOntology(sources, { ...options, keepImports: true }));
  const { ontology, prefixes } = read;
  options.onProgress?.({ phase: "reasoning" });
  const work = minimiseOntology(ontology.axioms, deadlineAfter(budget), timings);
  const { axioms, changes, before, after, doubts, ...result } = await new Pacer(options.signal).run(work);

  const abbreviate: Abbreviate = (term) => prefixes.abbreviate(term);
  const print = (some: readonly Axiom[]) => some.map((axiom) => printAxiom(axiom, abbreviate));
  const gaps = new Gaps();
  for (const { kind, reason, axiom } of doubts) gaps.add(kind, reason, print(axiom === undefined ? [] : [axiom]));
  const hasImports = ontology.headers.some(({ imports }) => imports.length > 0);
  const obstacle = result.obstacle ?? (hasImports ? HAS_IMPORTS : undefined);
  const summary = {
    before,
    after,
    minimal: obstacle === undefined,
    ...(obstacle && { reason: describe(obstacle, abbreviate) }),
    changes: changes.map(({ removed, added }) => ({ removed: print(removed), added: print(added) })),
  };

  const removed = changes.flatMap((change) => change.removed);
  // RDF has equivalences only in pairs, and its standard chain of them would spell each inner member twice.
  const written = syntax === "functional" ? axioms : axioms.flatMap(linksOf);
  const document = { headers: ontology.headers, axioms: [...lostDeclarations(removed, axioms), ...written] };
  return {
    text: writeOntology(document, syntax, prefixes),
    summary,
    completeness: completenessOf(read.gaps, gaps.list()),
  };
}

function describe({ reason, concept }: Obstacle, abbreviate: Abbreviate): string {
  return concept === undefined ? reason : `${reason}: ${printClassExpression(concept, abbreviate)}`;
}

/** An entity that only the removed axioms mention stays in the signature. */
function lostDeclarations(removed: readonly Axiom[], kept: readonly Axiom[]): Axiom[] {
  const present = new Set(declarationsByUse(kept).map((declaration) => printAxiom(declaration)));
  return declarationsByUse(removed).filter((it) => !isBuiltIn(it.entity) && !present.has(printAxiom(it)));
}
