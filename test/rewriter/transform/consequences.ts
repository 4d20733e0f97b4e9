import { normalise } from "../../../src/ontology/normal-form/normalise.js";
import { Tableau } from "../../../src/engine/tableau/tableau.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { runToEnd } from "../../../src/support/task.js";

const short = (name) => name.replace(/^<.*[/#]|>$/g, "");

/** The subsumptions and class assertions that the tableau proves. Undefined if it cannot decide one of them. */
export function consequencesOf(axioms, classes, individuals) {
  const tableau = new Tableau(normalise(axioms), { reuse: false, maxNodes: 2000 });
  const verdict = (...assumptions) => runToEnd(tableau.test(assumptions, performance.now() + 1000)).kind;
  const consistency = verdict();
  if (consistency !== "satisfiable") return consistency === "unknown" ? undefined : ["inconsistent"];

  const found = [];
  for (const sup of [...classes, OWL.Nothing]) {
    for (const subject of [OWL.Thing, ...classes, ...individuals].filter((name) => name !== sup)) {
      const isClass = !individuals.includes(subject);
      const individual = isClass ? "!any" : subject;
      const result = verdict(
        { kind: "member", class: isClass ? subject : OWL.Thing, individual },
        { kind: "nonMember", class: sup, individual },
      );
      if (result === "unknown") return undefined;
      if (result === "unsatisfiable") found.push(`${short(subject)} ${isClass ? "⊑" : "a"} ${short(sup)}`);
    }
  }
  return found;
}
