import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { isBuiltInDatatype } from "../from-rdf/reserved-names.js";
import type { EntityType } from "../model.js";
import { isBuiltInAnnotationProperty } from "../schema-vocabulary.js";

/** An individual is known by its position in RDF too. */
export type SchemaType = Exclude<EntityType, "NamedIndividual">;

const IS_BUILT_IN: Readonly<Record<SchemaType, (entity: Iri) => boolean>> = {
  Class: (entity) => entity === OWL.Thing || entity === OWL.Nothing,
  Datatype: isBuiltInDatatype,
  ObjectProperty: (entity) => entity === OWL.topObjectProperty || entity === OWL.bottomObjectProperty,
  DataProperty: (entity) => entity === OWL.topDataProperty || entity === OWL.bottomDataProperty,
  AnnotationProperty: isBuiltInAnnotationProperty,
};

function setForEachType(): Record<SchemaType, Set<Iri>> {
  return {
    Class: new Set(),
    Datatype: new Set(),
    ObjectProperty: new Set(),
    DataProperty: new Set(),
    AnnotationProperty: new Set(),
  };
}

/** Keeps the types that axioms give their entities by position, which triples do not show. */
export class EntityTypes {
  private readonly declared = setForEachType();
  private readonly used = setForEachType();
  private readonly asserted = setForEachType();

  declare(type: EntityType, entity: Iri): void {
    if (type !== "NamedIndividual") this.declared[type].add(entity);
  }

  use(type: SchemaType, entity: Iri): Iri {
    this.used[type].add(entity);
    return entity;
  }

  /** The value of an assertion shows the type of its property, unless the property has another type as well. */
  assert(type: "ObjectProperty" | "DataProperty", property: Iri): Iri {
    this.asserted[type].add(property);
    return property;
  }

  /** A name of which nothing else is known is read as a class or an object property, so these are seldom needed. */
  missingDeclarations(): [type: SchemaType, entity: Iri][] {
    const { used, asserted } = this;
    const isPunnedObject = (entity: Iri) => this.has("DataProperty", entity) || this.has("AnnotationProperty", entity);
    const isPunnedData = (entity: Iri) => this.has("ObjectProperty", entity) || this.has("AnnotationProperty", entity);
    const objectProperties = [...used.ObjectProperty, ...this.declared.ObjectProperty];
    const needed: [SchemaType, Iterable<Iri>][] = [
      ["Class", [...used.Class].filter((entity) => this.has("Datatype", entity))],
      ["Datatype", used.Datatype],
      // A property takes the types of those that it is linked to, so one pun puts all in doubt.
      ["ObjectProperty", objectProperties.some(isPunnedObject) ? used.ObjectProperty : []],
      ["ObjectProperty", [...asserted.ObjectProperty].filter(isPunnedObject)],
      ["DataProperty", [...used.DataProperty, ...[...asserted.DataProperty].filter(isPunnedData)]],
      ["AnnotationProperty", used.AnnotationProperty],
    ];
    const missing: [SchemaType, Iri][] = [];
    for (const [type, entities] of needed) {
      for (const entity of entities) {
        if (this.declared[type].has(entity) || IS_BUILT_IN[type](entity)) continue;
        this.declare(type, entity);
        missing.push([type, entity]);
      }
    }
    return missing;
  }

  private has(type: SchemaType, entity: Iri): boolean {
    return IS_BUILT_IN[type](entity) || [this.declared, this.used, this.asserted].some((by) => by[type].has(entity));
  }
}
