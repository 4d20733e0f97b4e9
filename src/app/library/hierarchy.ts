import type * as RdfJs from "@rdfjs/types";
import type { Completeness } from "../../engine/answering/completeness.js";
import type { Group } from "../../engine/classifier/taxonomy.js";
import { type Iri, iri, iriText } from "../../rdf/term.js";
import type { Classified } from "../classify/classify-knowledge.js";
import type { WorkOptions } from "../options.js";
import { BOOLEAN, check, CHECK_OPTIONS, IRI_OR_NAMED_NODE } from "./arguments.js";

export interface ClassifyOptions extends WorkOptions {
  /** Classifies the properties in place of the classes. */
  readonly properties?: boolean;
  /** In seconds. The default is the knowledge base's. */
  readonly budget?: number;
}

export const CLASSIFY_OPTIONS = { properties: BOOLEAN, ...CHECK_OPTIONS };

/** Classes or properties, as sorted IRIs. A name that it does not have is related to nothing. */
export interface Hierarchy {
  readonly completeness: Completeness;
  /** The top and the bottom included. */
  readonly names: string[];
  /** The others that it is equivalent to. Those of the bottom are the unsatisfiable ones. */
  equivalents(name: string | RdfJs.NamedNode): string[];
  /** Those directly above it. */
  parents(name: string | RdfJs.NamedNode): string[];
  children(name: string | RdfJs.NamedNode): string[];
  /** All that are strictly above it. */
  ancestors(name: string | RdfJs.NamedNode): string[];
  descendants(name: string | RdfJs.NamedNode): string[];
}

export function hierarchyOf({ taxonomy, completeness }: Classified): Hierarchy {
  const membersOf = (groups: readonly Group[] = []) => groups.flatMap(({ members }) => members);
  const sorted = (names: readonly Iri[]) => names.map(iriText).sort();
  const lookup = (related: (name: Iri) => readonly Iri[]) => (name: string | RdfJs.NamedNode) => {
    check("the name", name, IRI_OR_NAMED_NODE);
    return sorted(related(iri(typeof name === "string" ? name : name.value)));
  };
  const strictly = (direction: "above" | "below") => (name: Iri) =>
    taxonomy[direction](name).filter((other) => taxonomy.groupOf(other) !== taxonomy.groupOf(name));
  return {
    completeness,
    names: sorted(membersOf(taxonomy.groups)),
    equivalents: lookup((name) => taxonomy.equivalents(name).filter((other) => other !== name)),
    parents: lookup((name) => membersOf(taxonomy.groupOf(name)?.parents)),
    children: lookup((name) => membersOf(taxonomy.groupOf(name)?.children)),
    ancestors: lookup(strictly("above")),
    descendants: lookup(strictly("below")),
  };
}
