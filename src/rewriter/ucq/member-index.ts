import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse } from "../../ontology/normal-form/role.js";
import { append } from "../../support/collections.js";
import type { SaturatedOntology } from "../saturation/saturated-ontology.js";
import type { ClassId } from "../saturation/unary-theory.js";
import type { ConjunctiveQuery, QueryAtom } from "./conjunctive-query.js";

/** Queries by the rarest of their classes. One subsumes another only if the other's atoms imply that class. */
export class MemberIndex {
  private readonly byClass = new Map<ClassId, ConjunctiveQuery[]>();
  private readonly withoutClass: ConjunctiveQuery[] = [];

  constructor(
    private readonly ontology: SaturatedOntology,
    members: readonly ConjunctiveQuery[],
  ) {
    for (const member of members) this.add(member);
  }

  add(member: ConjunctiveQuery): void {
    const uses = (id: ClassId) => this.byClass.get(id)?.length ?? 0;
    const classes = member.flatMap((atom) => (atom.kind === "class" ? this.ontology.symbols.classId(atom.name) : []));
    const rarest = classes.sort((a, b) => uses(a) - uses(b)).at(0);
    if (rarest === undefined) this.withoutClass.push(member);
    else append(this.byClass, rarest, member);
  }

  /** Whether any of the members that could subsume the query passes the test. */
  someAbove(query: ConjunctiveQuery, test: (member: ConjunctiveQuery) => boolean): boolean {
    const { byClass } = this;
    const { symbols, saturation } = this.ontology;
    const classes = new Set<ClassId>();
    for (const name of query.flatMap((atom) => this.classesGivenBy(atom))) {
      const implied = saturation.theory.implied(symbols.classId(name));
      for (const id of implied.size < byClass.size ? implied.keys() : byClass.keys()) {
        if (implied.has(id)) classes.add(id);
      }
    }
    return this.withoutClass.some(test) || [...classes].some((id) => byClass.get(id)?.some(test));
  }

  private classesGivenBy(atom: QueryAtom): readonly ClassName[] {
    if (atom.kind === "class") return [atom.name];
    if (atom.kind !== "property") return [];
    return [atom.name, inverse(atom.name)].flatMap((role) => this.ontology.domainsOf(role));
  }
}
