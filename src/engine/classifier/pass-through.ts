import type { NormalAxiom, NormalForm } from "../../ontology/normal-form/normal-axiom.js";
import type { Iri } from "../../rdf/term.js";

/** How axioms speak of classes, or of one sort of property. */
export interface Vocabulary {
  namesIn(axiom: NormalAxiom): readonly string[];
  /** A ⊑ B, if that is all that the axiom says. */
  inclusionIn(axiom: NormalAxiom): readonly [sub: string, sup: string] | undefined;
  inclusion(sub: Iri, sup: Iri): NormalForm;
}

interface Step {
  readonly axiom: NormalAxiom;
  readonly sub: Iri;
  readonly sup: Iri;
}

/**
 * A name P that occurs only in A ⊑ P and P ⊑ B can mean what A means, or what B means. So its told inclusions give its
 * place once A and B have theirs, and A ⊑ B says all else. Taking such names out spares the reasoners the closure of a
 * long chain. All three must be among `names`.
 */
export function withoutPassThrough(
  axioms: readonly NormalAxiom[],
  names: readonly Iri[],
  vocabulary: Vocabulary,
): { readonly axioms: readonly NormalAxiom[]; readonly names: readonly Iri[] } {
  const listed = new Set<string | undefined>(names);
  const isListed = (name: string | undefined): name is Iri => listed.has(name);
  const occurrences = new Map<string, number>();
  const steps: Step[] = [];
  for (const axiom of axioms) {
    for (const name of vocabulary.namesIn(axiom)) occurrences.set(name, (occurrences.get(name) ?? 0) + 1);
    const [sub, sup] = vocabulary.inclusionIn(axiom) ?? [];
    if (isListed(sub) && isListed(sup)) steps.push({ axiom, sub, sup });
  }
  const entered = new Set(steps.map(({ sup }) => sup));
  const passes = ({ sub }: Step) => occurrences.get(sub) === 2 && entered.has(sub);
  const onwards = new Map(steps.filter(passes).map((step) => [step.sub, step]));

  const passed = new Set<Iri>();
  const replacements = new Map<NormalAxiom, NormalAxiom[]>();
  // What the paths from other names leave are cycles, each of which keeps one name.
  for (const first of [...steps.filter((step) => !passes(step)), ...onwards.values()]) {
    if (passed.has(first.sub)) continue;
    const path = [first];
    for (let step = onwards.get(first.sup); step !== undefined && step !== first; step = onwards.get(step.sup)) {
      path.push(step);
      passed.add(step.sub);
      replacements.set(step.axiom, []);
    }
    if (path.length === 1) continue;
    const [{ sub }, { sup }] = [first, path[path.length - 1]];
    const origin = path.flatMap(({ axiom }) => axiom.origin);
    replacements.set(first.axiom, sub === sup ? [] : [{ ...vocabulary.inclusion(sub, sup), origin }]);
  }
  return {
    axioms: axioms.flatMap((axiom) => replacements.get(axiom) ?? axiom),
    names: names.filter((name) => !passed.has(name)),
  };
}
