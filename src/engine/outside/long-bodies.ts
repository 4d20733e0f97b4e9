import { RDF } from "../../rdf/vocabulary.js";
import type { Operand, TripleTemplate } from "../../store/outside/selection.js";
import { append, slices } from "../../support/collections.js";
import { type Body, hashed, member, type StoreRule } from "./store-rule.js";

/** No store is asked to join more: a round can take a join for each atom, and a server must plan them all. */
export const MAX_ATOMS = 128;

/** The planners of servers are quick up to about this many. */
const CLASSES_PER_JOIN = 8;

/** The body with helper classes in place of long intersections. Their definitions are added to `rules`. */
export function shortened({ atoms, tests }: Body, rules: StoreRule[]): Body {
  const isMembership = ([, predicate]: TripleTemplate) => predicate === RDF.type;
  const classesOf = new Map<Operand, Operand[]>();
  for (const [individual, , name] of atoms.filter(isMembership)) append(classesOf, individual, name);
  const memberships = [...classesOf].flatMap(([individual, names]) => {
    let few = names;
    while (few.length > CLASSES_PER_JOIN) few = slices(few, CLASSES_PER_JOIN).map((part) => intersection(part, rules));
    return few.map((name) => member(individual, name));
  });
  return { atoms: [...memberships, ...atoms.filter((atom) => !isMembership(atom))], tests };
}

/** A class of the individuals that are in all these. Its definition is added to `rules`. */
export function intersection(names: readonly Operand[], rules: StoreRule[]): Operand {
  if (names.length === 1) return names[0];
  const name = hashed("all", names.join("\n"));
  const body = shortened({ atoms: names.map((conjunct) => member("?x", conjunct)), tests: [] }, rules);
  rules.push({ ...body, head: [member("?x", name)] });
  return name;
}
