import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../ontology/normal-form/role.js";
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

  /** The roles of the edge between two individuals. Those that only a chain gives are not among them. */
  rolesBetween(from: Term, to: Term): Holding<Role>[] {
    const [source, target] = [from, to].map((name) => this.graph.rootsByName.get(name)?.canonical());
    if (source === undefined || target === undefined) return [];
    return [...source.node.edges].flatMap(([role, neighbours]) => {
      const edge = neighbours.get(target.node);
      if (edge === undefined) return [];
      const certain = union(edge, union(source.dependencies, target.dependencies)) === NONE;
      return { item: this.graph.rules.role(role), certain };
    });
  }
}
