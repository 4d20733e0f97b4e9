import type { OfKind } from "../../../ontology/model.js";
import type { AxiomIndex } from "../../../ontology/normal-form/axiom-index.js";
import type { NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";

export type Disjunction = OfKind<NormalAxiom, "subsumption">;
export type Counting = OfKind<NormalAxiom, "atLeast" | "atMost">;

/** A way to make a model's choices. Models that choose differently have less in common, and leave fewer candidates. */
export interface Strategy {
  /** The disjuncts in order of preference, given the helper classes, the named classes and the nominals. */
  order<Disjunct>(kinds: readonly Disjunct[][]): Disjunct[];
  /** Whether it keeps to an at-most restriction by making successors equal. */
  readonly merges: boolean;
  /** False if it would only build the first model again. */
  isOfUseFor(index: AxiomIndex): boolean;
}

export function disjunctionsOf(index: AxiomIndex): Disjunction[] {
  return index.all("subsumption").filter(({ disjuncts, nominals }) => disjuncts.length + nominals.length > 1);
}

/** The at-most restrictions that leave a choice of what to merge. */
export function limitsOf(index: AxiomIndex): Counting[] {
  return index.all("atMost").filter(({ count }) => count > 1);
}

/** Helper classes first: they add least to what a query can see. */
const PLAIN: Strategy = { order: (kinds) => kinds.flat(), merges: false, isOfUseFor: () => true };

const OTHER_NAMES: Strategy = {
  order: (kinds) => kinds.flatMap(rotated),
  merges: false,
  isOfUseFor: (index) => disjunctionsOf(index).length > 0,
};

export const MERGING: Strategy = { ...PLAIN, merges: true, isOfUseFor: (index) => limitsOf(index).length > 0 };

const HELPERS_LAST: Strategy = { ...OTHER_NAMES, order: (kinds) => rotated(kinds.flat()) };

export const STRATEGIES: readonly Strategy[] = [PLAIN, OTHER_NAMES, MERGING, HELPERS_LAST];

function rotated<Item>(items: readonly Item[]): Item[] {
  return [...items.slice(1), ...items.slice(0, 1)];
}
