import type { ClassName, NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { type Iri, isIri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append } from "../../support/collections.js";
import { type Vocabulary, withoutPassThrough } from "./pass-through.js";
import type { Links } from "./taxonomy.js";
import { toldInclusion } from "./told.js";

export interface WithoutPlainClasses {
  readonly axioms: readonly NormalAxiom[];
  readonly classes: readonly Iri[];
  /** The places of the leaves that were taken out. */
  readonly links: readonly Links[];
}

const CLASSES: Vocabulary = {
  namesIn: classesIn,
  inclusionIn: toldInclusion,
  inclusion: (sub, sup) => ({ kind: "subsumption", conjuncts: [sub], disjuncts: [sup], nominals: [] }),
};

/**
 * A class A that occurs only in one axiom A ⊑ B has the subsumers of B, and no satisfiable class below it. Taking such
 * classes out, from the leaves up, spares the reasoners the closure of a deep tree. The chains that remain are shortened.
 */
export function withoutPlainClasses(axioms: readonly NormalAxiom[], classes: readonly Iri[]): WithoutPlainClasses {
  const occurrences = new Map<ClassName, number>();
  const count = (name: ClassName, change: number) => occurrences.set(name, (occurrences.get(name) ?? 0) + change);
  const inclusions = new Map<ClassName, { readonly axiom: NormalAxiom; readonly sup: Iri }[]>();
  for (const axiom of axioms) {
    for (const name of classesIn(axiom)) count(name, 1);
    const [sub, sup] = toldInclusion(axiom) ?? [];
    if (sub !== undefined && sup !== undefined && isIri(sup)) append(inclusions, sub, { axiom, sup });
  }

  const kept = new Set(classes.filter((name) => occurrences.has(name)));
  const dropped = new Set<NormalAxiom>();
  const links: Links[] = [];
  const candidates = [...kept];
  for (const name of candidates) {
    const [only] = inclusions.get(name) ?? [];
    if (only === undefined || occurrences.get(name) !== 1 || !kept.delete(name)) continue;
    dropped.add(only.axiom);
    links.push([name, [only.sup]]);
    if (only.sup === OWL.Nothing) continue;
    count(only.sup, -1);
    candidates.push(only.sup);
  }
  const left = axioms.filter((axiom) => !dropped.has(axiom));
  const shortened = withoutPassThrough(left, [...kept], CLASSES);
  return { axioms: shortened.axioms, classes: shortened.names, links };
}

function classesIn(axiom: NormalAxiom): readonly ClassName[] {
  switch (axiom.kind) {
    case "subsumption":
      return [...axiom.conjuncts, ...axiom.disjuncts];
    case "atLeast":
    case "allValues":
    case "atMost":
      return [axiom.sub, axiom.filler];
    case "someValues":
      return [axiom.filler, axiom.sup];
    case "hasValue":
    case "hasSelf":
    case "dataAtLeast":
    case "dataAtMost":
    case "dataAllValues":
    case "dataHasValue":
      return [axiom.sub];
    case "someSelf":
    case "dataSomeValues":
      return [axiom.sup];
    case "key":
    case "classFacts":
      return [axiom.class];
    case "rule":
      return [...axiom.body, ...axiom.head].flatMap((atom) => (atom.kind === "ClassAtom" ? atom.class : []));
    default:
      return [];
  }
}
