import type { ClassName } from "../../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../../ontology/normal-form/role.js";
import { isLiteral, type Term } from "../../../rdf/term.js";
import { slices } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import type { Assumption } from "../../tableau/tableau.js";
import type { KnownFacts } from "./known-facts.js";

/** Which of the facts around an individual are looked at. Under a narrow view, many individuals look alike. */
export interface View {
  readonly classes: readonly ClassName[];
  readonly roles: readonly Role[];
  readonly neighbourClasses: readonly ClassName[];
  /** Whether the individuals that axioms name are told from others. */
  readonly keepsNames: boolean;
}

/** What stands for the individual in the middle. */
export const FOCUS = "!focus";

/** A hub's neighbourhood is cut off here, which keeps it a part of the data. */
const NEIGHBOURS_PER_ROLE = 12;
const SPARED_SINGLY = 4;

export function fullView(facts: KnownFacts, individual: Term): View {
  const roles = facts.roles.filter((role) => facts.successors(individual, role).length > 0);
  const around = roles.flatMap((role) => facts.successors(individual, role).slice(0, NEIGHBOURS_PER_ROLE));
  const hasMember = (name: ClassName) => around.some((neighbour) => facts.isMember(neighbour, name));
  return {
    classes: facts.classes.filter((name) => facts.isMember(individual, name)),
    roles,
    neighbourClasses: facts.classes.filter(hasMember),
    keepsNames: true,
  };
}

/** Leaves out of a view all that it can while it still `suffices`, the largest omissions first. */
export function* narrowed(whole: View, suffices: (view: View) => Task<boolean>): Task<View> {
  let view = whole;
  function* tryWith(change: Partial<View>): Task<boolean> {
    const isEnough = yield* suffices({ ...view, ...change });
    if (isEnough) view = { ...view, ...change };
    return isEnough;
  }
  /** A long list is halved, so that few tests spare many items. */
  function* spare(part: "roles" | "classes" | "neighbourClasses", items: readonly string[]): Task<void> {
    if (items.length <= SPARED_SINGLY) {
      for (const item of items) yield* tryWith({ [part]: view[part].filter((other) => other !== item) });
      return;
    }
    for (const half of slices(items, Math.ceil(items.length / 2))) {
      const spared = new Set(half);
      if (!(yield* tryWith({ [part]: view[part].filter((item) => !spared.has(item)) }))) yield* spare(part, half);
    }
  }

  for (const change of [{ neighbourClasses: [] }, { classes: [] }, { keepsNames: false }]) yield* tryWith(change);
  for (const part of ["roles", "classes", "neighbourClasses"] as const) yield* spare(part, view[part]);
  return view;
}

/** What the view shows of an individual and its neighbours, under names that say nothing of which ones they are. */
export function neighbourhoodOf(facts: KnownFacts, individual: Term, view: View): Assumption[] {
  const aliases = new Map<Term, Term>([[individual, FOCUS]]);
  const assumptions: Assumption[] = [];
  const describe = (term: Term, alias: Term, classes: readonly ClassName[]) => {
    aliases.set(term, alias);
    for (const name of classes) {
      if (facts.isMember(term, name)) assumptions.push({ kind: "member", class: name, individual: alias });
    }
    const nominals = view.keepsNames ? facts.nominalsOf(term) : [];
    if (nominals.length > 0) assumptions.push({ kind: "same", individuals: [alias, ...nominals] });
  };

  describe(individual, FOCUS, view.classes);
  for (const role of view.roles) {
    for (const neighbour of facts.successors(individual, role).slice(0, NEIGHBOURS_PER_ROLE)) {
      if (isLiteral(neighbour)) aliases.set(neighbour, neighbour);
      else if (!aliases.has(neighbour)) describe(neighbour, `!neighbour${aliases.size}`, view.neighbourClasses);
      assumptions.push({ kind: "edge", role, from: FOCUS, to: aliases.get(neighbour) ?? neighbour });
    }
  }
  for (const group of facts.differencesAmong([...aliases.keys()])) {
    assumptions.push({ kind: "different", individuals: group.map((term) => aliases.get(term) ?? term) });
  }
  return assumptions;
}
