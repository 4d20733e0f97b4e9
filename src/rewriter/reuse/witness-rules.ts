/**
 * Ψ of "EL-ifying Ontologies" (Definition 8): one hidden individual, a witness, for each existential ∃R.B.
 *
 * A witness stands for all the unnamed individuals that its existential generates, and a fact about it holds for every
 * one of them. The edge to it is kept apart from R, in a relation R↓ that reads "each x has an R-edge to some y". Rules
 * carry classes up such an edge and compose it with others, but never follow it backwards. So individuals that share a
 * witness are not linked by it, and the rules are sound for every role. reuse-safety.ts tells when they are complete.
 */
import type { Axiom } from "../../ontology/model.js";
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, propertyOf, readings, type Role } from "../../ontology/normal-form/role.js";
import { isTransitivity, type RoleInclusion } from "../../ontology/normal-form/role-hierarchy.js";
import { type Argument, atom, builtin, type RelationAtom } from "../../ontology/rule.js";
import type { Hidden } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { pathNode } from "../datalog-part.js";
import { roleAtom, type RuleSet } from "../rule-set.js";

export interface Witness {
  readonly term: Hidden;
  readonly role: Role;
  /** The classes whose members have such a successor. */
  readonly parents: ClassName[];
}

const [x, y] = ["?x", "?y"] as const;

export function addWitnessRules(index: AxiomIndex, out: RuleSet): Witness[] {
  const witnesses = addExistentials(index, out);
  addLoops(index, out);

  const loopRoles = index.all("hasSelf").flatMap(({ role }) => [role, inverse(role)]);
  const descending = index.hierarchy.fedBy([...index.existentialRoles, ...loopRoles]);
  for (const inclusion of index.hierarchy.inclusions()) addInclusion(inclusion, descending, out);

  for (const propagation of index.propagationsAlong(descending)) {
    out.add(propagation, [down(propagation.role, x, y), atom(propagation.filler, y)], [atom(propagation.sup, x)]);
  }
  if (index.nominalRoles.length > 0) {
    // A named individual stands for itself alone, so an edge to it is an ordinary one.
    for (const role of descending) {
      out.add({ origin: [] }, [down(role, x, y), builtin("visible", y)], [roleAtom(role, x, y)]);
    }
    for (const axiom of index.all("disjointRoles")) {
      for (const [role, other] of readings(axiom)) {
        if (descending.has(role)) out.forbid(axiom, [down(role, x, y), roleAtom(other, x, y)]);
      }
    }
  }
  return witnesses;
}

/** R↓(from, to). */
function down(role: Role, from: Argument, to: Argument): RelationAtom {
  return atom(`!down ${role}`, from, to);
}

/**
 * A ⊑ ≥n R.B becomes A(x) → R↓(x, c), and A(x) → B(c) with R's ranges: c exists only once some A does. Horn axioms
 * count no further than 1, so two different witnesses serve any n above 1.
 */
function addExistentials(index: AxiomIndex, out: RuleSet): Witness[] {
  const witnesses = new Map<string, Witness>();
  const effectsByRole = new Map<Role, EdgeEffects>();
  for (const axiom of index.all("atLeast")) {
    const { sub, role, filler } = axiom;
    const effects = getOrCreate(effectsByRole, role, () => effectsOfEdge(role, index));
    const body = [atom(sub, x)];
    const terms = (axiom.count === 1 ? [1] : [1, 2]).map((copy) => {
      const create = (): Witness => ({ term: out.newHelper("witness"), role, parents: [] });
      const witness = getOrCreate(witnesses, `${copy} ${role} ${filler}`, create);
      witness.parents.push(sub);
      return witness.term;
    });

    for (const term of terms) {
      const classes = unique([OWL.Thing, filler, ...effects.ranges]).map((name) => atom(name, term));
      out.add(axiom, body, classes);
      out.add(axiom, body, [down(role, x, term)]);
    }
    if (terms.length === 2) out.add(axiom, body, [atom(OWL.differentFrom, ...terms)]);
    for (const origin of effects.clashes) out.forbid({ origin: [...axiom.origin, ...origin] }, body);
    for (const { sup, origin } of effects.roundTrips) {
      out.add({ origin: [...axiom.origin, ...origin] }, [...body, builtin("visible", x)], [roleAtom(sup, x, x)]);
    }
  }
  return [...witnesses.values()];
}

/** What follows from one R-edge to an unnamed individual, whatever is at its ends. */
interface EdgeEffects {
  readonly ranges: readonly ClassName[];
  /** The disjointness axioms that the edge violates. */
  readonly clashes: readonly (readonly Axiom[])[];
  /** The transitive roles that hold both ways along the edge, and so lead from the parent back to itself. */
  readonly roundTrips: readonly RoleInclusion[];
}

function effectsOfEdge(role: Role, index: AxiomIndex): EdgeEffects {
  const forwards = index.hierarchy.superRoles(role);
  const backwards = index.hierarchy.superRoles(inverse(role));
  const isViolated = (axiom: { first: Role; second: Role }) =>
    readings(axiom).some(([first, second]) => forwards.has(first) && forwards.has(second));
  return {
    ranges: index.domainsOf(inverse(role)),
    clashes: index
      .about("disjointRoles", [...forwards, ...backwards])
      .flatMap((axiom) => (isViolated(axiom) ? [axiom.origin] : [])),
    roundTrips: index.hierarchy
      .chainsWith(forwards)
      .filter((chain) => isTransitivity(chain) && forwards.has(chain.sup) && backwards.has(chain.sup)),
  };
}

/** A ⊑ ∃R.Self, for a witness: the loop is an edge R↓ in both directions, and a unary fact for what tests for loops. */
function addLoops(index: AxiomIndex, out: RuleSet): void {
  const loop = (role: Role) => atom(`!loop ${propertyOf(role)}`, x);
  const looping = new Set<Role>();
  for (const axiom of index.all("hasSelf")) {
    const roles = [...index.hierarchy.superRoles(axiom.role)];
    out.add(axiom, [atom(axiom.sub, x)], [down(axiom.role, x, x), down(inverse(axiom.role), x, x), ...roles.map(loop)]);
    for (const role of roles) looping.add(role).add(inverse(role));
  }
  for (const axiom of index.all("someSelf")) {
    if (looping.has(axiom.role)) out.add(axiom, [loop(axiom.role)], [atom(axiom.sup, x)]);
  }
  for (const axiom of index.all("disjointRoles")) {
    if (looping.has(axiom.first) && looping.has(axiom.second)) {
      out.forbid(axiom, [loop(axiom.first), loop(axiom.second)]);
    }
  }
}

/** R₁ ∘ … ∘ Rₙ ⊑ S gives S↓ for a path with at least one edge Rᵢ↓. Such paths are extended one member at a time. */
function addInclusion(inclusion: RoleInclusion, descending: ReadonlySet<Role>, out: RuleSet): void {
  const { chain, sup } = inclusion;
  type Path = (from: Argument, to: Argument) => RelationAtom;
  const start = pathNode(0);
  let prefix: Path | undefined;

  for (const [position, role] of chain.entries()) {
    const [from, to] = [pathNode(position), pathNode(position + 1)];
    if (position === 0 && chain.length > 1) {
      if (descending.has(role)) prefix = (...ends) => down(role, ...ends);
      continue;
    }
    if (prefix === undefined && !descending.has(role)) continue;

    const helper = position + 1 < chain.length ? out.newHelper("path") : undefined;
    const extended: Path = (...ends) => (helper === undefined ? down(sup, ...ends) : atom(helper, ...ends));
    const head = [extended(start, to)];
    if (prefix !== undefined) out.add(inclusion, [prefix(start, from), roleAtom(role, from, to)], head);
    if (descending.has(role)) {
      const ordinary = chain.slice(0, position).map((member, at) => roleAtom(member, pathNode(at), pathNode(at + 1)));
      out.add(inclusion, [...ordinary, down(role, from, to)], head);
      if (prefix !== undefined) out.add(inclusion, [prefix(start, from), down(role, from, to)], head);
    }
    prefix = extended;
  }
}
