import { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import { complementOf } from "../../ontology/expressions.js";
import type { DataRange, OfKind } from "../../ontology/model.js";
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import type { ClassName, NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { inverseOf, type RoleId } from "../../ontology/normal-form/role-id.js";
import { inverse, isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { Iri } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { append, getOrCreate, unique } from "../../support/collections.js";
import { watchMemory } from "../../support/memory.js";
import { Numbering } from "../../support/numbering.js";
import { BOTTOM, type ClassId, ClassTriggers, type Clause, LITERAL, RoleTriggers, TOP } from "./clauses.js";
import type { PreparedAxioms } from "./prepare-axioms.js";
import type { Rule } from "./rule-plan.js";
import { enoughSuccessors, needsPairwiseBlocking, reusableRolesOf } from "./shortcuts.js";

/** The terminological axioms, compiled. Facts and keys are read from `index`. */
export class RuleBase {
  readonly index: AxiomIndex;
  readonly dlSafeRules: readonly Rule[];
  /** Whether some of those rules spell out a chain. */
  readonly followsPaths: boolean;
  readonly dataRanges: DataRanges;
  readonly needsPairwiseBlocking: boolean;
  private readonly classes = new Numbering<ClassName>();
  private readonly properties = new Numbering<Iri>();
  private readonly classTriggers: ClassTriggers[] = [];
  private readonly roleTriggers: RoleTriggers[] = [];
  private readonly reusableRoles: ReadonlySet<Role>;
  private limits = 0;

  constructor({ index, rules }: PreparedAxioms, reuse: boolean) {
    this.index = index;
    this.dlSafeRules = rules;
    this.followsPaths = rules.some(({ isChain }) => isChain);
    for (const name of [OWL.Nothing, OWL.Thing, RDFS.Literal]) this.classId(name);
    this.dataRanges = new DataRanges(new Map(index.all("datatypeDefinition").map((own) => [own.datatype, own.range])));
    this.needsPairwiseBlocking = needsPairwiseBlocking(index);
    this.reusableRoles = new Set(reuse && rules.length === 0 ? reusableRolesOf(index) : []);
    for (const axiom of index.axioms) this.add(axiom);
  }

  classId(name: ClassName): ClassId {
    const id = this.classes.of(name);
    this.classTriggers[id] ??= new ClassTriggers();
    return id;
  }

  className(id: ClassId): ClassName {
    return this.classes.items[id];
  }

  roleId(role: Role): RoleId {
    const id = this.properties.of(propertyOf(role)) * 2 + Number(isInverse(role));
    if (this.roleTriggers[id] === undefined) {
      for (const own of [id & ~1, id | 1]) this.roleTriggers[own] = new RoleTriggers();
    }
    return id;
  }

  directSuperRoles(id: RoleId): readonly RoleId[] {
    const { hierarchy } = this.index;
    return (this.onRole(id).superRoles ??= hierarchy.directlyAbove(this.role(id)).map(({ sup }) => this.roleId(sup)));
  }

  role(id: RoleId): Role {
    const property = this.properties.items[id >> 1];
    return (id & 1) === 0 ? property : inverse(property);
  }

  onClass(id: ClassId): ClassTriggers {
    return this.classTriggers[id];
  }

  onRole(id: RoleId): RoleTriggers {
    return this.roleTriggers[id];
  }

  private add(axiom: NormalAxiom): void {
    watchMemory();
    switch (axiom.kind) {
      case "subsumption": {
        const idsOf = (names: readonly ClassName[]) => unique(names.map((name) => this.classId(name)));
        return this.addClause(idsOf(axiom.conjuncts), idsOf(axiom.disjuncts), axiom.nominals);
      }
      case "someValues":
        return this.addUniversal(this.classId(axiom.filler), inverse(axiom.role), this.classId(axiom.sup));
      case "allValues":
        return this.addUniversal(this.classId(axiom.sub), axiom.role, this.classId(axiom.filler));
      case "atLeast":
      case "dataAtLeast":
        return this.addExistential(axiom);
      case "atMost":
        return this.addLimit(axiom, axiom.role, this.classId(axiom.filler));
      case "hasValue":
      case "dataHasValue": {
        const role = this.roleId("role" in axiom ? axiom.role : axiom.property);
        this.onClass(this.classId(axiom.sub)).values.push({ role, value: axiom.value });
        return;
      }
      case "hasSelf":
        this.onClass(this.classId(axiom.sub)).loops.push(this.roleId(axiom.role));
        return;
      case "someSelf":
        this.onRole(this.roleId(axiom.role)).ifLoop.push(this.classId(axiom.sup));
        return;
      case "disjointRoles":
      case "disjointDataProperties":
        return this.addDisjointness(axiom);
      case "dataAllValues":
        return this.addUniversal(this.classId(axiom.sub), axiom.property, this.rangeId(axiom.range));
      case "dataSomeValues":
        this.decideForEachValue(TOP, axiom.property, axiom.range);
        return this.addUniversal(this.rangeId(axiom.range), inverse(axiom.property), this.classId(axiom.sup));
      case "dataAtMost":
        this.decideForEachValue(this.classId(axiom.sub), axiom.property, axiom.range);
        return this.addLimit(axiom, axiom.property, this.rangeId(axiom.range));
      default:
        return;
    }
  }

  private addClause(
    body: readonly ClassId[],
    head: readonly ClassId[],
    nominals: OfKind<NormalAxiom, "subsumption">["nominals"],
  ) {
    const conjuncts = body.length === 0 ? [TOP] : body;
    const clause = { kind: "clause", conjuncts, disjuncts: head.filter((id) => id !== BOTTOM), nominals } as const;
    for (const [position, conjunct] of conjuncts.entries()) {
      append(this.onClass(conjunct).clauses, conjuncts[(position + 1) % conjuncts.length], clause);
    }
  }

  private addUniversal(sub: ClassId, along: Role, filler: ClassId): void {
    const role = this.roleId(along);
    this.onClass(sub).universals.push({ role, filler });
    append(this.onRole(role).universals, sub, filler);
  }

  private addExistential(axiom: OfKind<NormalAxiom, "atLeast"> | OfKind<NormalAxiom, "dataAtLeast">): void {
    const isData = "property" in axiom;
    const [role, filler] = isData
      ? [axiom.property, this.rangeId(axiom.range)]
      : [axiom.role, this.classId(axiom.filler)];
    const sub = this.classId(axiom.sub);
    if (isData && axiom.count > 1 && this.dataRanges.sizeBounds([axiom.range]).atMost < axiom.count) {
      return this.addClause([sub], [], []);
    }
    const count = isData || axiom.count === 1 ? axiom.count : Math.min(axiom.count, enoughSuccessors(this.index, role));
    const sharedAs = count === 1 && this.reusableRoles.has(role) ? `${role} ${filler}` : undefined;
    this.onClass(sub).existentials.push({
      kind: "existential",
      sub,
      count,
      role: this.roleId(role),
      filler,
      isData,
      sharedAs,
    });
  }

  private addLimit({ sub, count }: { sub: ClassName; count: number }, role: Role, filler: ClassId): void {
    const limit = { id: this.limits++, sub: this.classId(sub), count, role: this.roleId(role), filler };
    this.onClass(limit.sub).limits.push(limit);
    this.onRole(limit.role).limits.push(limit);
    if (filler !== TOP && filler !== LITERAL) this.onClass(filler).countedBy.push(limit);
  }

  private addDisjointness(
    axiom: OfKind<NormalAxiom, "disjointRoles"> | OfKind<NormalAxiom, "disjointDataProperties">,
  ): void {
    const [first, second] = [this.roleId(axiom.first), this.roleId(axiom.second)];
    for (const [role, other] of [
      [first, second],
      [second, first],
    ]) {
      if (axiom.kind === "disjointDataProperties") {
        this.onRole(role).disjointDataProperties.push(other);
      } else {
        this.onRole(role).disjointRoles.push(other);
        this.onRole(inverseOf(role)).disjointRoles.push(inverseOf(other));
      }
    }
  }

  /** A value is in a range whether or not that is derived, so each that `sub` has by the property takes a side. */
  private decideForEachValue(sub: ClassId, property: Iri, range: DataRange): void {
    if (range === RDFS.Literal) return;
    const [inside, outside] = [this.rangeId(range), this.rangeId(complementOf(range))];
    const undecided = this.classId(`!decide${inside}`);
    getOrCreate(this.onClass(undecided).clauses, undecided, (): Clause[] => [
      { kind: "clause", conjuncts: [undecided], disjuncts: [outside, inside], nominals: [] },
    ]);
    this.addUniversal(sub, property, undecided);
  }

  private rangeId(range: DataRange): ClassId {
    if (range === RDFS.Literal) return LITERAL;
    const id = this.classId(`!range ${JSON.stringify(range)}`);
    this.onClass(id).range = range;
    return id;
  }
}
