import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { outsideProfile } from "./as-owl.js";
import { FreshNames } from "./fresh-names.js";
import type { Transformed } from "./transformed.js";
import { withoutDisjointProperties } from "./without-disjoint-properties.js";
import { withoutInverses } from "./without-inverses.js";

/** Ξ(Ω(K)) of "EL-ifying Ontologies" (Theorem 3). EL has chains, so they stay beside Ω, for the role assertions. */
export function toEl(input: readonly NormalAxiom[], names = new FreshNames(input)): Transformed {
  const first = withoutDisjointProperties(input, names);
  const { axioms, caveats } = withoutInverses(first.axioms, names, { turnUniversals: true });
  return { axioms, outside: outsideProfile(axioms, "el", names), caveats: [...first.caveats, ...caveats] };
}
