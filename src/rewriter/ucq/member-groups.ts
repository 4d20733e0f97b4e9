import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { classAtom, type ConjunctiveQuery, keyOf, type QueryAtom, type QueryTerm } from "./conjunctive-query.js";

/** Members that differ only in the classes of one term: `atoms`, and one of the conjunctions for `term`. */
export interface MemberGroup {
  readonly atoms: ConjunctiveQuery;
  readonly choice?: { readonly term: QueryTerm; readonly conjunctions: readonly (readonly ClassName[])[] };
}

/** Groups the members of a union, so that what they have in common is matched once. */
export function groupMembers(members: readonly ConjunctiveQuery[]): MemberGroup[] {
  const alone: MemberGroup[] = [];
  const groups = new Map<string, { atoms: ConjunctiveQuery; term: QueryTerm; conjunctions: ClassName[][] }>();
  for (const member of members) {
    // A rewriting step puts its condition last.
    const last = member.at(-1);
    if (last?.kind !== "class") {
      alone.push({ atoms: member });
      continue;
    }
    const [term] = last.terms;
    const classOfTerm = (atom: QueryAtom) => (atom.kind === "class" && atom.terms[0] === term ? [atom.name] : []);
    const atoms = member.filter((atom) => classOfTerm(atom).length === 0);
    const key = keyOf([...atoms, classAtom("!choice", term)]);
    const group = getOrCreate(groups, key, () => ({ atoms, term, conjunctions: [] }));
    group.conjunctions.push(unique(member.flatMap(classOfTerm)));
  }

  const grouped = [...groups.values()].map(({ atoms, term, conjunctions }): MemberGroup => {
    if (conjunctions.length > 1) return { atoms, choice: { term, conjunctions } };
    return { atoms: [...atoms, ...conjunctions[0].map((name) => classAtom(name, term))] };
  });
  return [...alone, ...grouped];
}
