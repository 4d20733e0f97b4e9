import type { ClassName } from "../../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../../ontology/normal-form/role.js";
import { isLiteral, type Term } from "../../../rdf/term.js";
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

/** The views that leave out one thing more, the largest omissions first. Each takes the view to narrow. */
export function narrowings({ classes, roles, neighbourClasses }: View): ((view: View) => View)[] {
  const without = <Item>(items: readonly Item[], item: Item) => items.filter((other) => other !== item);
  return [
    (view) => ({ ...view, neighbourClasses: [] }),
    (view) => ({ ...view, classes: [] }),
    (view) => ({ ...view, keepsNames: false }),
    ...roles.map((role) => (view: View) => ({ ...view, roles: without(view.roles, role) })),
    ...classes.map((name) => (view: View) => ({ ...view, classes: without(view.classes, name) })),
    ...neighbourClasses.map((name) => (view: View) => ({
      ...view,
      neighbourClasses: without(view.neighbourClasses, name),
    })),
  ];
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
