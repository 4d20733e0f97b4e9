/** Eliminates helper classes by putting each case of their definition where they are tested (section 4). */
import { conjunctsOf, some } from "../ontology/expressions.js";
import { printAxiom } from "../ontology/functional/print.js";
import type { Axiom, ClassExpression } from "../ontology/model.js";
import { propertyOf, type Role, roleOf } from "../ontology/normal-form/role.js";
import { isTransitivity, type RoleHierarchy } from "../ontology/normal-form/role-hierarchy.js";
import type { Iri } from "../rdf/term.js";
import { OWL } from "../rdf/vocabulary.js";
import { getOrCreate } from "../support/collections.js";
import type { Task } from "../support/task.js";
import { conditionsOf, subexpressionsOf, substitute } from "./conditions.js";
import type { HelperClasses } from "./helper-classes.js";

/** Unfolding makes no axiom with more class expressions than this in its conditions. */
const MAX_AXIOM_SIZE = 64;

/** The axioms that define a helper, and those that test it. A recursive definition is in both. */
interface Occurrences {
  readonly definitions: Set<Axiom>;
  readonly uses: Set<Axiom>;
}

/** What unfolding one helper would do. */
interface Plan {
  readonly cases: readonly ClassExpression[];
  readonly uses: readonly Axiom[];
  /** How many axioms it makes, and how many more than it removes. */
  readonly made: number;
  readonly growth: number;
  readonly largest: number;
}

export class Unfolding {
  /** The axioms at hand, with their spellings. */
  private readonly current = new Map<Axiom, string>();
  private readonly spellings = new Set<string>();
  private readonly occurrences = new Map<Iri, Occurrences>();
  private readonly pinned: ReadonlySet<Iri>;
  private readonly transitive: ReadonlySet<Iri>;

  constructor(
    axioms: readonly Axiom[],
    private readonly helpers: HelperClasses,
    private readonly hierarchy: RoleHierarchy,
  ) {
    this.pinned = new Set(axioms.flatMap((axiom) => helpers.pinnedBy(axiom)));
    this.transitive = new Set(hierarchy.chains.filter(isTransitivity).map(({ sup }) => propertyOf(sup)));
    for (const axiom of axioms) this.add(axiom);
  }

  axioms(): Axiom[] {
    return this.helpers.withoutUnused([...this.current.keys()]);
  }

  /** Unfolds the helpers that do not make the axioms more. */
  *unfoldCheap(): Task<void> {
    yield* this.unfoldWhere(({ growth }) => growth <= 0);
  }

  /** Unfolds the cheapest first, making `budget` axioms at most. Returns whether that was enough. */
  *unfoldAll(budget: number): Task<boolean> {
    let left = budget;
    for (let allowed = 1; allowed < 4 * budget; allowed *= 4) {
      yield* this.unfoldWhere(({ growth, made }) => {
        if (growth > allowed || made > left) return false;
        left -= made;
        return true;
      });
    }
    return [...this.occurrences].every(([helper, occurrences]) => this.plan(helper, occurrences) === undefined);
  }

  private *unfoldWhere(accept: (plan: Plan) => boolean): Task<void> {
    for (let before = Infinity; this.occurrences.size < before;) {
      before = this.occurrences.size;
      for (const [helper, occurrences] of this.occurrences) {
        const plan = this.plan(helper, occurrences);
        if (plan === undefined || plan.largest > MAX_AXIOM_SIZE || !accept(plan)) continue;
        for (const axiom of [...occurrences.definitions, ...plan.uses]) this.remove(axiom);
        this.occurrences.delete(helper);
        for (const use of plan.uses) {
          for (const axiom of substitute(use, helper, plan.cases)) this.add(axiom);
        }
        yield;
      }
    }
  }

  /** Undefined if the helper must stay. */
  private plan(helper: Iri, occurrences: Occurrences): Plan | undefined {
    if (this.pinned.has(helper)) return undefined;
    const uses = [...occurrences.uses].filter((axiom) => !occurrences.definitions.has(axiom));
    const cases = uses.length === 0 ? [] : this.casesOf(helper, occurrences);
    if (cases === undefined) return undefined;

    const caseSize = cases.reduce((most, condition) => Math.max(most, subexpressionsOf(condition).length), 0);
    let [made, largest] = [0, 0];
    for (const use of uses) {
      const parts = conditionsOf(use).flatMap(subexpressionsOf);
      const count = parts.filter((part) => part === helper).length;
      made += cases.length ** count;
      if (caseSize > 1) largest = Math.max(largest, parts.length + count * (caseSize - 1));
    }
    return { cases, uses, made, growth: made - uses.length - occurrences.definitions.size, largest };
  }

  /** The conditions whose union is the helper. Undefined if it is recursive, other than along one transitive role. */
  private casesOf(helper: Iri, { definitions, uses }: Occurrences): ClassExpression[] | undefined {
    const bases = [...definitions].filter((axiom) => !uses.has(axiom)).flatMap(conditionsOf);
    const loops = [...definitions].filter((axiom) => uses.has(axiom)).flatMap(conditionsOf);
    if (loops.length === 0 || bases.length === 0) return bases;

    // If S is transitive, the least X with C ⊑ X and ∃S.X ⊑ X is C ⊔ ∃S.C. Paths of S's subroles add nothing to it.
    const paths = loops.map((loop) => pathTo(helper, loop));
    const steps = paths.flatMap((path) => (path?.length === 1 ? path : []));
    const isWithin = (sup: Role) => paths.every((path) => path?.every((r) => this.hierarchy.superRoles(r).has(sup)));
    const role = steps.find((step) => this.transitive.has(propertyOf(step)) && isWithin(step));
    return role && [...bases, ...bases.map((base) => some(role, base))];
  }

  private add(axiom: Axiom): void {
    const spelling = printAxiom(axiom);
    if (this.spellings.has(spelling) || isTautology(axiom)) return;
    this.current.set(axiom, spelling);
    this.spellings.add(spelling);
    const of = (helper: Iri) =>
      getOrCreate(this.occurrences, helper, () => ({ definitions: new Set<Axiom>(), uses: new Set<Axiom>() }));
    for (const helper of this.helpers.concludedBy(axiom)) of(helper).definitions.add(axiom);
    for (const helper of this.helpers.testedBy(axiom)) of(helper).uses.add(axiom);
  }

  private remove(axiom: Axiom): void {
    this.spellings.delete(this.current.get(axiom) ?? "");
    this.current.delete(axiom);
    for (const helper of this.helpers.concludedBy(axiom)) this.occurrences.get(helper)?.definitions.delete(axiom);
    for (const helper of this.helpers.testedBy(axiom)) this.occurrences.get(helper)?.uses.delete(axiom);
  }
}

/** R₁ … Rₙ, if the condition is ∃R₁. … ∃Rₙ.end. */
function pathTo(end: Iri, condition: ClassExpression): Role[] | undefined {
  if (typeof condition === "string") return condition === end ? [] : undefined;
  if (condition.kind !== "ObjectSomeValuesFrom") return undefined;
  const rest = pathTo(end, condition.filler);
  return rest && [roleOf(condition.property), ...rest];
}

function isTautology(axiom: Axiom): boolean {
  if (axiom.kind !== "SubClassOf") return false;
  return axiom.sup === OWL.Thing || conjunctsOf(axiom.sub).some((part) => part === axiom.sup || part === OWL.Nothing);
}
