import { isFunctionality, isHorn, type NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { withoutChains } from "../../rewriter/transform/without-chains.js";
import { withoutDatatypes } from "../../rewriter/transform/without-datatypes.js";
import { withoutInverses } from "../../rewriter/transform/without-inverses.js";
import type { Task } from "../../support/task.js";
import type { ClassificationStep } from "./steps.js";
import { withoutFunctionality } from "./without-functionality.js";

type Transformation = Exclude<ClassificationStep, "saturation">;

const STEPS: Readonly<Record<Transformation, (axioms: readonly NormalAxiom[]) => readonly NormalAxiom[]>> = {
  datatypes: (axioms) => withoutDatatypes(axioms).axioms,
  chains: (axioms) => withoutChains(axioms).axioms,
  inverses: (axioms) => withoutInverses(axioms).axioms,
  functionality: withoutFunctionality,
};

/**
 * A terminology with the same taxonomy, for which the saturation is more often complete. That has no rules for data
 * values, and none for counting beside disjunctions. It reads chains and inverses faster than their encodings, so those
 * are removed only if functionality can then be.
 */
export function* forSaturation(
  terminology: readonly NormalAxiom[],
  without: readonly ClassificationStep[],
): Task<readonly NormalAxiom[]> {
  const apply = (step: Transformation, axioms: readonly NormalAxiom[]) =>
    without.includes(step) ? axioms : STEPS[step](axioms);
  const impliesValues = terminology.some(({ kind }) => kind === "dataAtLeast" || kind === "dataHasValue");
  const axioms = impliesValues ? apply("datatypes", terminology) : terminology;
  const counting = axioms.filter(({ kind }) => kind === "atMost");
  if (counting.length === 0 || !counting.every(isFunctionality) || axioms.every(isHorn)) return axioms;

  let simpler = axioms;
  for (const step of ["chains", "inverses", "functionality"] as const) {
    yield;
    simpler = apply(step, simpler);
  }
  return simpler.some(isFunctionality) ? axioms : simpler;
}
