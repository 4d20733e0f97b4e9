import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse } from "../../ontology/normal-form/role.js";
import { isBlankNode } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { SaturatedOntology } from "../saturation/saturated-ontology.js";
import type { ConjunctiveQuery, QueryAtom, QueryTerm } from "./conjunctive-query.js";

/** A search for one homomorphism gives up after so many steps, which only leaves a redundant query in. */
const STEPS_PER_SEARCH = 2000;

/** Containment between conjunctive queries over facts that are closed under the class and role hierarchies. */
export class Containment {
  steps = 0;

  constructor(private readonly ontology: SaturatedOntology) {}

  /**
   * Whether `general` has every answer of `specific`. With `oneToOne`, it must map existential variables to different
   * existential variables, or to other terms.
   */
  subsumes(general: ConjunctiveQuery, specific: ConjunctiveQuery, { oneToOne = false } = {}): boolean {
    const images: (readonly QueryTerm[])[][] = [];
    for (const atom of general) {
      this.steps++;
      const candidates = specific.flatMap((target) => this.imagesOf(atom, target));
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
    let core = query;
    for (const atom of query) {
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
      const roles = this.ontology.index.hierarchy.superRoles(target.name);
      const [from, to] = target.terms;
      return [...(roles.has(atom.name) ? [[from, to]] : []), ...(roles.has(inverse(atom.name)) ? [[to, from]] : [])];
    }
    if (atom.kind === "repetition") {
      const isSame = target.kind === "repetition" && JSON.stringify(target.chains) === JSON.stringify(atom.chains);
      return [...(isSame ? [target.terms] : []), ...this.membersOf(OWL.Thing, target).map((term) => [term, term])];
    }
    return atom.kind === target.kind ? [target.terms] : [];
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
