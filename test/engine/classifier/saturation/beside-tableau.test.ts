import fc from "fast-check";
import { expect, test } from "vitest";
import { saturate } from "../../../../src/engine/classifier/saturation/saturate.js";
import { Tableau } from "../../../../src/engine/tableau/tableau.js";
import { normalise } from "../../../../src/ontology/normal-form/normalise.js";
import { OWL } from "../../../../src/rdf/vocabulary.js";
import { runToEnd } from "../../../../src/support/task.js";
import { CLASSES, knowledgeBases, pick, weighted } from "../../../support/random-knowledge-base.js";
import { all, atMost, chain, ifSome, is, name, some } from "./notation.js";

const RUNS = 100;
const LETTERS = [..."ABCDEF"];

/** Dense terminologies, made in normal form. */
function terminologies(logic: "EL" | "Horn-SHIQ" | "ALCH" | "SHI") {
  const hasInverses = logic === "Horn-SHIQ" || logic === "SHI";
  const letter = pick(LETTERS);
  const letters = (minLength, maxLength) => fc.uniqueArray(letter, { minLength, maxLength }).map((it) => it.join(" "));
  const orTop = weighted([3, letter], [1, fc.constant("⊤")]);
  const among = (roles) => pick(hasInverses ? roles.flatMap((role) => [role, `^${role}`]) : roles);
  const [simple, role] = [among([..."rs"]), among([..."rst"])];
  const of = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));
  const axiom = weighted(
    [5, of(is, letters(1, 3), letter)],
    [1, of(is, letters(2, 3), fc.constant(""))],
    [(logic === "ALCH" || logic === "SHI") && 5, of(is, letters(0, 2), letters(2, 3))],
    [7, of(some, letter, role, letter, pick([1, 1, 1, 1, 1, logic === "Horn-SHIQ" ? 2 : 1]))],
    [5, of(ifSome, role, orTop, letter)],
    [logic !== "EL" && 3, of(all, orTop, role, letter)],
    [logic === "Horn-SHIQ" && 4, of(atMost, orTop, simple, orTop)],
    [2, of(chain, simple, role)],
    [logic !== "ALCH" && 1, of(chain, pick(logic === "EL" ? ["t t", "r t", "r s"] : ["t t"]), fc.constant("t"))],
  );
  return fc.array(axiom, { minLength: 4, maxLength: 22, size: "max" });
}

/** Checks every subsumption that the tableau decides, and tells whether the saturation claims to be complete. */
function compare(axioms, classes) {
  const { subsumers, ignored, isFinished } = runToEnd(saturate(axioms, classes, Infinity));
  const isComplete = isFinished && ignored.length === 0;
  const tableau = new Tableau(axioms, { maxNodes: 2000 });
  const verdictOn = (assumptions) => runToEnd(tableau.test(assumptions, performance.now() + 200)).kind;
  const hasFacts = axioms.some(({ kind }) => kind === "classFacts" || kind.endsWith("Fact") || kind === "different");
  if (hasFacts && verdictOn([]) !== "satisfiable") return isComplete;

  for (const [sub, found] of subsumers) {
    for (const sup of [OWL.Nothing, ...classes]) {
      const verdict = verdictOn([
        { kind: "member", class: sub, individual: "_:x" },
        { kind: "nonMember", class: sup, individual: "_:x" },
      ]);
      if (verdict === "unknown") return isComplete;
      if (found.has(sup) || found.has(OWL.Nothing)) expect(verdict, `${sub} ⊑ ${sup}`).toBe("unsatisfiable");
      else if (isComplete) expect(verdict, `${sub} ⋢ ${sup}`).toBe("satisfiable");
    }
  }
  return isComplete;
}

test.each(["EL", "Horn-SHIQ", "ALCH", "SHI"] as const)("is sound and complete for %s", (logic) => {
  const property = fc.property(terminologies(logic), (axioms) => compare(axioms, LETTERS.map(name)));
  fc.assert(property, { seed: 6, numRuns: RUNS });
});

test.each(["el", "rl", "sroiq"] as const)("is sound for %s, and complete if it ignores nothing", (logic) => {
  const property = fc.property(knowledgeBases(logic), (axioms) => void compare(normalise(axioms), CLASSES));
  fc.assert(property, { seed: 6, numRuns: RUNS });
});
