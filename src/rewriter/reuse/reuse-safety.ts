/**
 * Definition 7 of "EL-ifying Ontologies", extended to chains, Self and nominals. A role is reuse-safe if nothing
 * about an unnamed successor depends on which parent it has, and no path through it matters that the witness rules
 * do not follow. If all roles are, unravelling the witnesses into trees gives a universal model.
 */
import type { Axiom } from "../../ontology/model.js";
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { isTransitivity, type RoleInclusion, turnsBack } from "../../ontology/normal-form/role-hierarchy.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append, reachable } from "../../support/collections.js";

/** Why a role is not reuse-safe, with the axiom that its existentials interact with. */
export interface Obstacle {
  readonly reason: string;
  readonly origin: readonly Axiom[];
}

/** The roles that can hold along a path which takes an R-edge from parent to child, and from child to parent. */
interface Directions {
  readonly role: Role;
  readonly downwards: ReadonlySet<Role>;
  readonly upwards: ReadonlySet<Role>;
}

export class ReuseSafety {
  private readonly nonSimple: ReadonlySet<Role>;
  private readonly loops: ReadonlySet<Role>;
  private readonly anyUpwards: ReadonlySet<Role>;
  private readonly chainsReachNominals: boolean;
  private readonly countedNominal: Obstacle | undefined;
  private readonly toldSuperclasses = new Map<ClassName, ClassName[]>();

  constructor(private readonly index: AxiomIndex) {
    const { hierarchy, nominalRoles } = index;
    this.nonSimple = hierarchy.nonSimpleRoles();
    this.loops = hierarchy.fedBy(index.all("hasSelf").flatMap(({ role }) => [role, inverse(role)]));
    this.anyUpwards = hierarchy.fedBy(index.existentialRoles.map(inverse));
    const toNominals = hierarchy.fedBy(nominalRoles);
    this.chainsReachNominals = hierarchy.chains.some(({ chain }) => chain.some((member) => toNominals.has(member)));

    // Counting at a nominal, or over a loop and an edge to a nominal, can leave a witness only one individual to be.
    const counting = index
      .all("atMost")
      .find(({ role }) => toNominals.has(inverse(role)) || (toNominals.has(role) && this.loops.has(role)));
    this.countedNominal = obstacle(counting, "a maximum cardinality counts edges to a nominal");

    for (const { conjuncts, disjuncts, nominals } of index.all("subsumption")) {
      if (conjuncts.length <= 1 && disjuncts.length === 1 && nominals.length === 0) {
        append(this.toldSuperclasses, conjuncts[0] ?? OWL.Thing, disjuncts[0]);
      }
    }
  }

  /** Undefined if the role is reuse-safe. */
  obstacleFor(role: Role): Obstacle | undefined {
    const { hierarchy } = this.index;
    const directions = { role, downwards: hierarchy.fedBy([role]), upwards: hierarchy.fedBy([inverse(role)]) };
    const onPath = [...directions.downwards, ...directions.upwards];
    const counting = this.index.about("atMost", onPath).at(0);
    const fromParent = this.index.propagationsAlong(directions.upwards).find(({ filler }) => filler !== OWL.Thing);
    return (
      obstacle(counting, "a maximum cardinality counts its edges") ??
      obstacle(fromParent, "a class is passed down its edges") ??
      obstacle(this.chainWithOwnRange(directions), "a chain gives its successors a range of its own") ??
      obstacle(this.turningChain(directions), "a chain leads down its edges and up again") ??
      obstacle(this.testOfNonSimpleRole(onPath), "a test for loops or disjointness has a role that is not simple") ??
      this.countedNominal
    );
  }

  /** OWL 2 DL allows these tests on simple roles only, and the rules for unnamed individuals rely on that. */
  testOfNonSimpleRole(roles: Iterable<Role> = this.loops) {
    const nonSimple = [...roles].filter((role) => this.nonSimple.has(role));
    return this.index.about("someSelf", nonSimple).at(0) ?? this.index.about("disjointRoles", nonSimple).at(0);
  }

  /**
   * A witness has the ranges of its own edge only. That suffices if a chain's first member already has the domains
   * of its super-role: OWL 2 EL's restriction on ranges, read over the inverses.
   */
  private chainWithOwnRange({ upwards }: Directions): RoleInclusion | undefined {
    return this.index.hierarchy.chainsWith(upwards).find((inclusion) => {
      if (isTransitivity(inclusion)) return false;
      const given = [OWL.Thing, ...this.index.domainsOf(inclusion.chain[0])];
      const implied = reachable(given, (name) => this.toldSuperclasses.get(name) ?? []);
      return !this.index.domainsOf(inclusion.sup).every((name) => implied.has(name));
    });
  }

  /**
   * A path between named individuals that enters a tree must leave it by the same edge, or through a nominal.
   * Where transitivity alone makes such a round trip, the witness rules derive it.
   */
  private turningChain({ role, downwards, upwards }: Directions): RoleInclusion | undefined {
    const { hierarchy } = this.index;
    const composite = hierarchy.compositeRoles();
    return hierarchy.chainsWith(downwards).find((inclusion) => {
      const { chain, sup } = inclusion;
      const goesDown = (member: Role) => downwards.has(member);
      if (this.chainsReachNominals) {
        const goesUpElsewhere = (at: number) => chain.some((other, to) => to !== at && this.anyUpwards.has(other));
        return chain.some((member, at) => goesDown(member) && goesUpElsewhere(at));
      }
      const isDerived = isTransitivity(inclusion) && !composite.has(sup) && hierarchy.superRoles(role).has(sup);
      return !isDerived && turnsBack(inclusion, downwards, upwards);
    });
  }
}

function obstacle(axiom: { readonly origin: readonly Axiom[] } | undefined, reason: string): Obstacle | undefined {
  return axiom && { reason, origin: axiom.origin };
}
