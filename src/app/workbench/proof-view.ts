import type { Proof } from "../../engine/explanation/proof.js";
import type { RdfTerm } from "../../rdf/term.js";
import { Numbering } from "../../support/numbering.js";
import type { Database } from "../database.js";
import { explainFact } from "../explain/explain-database.js";
import type { ExplanationView, ProofStep } from "./api.js";
import { shortened, TermViews } from "./views.js";

/** The steps are a list, because a proof can be too deep for `JSON.stringify` to nest. */
export async function proofView(database: Database, fact: string, signal?: AbortSignal): Promise<ExplanationView> {
  const explanation = await explainFact(database, fact, { signal });
  if (explanation.kind !== "entailed") return explanation;

  const views = new TermViews(database);
  const proofs = new Numbering<Proof>();
  const steps: ProofStep[] = [];
  proofs.of(explanation.proof);
  // Numbering a premise adds it to the items that are still to come.
  for (const { conclusion, triple, premises, ...rest } of proofs.items) {
    steps.push({
      ...rest,
      conclusion: shortened(conclusion),
      triple: triple?.map((term) => views.of(term as RdfTerm)),
      premises: premises.map((premise) => proofs.of(premise)),
    });
  }
  return { kind: "entailed", steps };
}
