import type { Axiom } from "../../ontology/model.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { normalise } from "../../ontology/normal-form/normalise.js";
import type { Violation } from "../../ontology/profiles/parts.js";
import type { Task } from "../../support/task.js";
import { asOwl } from "./as-owl.js";
import { FreshNames } from "./fresh-names.js";
import { toAlch } from "./to-alch.js";
import { toEl } from "./to-el.js";
import { toRl } from "./to-rl.js";
import type { Target, Transformed } from "./transformed.js";

export interface TransformedOntology {
  readonly axioms: readonly Axiom[];
  readonly outside: readonly Violation[];
  readonly caveats: readonly string[];
  /** Where the names of the helper classes, roles and individuals are. */
  readonly namespace: string;
}

const TRANSFORMATIONS: Record<Target, (axioms: readonly NormalAxiom[], names: FreshNames) => Transformed> = {
  normal: (axioms) => ({ axioms, outside: [], caveats: [] }),
  el: toEl,
  rl: toRl,
  alch: toAlch,
};

/** Υ, then the target's transformation, on logical axioms. */
export function* transformOntology(ontology: readonly Axiom[], target: Target): Task<TransformedOntology> {
  const normalForm = normalise(ontology);
  const names = new FreshNames(normalForm);
  yield;
  const { axioms, outside, caveats } = TRANSFORMATIONS[target](normalForm, names);
  yield;
  const written = (axiom: NormalAxiom) => asOwl(axiom, target, names);
  return {
    axioms: axioms.flatMap(written),
    outside: outside.flatMap((normal) => written(normal).map((axiom) => ({ axiom, reason: normal.reason }))),
    caveats,
    namespace: names.namespace(),
  };
}
