import type { Axiom } from "../ontology/model.js";
import type { Propagation } from "../ontology/normal-form/axiom-index.js";
import type { ClassName, NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import type { Role } from "../ontology/normal-form/role.js";
import type { RoleHierarchy, RoleInclusion, RoleLanguage } from "../ontology/normal-form/role-hierarchy.js";
import { OWL } from "../rdf/vocabulary.js";
import { getOrCreate } from "../support/collections.js";
import { watchMemory } from "../support/memory.js";
import { originOfInclusion } from "./origin-of-inclusion.js";

export interface ChainElimination {
  /** N1 and N3 axioms over new helper classes. */
  readonly axioms: readonly NormalAxiom[];
  /** The propagations that could not be spelt out: their role's chains are irregular, or the limit was reached. */
  readonly failed: readonly Propagation[];
}

/** The automata of a deep hierarchy of chains can be exponential. */
const MAX_AXIOMS = 500_000;

/**
 * Ω of "EL-ifying Ontologies" (Definition 6), extended from transitivity to regular chains. For each ∃S.A ⊑ B it runs
 * the automaton of S backwards from A, one edge at a time, with a helper class for each state. With these axioms, class
 * assertions no longer depend on the chains. Role assertions still do.
 */
export function eliminateChains(propagations: readonly Propagation[], hierarchy: RoleHierarchy): ChainElimination {
  const encoder = new Encoder(hierarchy);
  const failed: Propagation[] = [];
  for (const propagation of propagations) {
    const { role, filler, sup, origin } = propagation;
    // Under transitivity alone, a path's first edge has the path's role, and so its domain.
    const needingPaths = filler === OWL.Thing ? hierarchy.compositeRoles() : hierarchy.nonSimpleRoles();
    if (!needingPaths.has(role)) continue;
    const isRegular = hierarchy.languageOf(role) !== undefined;
    if (isRegular) encoder.encode([role], filler, sup, origin);
    if (!isRegular || encoder.isFull) failed.push(propagation);
  }
  return { axioms: encoder.axioms, failed };
}

class Encoder {
  readonly axioms: NormalAxiom[] = [];
  private readonly names = new Map<string, ClassName>();
  private readonly equivalences = new Map<Role, Axiom[]>();
  private waiting: { readonly name: ClassName; readonly role: Role; readonly filler: ClassName }[] = [];
  private states = 0;

  constructor(private readonly hierarchy: RoleHierarchy) {}

  get isFull(): boolean {
    return this.axioms.length >= MAX_AXIOMS;
  }

  /** Adds the path, and defines the names that it needs. They wait in a queue, so a deep hierarchy costs no stack. */
  encode(chain: readonly Role[], filler: ClassName, sup: ClassName, origin: readonly Axiom[]): void {
    this.addPath(chain, filler, sup, origin);
    for (const { name, role, filler: end } of this.waiting) {
      watchMemory();
      const language = this.hierarchy.languageOf(role);
      if (language !== undefined && !this.isFull) this.define(name, role, end, language);
    }
    this.waiting = [];
  }

  /** ∃R₁. … ∃Rₙ.filler ⊑ sup. */
  private addPath(chain: readonly Role[], filler: ClassName, sup: ClassName, origin: readonly Axiom[]): void {
    const [first, ...rest] = chain;
    const inner = rest.reduceRight((name, role) => this.some(role, name), filler);
    if (this.hierarchy.nonSimpleRoles().has(first)) this.addInclusion(this.some(first, inner), sup, origin);
    else this.axioms.push({ kind: "someValues", role: first, filler: inner, sup, origin });
  }

  /** A name for ∃role.filler that every path of the role's language leads to. */
  private some(role: Role, filler: ClassName): ClassName {
    return getOrCreate(this.names, `${role} ${filler}`, () => {
      const name = this.newState();
      this.waiting.push({ name, role, filler });
      return name;
    });
  }

  private define(name: ClassName, role: Role, filler: ClassName, language: RoleLanguage): void {
    const { alternatives, prefixes, suffixes, transitivity } = language;
    // The language has the chains of all equivalent roles.
    const equivalence = getOrCreate(this.equivalences, role, () => originOfInclusion(role, role, this.hierarchy));
    const because = (inclusion: RoleInclusion) => [...inclusion.origin, ...equivalence];

    // A path ends in the filler or, if the role is transitive, where another such path starts.
    let ends: readonly { readonly end: ClassName; readonly origin: readonly Axiom[] }[] = [
      { end: filler, origin: [] },
      ...(transitivity === undefined ? [] : [{ end: name, origin: because(transitivity) }]),
    ];
    if (suffixes.length > 0) {
      const beforeSuffixes = this.newState();
      for (const { end, origin } of ends) this.addInclusion(end, beforeSuffixes, origin);
      for (const suffix of suffixes) this.addPath(suffix.chain, beforeSuffixes, beforeSuffixes, because(suffix));
      ends = [{ end: beforeSuffixes, origin: [] }];
    }

    for (const { end, origin } of ends) {
      this.axioms.push({ kind: "someValues", role, filler: end, sup: name, origin });
      for (const alternative of alternatives) {
        this.addPath(alternative.chain, end, name, [...origin, ...because(alternative)]);
      }
    }
    for (const prefix of prefixes) this.addPath(prefix.chain, name, name, because(prefix));
  }

  private addInclusion(sub: ClassName, sup: ClassName, origin: readonly Axiom[]): void {
    const conjuncts = sub === OWL.Thing ? [] : [sub];
    this.axioms.push({
      kind: "subsumption",
      conjuncts,
      disjuncts: sup === OWL.Nothing ? [] : [sup],
      nominals: [],
      origin,
    });
  }

  private newState(): ClassName {
    return `!state${this.states++}`;
  }
}
