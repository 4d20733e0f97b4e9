import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import type { Term } from "../../rdf/term.js";
import type { CompletionGraph } from "./completion-graph.js";
import { NONE, union } from "./dependencies.js";

/** Something that holds in a model. If it is `certain`, it rests on no choice, and so holds in all models. */
export interface Holding<Item> {
  readonly item: Item;
  readonly certain: boolean;
}

/** A clash-free and complete graph, by the names of its individuals. What does not hold in it is not entailed. */
export class Model {
  constructor(readonly graph: CompletionGraph) {}

  /** Helper classes included. */
  classesOf(individual: Term): Holding<ClassName>[] {
    const { node, dependencies } = this.graph.rootsByName.get(individual)?.canonical() ?? {};
    return [...(node?.classes ?? [])].map(([id, own]) => ({
      item: this.graph.rules.className(id),
      certain: union(own, dependencies ?? NONE) === NONE,
    }));
  }

  membersAmong(individuals: Iterable<Term>, name: ClassName): Term[] {
    const { rootsByName, rules } = this.graph;
    const id = rules.classId(name);
    return [...individuals].filter((individual) => rootsByName.get(individual)?.canonical().node.classes.has(id));
  }
}
