/** The assertions that an abstraction entails, as far as the transfer rules ask for them. */
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../ontology/normal-form/role.js";
import type { Term } from "../../rdf/term.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Model } from "../tableau/model.js";
import { type Assumption, Tableau, type Verdict } from "../tableau/tableau.js";
import { ABSTRACT, type Abstraction, assertionsOf } from "./abstraction.js";
import { MARKED, REACHED, reachedBy, type Terminology } from "./terminology.js";
import type { Type } from "./types.js";

/** The classes of a representative, and the roles by which v reaches it. */
export interface Assertions {
  readonly classes: readonly ClassName[];
  readonly roles: readonly Role[];
}

/** What follows for a combined type, beyond what its part of the abstraction asserts. */
export interface Consequences {
  readonly v: Assertions;
  readonly w: ReadonlyMap<Role, Assertions>;
}

/** What holds between the u of a concept type and the v of a combined type. */
export interface Link {
  readonly conceptType: Type;
  readonly type: Type;
  readonly areEqual: boolean;
  readonly roles: readonly Role[];
}

export interface Materialisation {
  readonly consequences: ReadonlyMap<Type, Consequences>;
  readonly links: readonly Link[];
  /** Why there may be more. */
  readonly doubt?: string;
}

type Memberships = Map<Term, ClassName[]>;
type Denial = Extract<Assumption, { class: ClassName }>;

/** Undefined if the abstraction is unsatisfiable. */
export function* materialiseAbstraction(
  terminology: Terminology,
  abstraction: Abstraction,
  deadline: number,
): Task<Materialisation | undefined> {
  // Paths through an individual that serves many parents would link strangers.
  const tableau = new Tableau([...terminology.axioms, ...assertionsOf(abstraction)], { reuse: false });
  const verdict = yield* tableau.test([], deadline);
  if (verdict.kind === "unsatisfiable") return undefined;
  if (verdict.kind === "unknown" && verdict.model === undefined) {
    return { consequences: new Map(), links: [], doubt: verdict.reason };
  }
  return yield* new Materialiser(terminology, tableau, deadline).materialise(abstraction);
}

class Materialiser {
  private readonly classes: ReadonlySet<ClassName>;
  private readonly rolesByMark: ReadonlyMap<ClassName, Role>;
  private doubt: string | undefined;

  constructor(
    terminology: Terminology,
    private readonly tableau: Tableau,
    private readonly deadline: number,
  ) {
    this.classes = new Set(terminology.classes);
    this.rolesByMark = new Map(terminology.roles.map((role) => [reachedBy(role), role]));
  }

  *materialise({ conceptTypes, combinedTypes }: Abstraction): Task<Materialisation> {
    const consequences = new Map<Type, Consequences>();
    for (const type of combinedTypes) consequences.set(type, yield* this.consequencesOf(type));

    const links: Link[] = [];
    const types = new Map<Term, Type>(combinedTypes.map((type) => [ABSTRACT.v(type), type]));
    for (const conceptType of conceptTypes) {
      for (const link of yield* this.linksFrom(conceptType, types)) links.push(link);
    }
    return { consequences, links, doubt: this.doubt };
  }

  private *consequencesOf(type: Type): Task<Consequences> {
    const v = ABSTRACT.v(type);
    const star = [v, ...type.roles.map((role) => ABSTRACT.w(type, role))];
    const isWanted = (name: ClassName) => this.classes.has(name) || this.rolesByMark.has(name);
    const entailed = yield* this.entailedWithMark(v, () => star, isWanted);

    const assertionsAbout = (individual: Term, knownClasses: readonly ClassName[], knownRole?: Role): Assertions => {
      const names = entailed.get(individual) ?? [];
      return {
        classes: names.filter((name) => this.classes.has(name) && !knownClasses.includes(name)),
        roles: this.rolesAmong(names).filter((role) => role !== knownRole),
      };
    };
    return {
      v: assertionsAbout(v, type.classes),
      w: new Map(type.roles.map((role) => [role, assertionsAbout(ABSTRACT.w(type, role), [], role)])),
    };
  }

  private *linksFrom(conceptType: Type, types: ReadonlyMap<Term, Type>): Task<Link[]> {
    const entailed = yield* this.entailedWithMark(
      ABSTRACT.u(conceptType),
      (model) => model.membersAmong(types.keys(), REACHED),
      (name) => name === MARKED || this.rolesByMark.has(name),
    );
    return [...entailed].flatMap(([v, names]) => {
      const type = types.get(v);
      if (type === undefined) return [];
      return { conceptType, type, areEqual: names.includes(MARKED), roles: this.rolesAmong(names) };
    });
  }

  private rolesAmong(names: readonly ClassName[]): Role[] {
    return names.flatMap((name) => this.rolesByMark.get(name) ?? []);
  }

  /** What one model lacks is not entailed, and what it has without a choice is. The rest is tested. */
  private *entailedWithMark(
    marked: Term,
    individualsIn: (model: Model) => readonly Term[],
    isWanted: (name: ClassName) => boolean,
  ): Task<Memberships> {
    const entailed: Memberships = new Map();
    const accept = (individual: Term, name: ClassName) => getOrCreate(entailed, individual, () => []).push(name);
    const mark: Assumption = { kind: "member", class: MARKED, individual: marked };
    const verdict = yield* this.test([mark]);
    const model = "model" in verdict ? verdict.model : undefined;
    if (model === undefined) return entailed;

    let open: Denial[] = [];
    for (const individual of individualsIn(model)) {
      for (const { item, certain } of model.classesOf(individual).filter(({ item }) => isWanted(item))) {
        if (certain) accept(individual, item);
        else open.push({ kind: "nonMember", class: item, individual });
      }
    }
    for (let denial = open.pop(); denial !== undefined; denial = open.pop()) {
      const outcome = yield* this.test([mark, denial]);
      if (outcome.kind === "unsatisfiable") accept(denial.individual, denial.class);
      if (outcome.kind === "satisfiable") open = open.filter((other) => violates(outcome.model, other));
    }
    return entailed;
  }

  private *test(assumptions: readonly Assumption[]): Task<Verdict> {
    yield;
    const isLate = performance.now() > this.deadline;
    const verdict: Verdict = isLate
      ? { kind: "unknown", reason: "the tableau ran out of time" }
      : yield* this.tableau.test(assumptions, this.deadline);
    if (verdict.kind === "unknown") this.doubt ??= verdict.reason;
    return verdict;
  }
}

function violates(model: Model, { individual, class: name }: Denial): boolean {
  return model.classesOf(individual).some(({ item }) => item === name);
}
