import type { ClassName, NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../ontology/normal-form/role.js";
import { isLiteral, type Term } from "../../rdf/term.js";
import type { CompletionGraph } from "./completion-graph.js";
import { union } from "./dependencies.js";
import { argumentsOf } from "./rule-plan.js";

/** An individual that no axiom mentions is a new one. */
export type Assumption =
  | { readonly kind: "member" | "nonMember"; readonly class: ClassName; readonly individual: Term }
  | { readonly kind: "edge"; readonly role: Role; readonly from: Term; readonly to: Term }
  | { readonly kind: "same" | "different"; readonly individuals: readonly Term[] };

export function assume(graph: CompletionGraph, assumptions: readonly Assumption[]): void {
  for (const assumption of assumptions) add(graph, assumption);
}

function add(graph: CompletionGraph, assumption: Assumption): void {
  const { rules } = graph;
  switch (assumption.kind) {
    case "member": {
      const { node, dependencies } = graph.nodeOf(assumption.individual);
      return graph.addClass(node, rules.classId(assumption.class), dependencies);
    }
    case "nonMember": {
      const { node, dependencies } = graph.nodeOf(assumption.individual);
      return graph.exclude(node, rules.classId(assumption.class), dependencies);
    }
    case "edge": {
      const [from, to] = [graph.nodeOf(assumption.from), graph.nodeOf(assumption.to)];
      const dependencies = union(from.dependencies, to.dependencies);
      return graph.addEdge(from.node, rules.roleId(assumption.role), to.node, dependencies);
    }
    case "different":
      return graph.makeDifferent(assumption.individuals.map((individual) => graph.nodeOf(individual)));
    case "same":
      for (const individual of assumption.individuals) {
        const [first, other] = [graph.nodeOf(assumption.individuals[0]), graph.nodeOf(individual)];
        graph.merge(first.node, other.node, union(first.dependencies, other.dependencies));
      }
  }
}

/** The facts that an axiom states, and that the individuals which it mentions exist. So no search makes their nodes. */
export function factsOf(axiom: NormalAxiom): Assumption[] {
  const exists = (individual: Term): Assumption => ({ kind: "same", individuals: [individual] });
  switch (axiom.kind) {
    case "classFacts":
      return axiom.individuals.map((individual) => ({ kind: "member", class: axiom.class, individual }));
    case "propertyFact":
      return [{ kind: "edge", role: axiom.role, from: axiom.subject, to: axiom.object }];
    case "same":
    case "different":
      return [axiom];
    case "subsumption":
      return axiom.nominals.map(exists);
    case "hasValue":
      return [exists(axiom.value)];
    case "rule":
      return [...axiom.body, ...axiom.head]
        .flatMap(argumentsOf)
        .flatMap((argument) => (typeof argument === "string" && !isLiteral(argument) ? exists(argument) : []));
    default:
      return [];
  }
}
