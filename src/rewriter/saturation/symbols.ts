import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { Numbering } from "../../support/numbering.js";
import type { RoleId } from "./calculus.js";
import { type ClassId, type Condition, TOP } from "./unary-theory.js";

/** The numbers by which the saturation knows classes and roles. */
export class Symbols {
  private readonly classes = new Numbering<ClassName>();
  private readonly properties = new Numbering<Iri>();

  constructor() {
    // In this order they are BOTTOM and TOP.
    this.classes.of(OWL.Nothing);
    this.classes.of(OWL.Thing);
  }

  classId(name: ClassName): ClassId {
    return this.classes.of(name);
  }

  className(id: ClassId): ClassName {
    return this.classes.items[id];
  }

  condition(names: readonly ClassName[]): Condition {
    return names.map((name) => this.classId(name)).filter((id) => id !== TOP);
  }

  roleId(role: Role): RoleId {
    return ~(this.properties.of(propertyOf(role)) * 2 + Number(isInverse(role)));
  }

  role(id: RoleId): Role {
    const property = this.properties.items[~id >> 1];
    return (~id & 1) === 0 ? property : inverse(property);
  }
}
