import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { type Iri, isBlankNode } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import type { SaturatedOntology } from "../saturation/saturated-ontology.js";
import type { ConjunctiveQuery, QueryAtom, QueryTerm } from "./conjunctive-query.js";

/** A search for one homomorphism gives up after so many steps, which only leaves a redundant query in. */
const STEPS_PER_SEARCH = 2000;
const STEPS_PER_CORE = 1_000_000;

/** The roles that hold along a property's edges, and those that hold against them. */
interface SuperProperties {
  readonly forwards: ReadonlySet<Role>;
  readonly backwards: ReadonlySet<Role>;
}

/** Containment between conjunctive queries over facts that are closed under the class and role hierarchies. */
export class Containment {
  /** The pairs of atoms compared so far. */
  steps = 0;
  private readonly superPropertiesOf = new Map<Iri, SuperProperties>();

  constructor(private readonly ontology: SaturatedOntology) {}

  /**
   * Whether `general` has every answer of `specific`. With `oneToOne`, it must map existential variables to different
   * existential variables, or to other terms.
   */
  subsumes(general: ConjunctiveQuery, specific: ConjunctiveQuery, { oneToOne = false } = {}): boolean {
    const images: (readonly QueryTerm[])[][] = [];
    for (const atom of general) {
      this.steps += specific.length;
      const candidates: (readonly QueryTerm[])[] = [];
      for (const target of specific) candidates.push(...this.imagesOf(atom, target));
      if (candidates.length === 0) return false;
      images.push(candidates);
    }

    const lastStep = this.steps + STEPS_PER_SEARCH;
    const search = (position: number, mapping: ReadonlyMap<QueryTerm, QueryTerm>): boolean =>
      position === general.length ||
      images[position].some((image) => {
        const extended =
          ++this.steps < lastStep ? extend(mapping, general[position].terms, image, oneToOne) : undefined;
        return extended !== undefined && search(position + 1, extended);
      });
    return search(0, new Map());
  }

  /** An equivalent query without redundant atoms. */
  core(query: ConjunctiveQuery): ConjunctiveQuery {
    const lastStep = this.steps + STEPS_PER_CORE;
    let core = query;
    for (const atom of query) {
      if (this.steps >= lastStep) break;
      const rest = core.filter((other) => other !== atom);
      const holdsOfAnything = atom.kind === "class" && this.ontology.implies([], atom.name);
      const isAlone = isBlankNode(atom.terms[0]) && !rest.some(({ terms }) => terms.includes(atom.terms[0]));
      if ((holdsOfAnything && isAlone) || this.subsumes(core, rest)) core = rest;
    }
    return core;
  }

  /** The ways in which `target` implies an instance of `atom`, as values for the atom's terms. */
  private imagesOf(atom: QueryAtom, target: QueryAtom): (readonly QueryTerm[])[] {
    if (atom.kind === "class") return this.membersOf(atom.name, target).map((term) => [term]);
    if (atom.kind === "property" && target.kind === "property") {
      const { forwards, backwards } = this.superProperties(target.name);
      const images: (readonly QueryTerm[])[] = forwards.has(atom.name) ? [target.terms] : [];
      if (backwards.has(atom.name)) images.push(target.terms.toReversed());
      return images;
    }
    if (atom.kind === "repetition") {
      const isSame = target.kind === "repetition" && JSON.stringify(target.chains) === JSON.stringify(atom.chains);
      return [...(isSame ? [target.terms] : []), ...this.membersOf(OWL.Thing, target).map((term) => [term, term])];
    }
    return atom.kind === target.kind ? [target.terms] : [];
  }

  private superProperties(property: Iri): SuperProperties {
    const { hierarchy } = this.ontology.index;
    return getOrCreate(this.superPropertiesOf, property, () => ({
      forwards: hierarchy.superRoles(property),
      backwards: hierarchy.superRoles(inverse(property)),
    }));
  }

  /** The terms that the atom puts in a class. A property's object may be a literal, which is in none. */
  private membersOf(name: ClassName, target: QueryAtom): QueryTerm[] {
    const { ontology } = this;
    if (target.kind === "class") return ontology.implies([target.name], name) ? [target.terms[0]] : [];
    if (target.kind !== "property") return [];
    const ends = [target.name, inverse(target.name)].map((role) => ontology.domainsOf(role));
    return target.terms.filter((_, end) => ends[end].length > 0 && ontology.implies(ends[end], name));
  }
}

function extend(
  mapping: ReadonlyMap<QueryTerm, QueryTerm>,
  terms: readonly QueryTerm[],
  image: readonly QueryTerm[],
  oneToOne: boolean,
): Map<QueryTerm, QueryTerm> | undefined {
  const extended = new Map(mapping);
  for (const [position, term] of terms.entries()) {
    const value = image[position];
    const known = isBlankNode(term) ? extended.get(term) : term;
    if (known !== undefined && known !== value) return undefined;
    if (known !== undefined) continue;
    if (oneToOne && isBlankNode(value) && [...extended.values()].includes(value)) return undefined;
    extended.set(term, value);
  }
  return extended;
}
