import type { Iri } from "../../rdf/term.js";
import { NAMESPACES, OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import { complementOf } from "../expressions.js";
import { checkRoomFor } from "../../support/memory.js";
import type { Axiom, ObjectPropertyAxiom, OfKind, SwrlAtom } from "../model.js";
import { type Concept, Concepts } from "./concepts.js";
import type { ClassName, NormalAxiom, NormalSwrlAtom } from "./normal-axiom.js";
import { inverse, propertyOf, type Role, roleOf } from "./role.js";
import { StructuralTransformation } from "./structural-transformation.js";

/** Up to this many disjoint classes are paired directly. */
const PAIRWISE_DISJOINT = 16;
/** A normal axiom about two properties, with about the least that reasoning builds from it. */
const BYTES_PER_PAIR = 400;

/**
 * The normal form of some axioms: a conservative extension of them, which is Horn if they are. For axioms that were
 * themselves made from others, `sourceOf` gives the origin to record.
 */
export function normalise(axioms: readonly Axiom[], sourceOf = (axiom: Axiom) => axiom): NormalAxiom[] {
  const concepts = new Concepts();
  const transformation = new StructuralTransformation(concepts);
  const normaliser = new Normaliser(concepts, transformation);
  for (const axiom of axioms) transformation.forAxiom(sourceOf(axiom), () => normaliser.add(axiom));
  return transformation.output;
}

/** Spells each kind of axiom as inclusions between concepts, or directly in normal form. */
class Normaliser {
  constructor(
    private readonly concepts: Concepts,
    private readonly out: StructuralTransformation,
  ) {}

  add(axiom: Axiom): void {
    const { concepts, out } = this;
    switch (axiom.kind) {
      case "Declaration":
        return;
      case "SubClassOf":
        return out.include([concepts.of(axiom.sub)], [concepts.of(axiom.sup)]);
      case "EquivalentClasses":
        return this.equivalent(axiom.classes.map((member) => concepts.of(member)));
      case "DisjointClasses":
        return this.disjoint(axiom.classes.map((member) => concepts.of(member)));
      case "DisjointUnion": {
        const members = axiom.classes.map((member) => concepts.of(member));
        this.equivalent([concepts.of(axiom.class), concepts.or(members)]);
        return this.disjoint(members);
      }
      case "SubDataPropertyOf":
        return this.dataInclusion(axiom.sub, axiom.sup);
      case "EquivalentDataProperties":
        return bothWays(axiom.properties, (sub, sup) => this.dataInclusion(sub, sup));
      case "DisjointDataProperties":
        return eachPair(axiom.properties, (first, second) =>
          out.emit({ kind: "disjointDataProperties", first, second }),
        );
      case "DataPropertyDomain":
        return out.include([concepts.dataAtLeast(1, axiom.property, RDFS.Literal)], [concepts.of(axiom.class)]);
      case "DataPropertyRange":
        return out.include([concepts.dataAtLeast(1, axiom.property, complementOf(axiom.range))], []);
      case "FunctionalDataProperty":
        return out.include([concepts.dataAtLeast(2, axiom.property, RDFS.Literal)], []);
      case "DatatypeDefinition":
        return out.emit({ kind: "datatypeDefinition", datatype: axiom.datatype, range: axiom.range });
      case "HasKey":
        return out.emit({
          kind: "key",
          class: out.above(concepts.of(axiom.class)),
          roles: axiom.objectProperties.map(roleOf),
          dataProperties: axiom.dataProperties,
        });
      case "SameIndividual":
        return out.emit({ kind: "same", individuals: axiom.individuals });
      case "DifferentIndividuals":
        return out.emit({ kind: "different", individuals: axiom.individuals });
      case "ClassAssertion":
        return out.emit({
          kind: "classFacts",
          class: out.below(concepts.of(axiom.class)),
          individuals: [axiom.individual],
        });
      case "ObjectPropertyAssertion":
      case "NegativeObjectPropertyAssertion":
      case "DataPropertyAssertion":
      case "NegativeDataPropertyAssertion":
        return this.propertyAssertion(axiom);
      // The Direct Semantics ignores annotations. Scops reads them, and axioms about their properties, as RDFS does.
      case "AnnotationAssertion":
        return out.emit({ kind: "propertyFact", role: axiom.property, subject: axiom.subject, object: axiom.value });
      case "SubAnnotationPropertyOf":
        return this.roleInclusion([axiom.sub], axiom.sup);
      case "AnnotationPropertyDomain":
        return this.domain(axiom.property, this.rdfsClass(axiom.class));
      case "AnnotationPropertyRange":
        return this.range(axiom.property, this.rdfsClass(axiom.class));
      case "DLSafeRule":
        return out.emit({
          kind: "rule",
          body: axiom.body.map((atom) => this.swrlAtom(atom, (concept) => out.above(concept))),
          head: axiom.head.map((atom) => this.swrlAtom(atom, (concept) => out.below(concept))),
        });
      default:
        return this.objectPropertyAxiom(axiom);
    }
  }

  private objectPropertyAxiom(axiom: ObjectPropertyAxiom): void {
    const { out } = this;
    switch (axiom.kind) {
      case "SubObjectPropertyOf":
        return this.roleInclusion(axiom.chain.map(roleOf), roleOf(axiom.sup));
      case "EquivalentObjectProperties":
        return this.equivalentRoles(axiom.properties.map(roleOf));
      case "InverseObjectProperties":
        return this.equivalentRoles([roleOf(axiom.first), inverse(roleOf(axiom.second))]);
      case "DisjointObjectProperties":
        return eachPair(axiom.properties.map(roleOf), (first, second) =>
          out.emit({ kind: "disjointRoles", first, second }),
        );
      default:
        return this.axiomAboutOneRole(axiom);
    }
  }

  private axiomAboutOneRole(axiom: Extract<ObjectPropertyAxiom, { property: unknown }>): void {
    const { concepts, out } = this;
    const role = roleOf(axiom.property);
    switch (axiom.kind) {
      case "ObjectPropertyDomain":
        return this.domain(role, concepts.of(axiom.class));
      case "ObjectPropertyRange":
        return this.range(role, concepts.of(axiom.class));
      case "FunctionalObjectProperty":
        return out.include([concepts.atLeast(2, role, concepts.top)], []);
      case "InverseFunctionalObjectProperty":
        return out.include([concepts.atLeast(2, inverse(role), concepts.top)], []);
      case "ReflexiveObjectProperty":
        return out.include([], [concepts.self(role)]);
      case "IrreflexiveObjectProperty":
        return out.include([concepts.self(role)], []);
      case "SymmetricObjectProperty":
        return this.roleInclusion([role], inverse(role));
      case "AsymmetricObjectProperty":
        return out.emit({ kind: "disjointRoles", first: role, second: inverse(role) });
      case "TransitiveObjectProperty":
        return this.roleInclusion([role, role], role);
    }
  }

  private propertyAssertion(axiom: OfKind<Axiom, "ObjectPropertyAssertion" | "DataPropertyAssertion">): void {
    this.out.emit({
      kind: axiom.kind.startsWith("Negative") ? "negativePropertyFact" : "propertyFact",
      role: roleOf(axiom.property),
      subject: axiom.subject,
      object: "object" in axiom ? axiom.object : axiom.value,
    });
  }

  private equivalent(members: readonly Concept[]): void {
    bothWays(members, (sub, sup) => this.out.include([sub], [sup]));
  }

  private disjoint(members: readonly Concept[]): void {
    if (members.length > PAIRWISE_DISJOINT) this.disjointHalves(members);
    else eachPair(members, (first, second) => this.out.include([first, second], []));
  }

  /** Makes two or more members disjoint with 3n axioms in place of n². Returns a concept above each half. */
  private disjointHalves(members: readonly Concept[]): Concept[] {
    const { concepts, out } = this;
    const unions = [members.slice(0, members.length >> 1), members.slice(members.length >> 1)].map((half) =>
      half.length === 1 ? half[0] : concepts.named(out.above(concepts.or(this.disjointHalves(half)))),
    );
    out.include(unions, []);
    return unions;
  }

  private domain(role: Role, domain: Concept): void {
    this.out.include([this.concepts.atLeast(1, role, this.concepts.top)], [domain]);
  }

  private range(role: Role, range: Concept): void {
    this.out.include([this.concepts.atLeast(1, role, this.concepts.not(range))], []);
  }

  /** A datatype, or rdfs:Resource, says nothing about the resources that an annotation links. */
  private rdfsClass(name: Iri): Concept {
    const saysNothing = [RDFS.Resource, RDFS.Literal, RDF.PlainLiteral, RDF.langString, RDF.XMLLiteral];
    const isIdle = saysNothing.includes(name) || name.startsWith(`<${NAMESPACES.xsd}`);
    return isIdle ? this.concepts.top : this.concepts.named(name);
  }

  private equivalentRoles(roles: readonly Role[]): void {
    bothWays(roles, (sub, sup) => this.roleInclusion([sub], sup));
  }

  private roleInclusion(chain: readonly Role[], sup: Role): void {
    const isTautology = propertyOf(sup) === OWL.topObjectProperty || (chain.length === 1 && chain[0] === sup);
    if (!isTautology) this.out.emit({ kind: "roleInclusion", chain, sup });
  }

  private dataInclusion(sub: Iri, sup: Iri): void {
    if (sup !== OWL.topDataProperty && sub !== sup) this.out.emit({ kind: "dataInclusion", sub, sup });
  }

  private swrlAtom(atom: SwrlAtom, name: (concept: Concept) => ClassName): NormalSwrlAtom {
    if (atom.kind !== "ClassAtom") return atom;
    return { kind: "ClassAtom", class: name(this.concepts.of(atom.class)), argument: atom.argument };
  }
}

/** Links the first member with each of the others, in both directions. */
function bothWays<Member>([first, ...others]: readonly Member[], link: (from: Member, to: Member) => void): void {
  for (const other of others) {
    link(first, other);
    link(other, first);
  }
}

function eachPair<Member>(members: readonly Member[], visit: (first: Member, second: Member) => void): void {
  checkRoomFor((members.length * (members.length - 1)) / 2, "disjoint pairs", BYTES_PER_PAIR);
  for (const [position, first] of members.entries()) {
    for (const second of members.slice(position + 1)) visit(first, second);
  }
}
