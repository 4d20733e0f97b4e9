import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import { isBuiltInDatatype } from "../from-rdf/reserved-names.js";
import type { EntityType } from "../model.js";

/** The two halves of OWL: classes and object properties, or data ranges and data properties. */
export type Sort = "object" | "data";

/** What the first reading of a document finds out for the second. */
export class Survey {
  /** The names that have a frame, as they are written. */
  readonly frameNames = new Set<string>();
  readonly entitiesByLabel = new Map<string, Set<Iri>>();
  private readonly sortsByUse = new Map<Iri, Sort>();
  private readonly declared: Record<Exclude<EntityType, "NamedIndividual">, Set<Iri>> = {
    Class: new Set([OWL.Thing, OWL.Nothing]),
    Datatype: new Set(),
    ObjectProperty: new Set([OWL.topObjectProperty, OWL.bottomObjectProperty]),
    DataProperty: new Set([OWL.topDataProperty, OWL.bottomDataProperty]),
    AnnotationProperty: new Set(),
  };

  declare(entity: Iri, type: EntityType): void {
    if (type !== "NamedIndividual") this.declared[type].add(entity);
  }

  noteLabel(entity: Iri, label: string): void {
    getOrCreate(this.entitiesByLabel, label, () => new Set()).add(entity);
  }

  noteUse(property: Iri, sort: Sort | undefined): void {
    if (sort !== undefined && !this.sortsByUse.has(property)) this.sortsByUse.set(property, sort);
  }

  sortOfProperty(property: Iri): Sort | undefined {
    const isObject = this.declared.ObjectProperty.has(property);
    const isData = this.declared.DataProperty.has(property);
    return isObject || isData ? soleSort(isObject, isData) : this.sortsByUse.get(property);
  }

  sortOfFiller(name: Iri): Sort | undefined {
    return soleSort(this.declared.Class.has(name), this.declared.Datatype.has(name) || isBuiltInDatatype(name));
  }
}

function soleSort(isObject: boolean, isData: boolean): Sort | undefined {
  if (isObject === isData) return undefined;
  return isData ? "data" : "object";
}
