/** OWL 2 Structural Specification, section 11.1. A property and its inverse are alike in all that is asked here. */
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append, reachable } from "../../support/collections.js";
import type { Axiom, ObjectPropertyExpression, OfKind } from "../model.js";
import { roleOf } from "../normal-form/role.js";
import { nameOf } from "./parts.js";

type Inclusion = OfKind<Axiom, "SubObjectPropertyOf">;

export class PropertyHierarchy {
  private readonly superProperties = new Map<Iri, Iri[]>();
  /** The order that the chains demand. */
  private readonly later = new Map<Iri, Iri[]>();
  private readonly nonSimple: ReadonlySet<Iri>;

  constructor(axioms: readonly Axiom[]) {
    const composite = [OWL.topObjectProperty, OWL.bottomObjectProperty];
    for (const axiom of axioms) {
      if (axiom.kind === "EquivalentObjectProperties") this.addCycle(axiom.properties);
      if (axiom.kind === "InverseObjectProperties") this.addCycle([axiom.first, axiom.second]);
      if (axiom.kind === "TransitiveObjectProperty") composite.push(nameOf(axiom.property));
      if (axiom.kind !== "SubObjectPropertyOf") continue;
      if (axiom.chain.length > 1) composite.push(nameOf(axiom.sup));
      else append(this.superProperties, nameOf(axiom.chain[0]), nameOf(axiom.sup));
      for (const member of earlierMembers(axiom)) append(this.later, member, nameOf(axiom.sup));
    }
    this.nonSimple = this.above(composite);
  }

  /** The properties and their super-properties. */
  above(properties: Iterable<Iri>): Set<Iri> {
    return reachable(properties, (property) => this.superProperties.get(property) ?? []);
  }

  isSimple(property: ObjectPropertyExpression): boolean {
    return !this.nonSimple.has(nameOf(property));
  }

  /** Section 11.2: the order must be strict, and must not put a property before one of its sub-properties. */
  isRegular(inclusion: Inclusion): boolean {
    const members = earlierMembers(inclusion);
    if (members.length === 0) return true;
    const notEarlier = this.above(reachable([nameOf(inclusion.sup)], (property) => this.later.get(property) ?? []));
    return !members.some((member) => notEarlier.has(member));
  }

  private addCycle(properties: readonly ObjectPropertyExpression[]): void {
    for (const [at, property] of properties.entries()) {
      append(this.superProperties, nameOf(property), nameOf(properties[(at + 1) % properties.length]));
    }
  }
}

/** The members of a chain that must come before its super-property. */
function earlierMembers({ chain, sup }: Inclusion): Iri[] {
  const isSup = chain.map((member) => roleOf(member) === roleOf(sup));
  if (chain.length < 2 || sup === OWL.topObjectProperty || (chain.length === 2 && isSup[0] && isSup[1])) return [];
  if (isSup[0]) return chain.slice(1).map(nameOf);
  return (isSup[chain.length - 1] ? chain.slice(0, -1) : chain).map(nameOf);
}
