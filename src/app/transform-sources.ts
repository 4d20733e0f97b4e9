import { type Completeness, completenessOf, Gaps } from "../engine/answering/completeness.js";
import { distinctAxioms } from "../ontology/expressions.js";
import { printAxiom } from "../ontology/functional/print.js";
import type { Axiom } from "../ontology/model.js";
import { isBuiltIn } from "../ontology/profiles/dl.js";
import { signatureOf } from "../ontology/signature.js";
import { type OntologySyntax, writeOntology } from "../ontology/write/write-ontology.js";
import type { Source } from "../rdf/read/inputs.js";
import { isIri } from "../rdf/term.js";
import { transformOntology } from "../rewriter/transform/transform-ontology.js";
import { Pacer } from "../support/task.js";
import { Timings } from "../support/timings.js";
import type { TransformSummary, TransformTarget } from "./library/transform-types.js";
import { declarationsByUse, readOntology, type ReadOntologyOptions } from "./read-ontology.js";

export interface TransformedSources {
  readonly text: Iterable<string>;
  readonly summary: TransformSummary;
  readonly completeness: Completeness;
}

/** The inputs and their imports as one ontology document, as far in the target as they can be brought. */
export async function transformSources(
  sources: readonly Source[],
  target: TransformTarget,
  syntax: OntologySyntax,
  options: ReadOntologyOptions,
  timings = new Timings(),
): Promise<TransformedSources> {
  const { ontology, prefixes, gaps: unread } = await timings.time("read", () => readOntology(sources, options));
  options.onProgress?.({ phase: "reasoning" });
  const logical = ontology.axioms.filter((axiom) => !isAboutAnnotations(axiom));
  const work = timings.during("transform", transformOntology(logical, target));
  const { axioms, outside, caveats, namespace } = await new Pacer(options.signal).run(work);

  const signature = signatureOf(axioms);
  const helpers = (names: Iterable<string>) => [...names].filter(isIri).filter((name) => name.startsWith(namespace, 1));
  const witnesses = helpers(signature.individuals);
  const summary = {
    axioms: axioms.length,
    outside: outside.length,
    helperClasses: helpers(signature.classes).length,
    helperProperties: helpers(signature.objectProperties).length,
    helperIndividuals: witnesses.length,
    caveats,
  };
  if (summary.helperClasses + summary.helperProperties > 0) prefixes.add({ helper: namespace });

  const gaps = new Gaps();
  for (const { axiom, reason } of outside) {
    gaps.add("uncovered-axiom", reason, [printAxiom(axiom, (term) => prefixes.abbreviate(term))]);
  }

  const annotations = ontology.axioms.filter(isAboutAnnotations);
  const declarations = distinctAxioms([
    ...declarationsToKeep(ontology.axioms, target),
    ...declarationsByUse([...axioms, ...annotations]).filter(({ entity }) => !isBuiltIn(entity)),
    ...witnesses.map((entity): Axiom => ({ kind: "Declaration", type: "NamedIndividual", entity })),
  ]);
  const document = { headers: ontology.headers, axioms: [...declarations, ...axioms, ...annotations] };
  return {
    text: writeOntology(document, syntax, prefixes),
    summary,
    completeness: completenessOf(unread, gaps.list()),
  };
}

function isAboutAnnotations({ kind }: Axiom): boolean {
  return kind.includes("Annotation");
}

/** A class that occurs in tautologies alone is still in the taxonomy. ALCH has no data properties to declare. */
function declarationsToKeep(input: readonly Axiom[], target: TransformTarget): Axiom[] {
  return [...input.filter((axiom) => axiom.kind === "Declaration"), ...declarationsByUse(input)]
    .filter(({ type, entity }) => !isBuiltIn(entity) && !(target === "alch" && type.startsWith("Data")))
    .map(({ kind, type, entity }) => ({ kind, type, entity }));
}
