import { type Iri, iriText, isVariable } from "../../rdf/term.js";
import type { Operation } from "../../sparql/algebra.js";
import { operationsOfKind, replaceOperations } from "../../sparql/translate/replace-operations.js";
import { LimitError, ScopsError } from "../../support/errors.js";
import { Pacer } from "../../support/task.js";
import { AllowedTargets } from "./allowed-targets.js";
import { download, RemoteFailedError } from "./download.js";
import { type RemotePolicy, TIMEOUT_SECONDS, unlessSilent } from "./policy.js";
import { readServiceResults } from "./service-results.js";

type Service = Extract<Operation, { kind: "service" }>;

const MAX_ANSWER_BYTES = 32 * 2 ** 20;
const MAX_SERVICES = 100;

const ONE_EMPTY_SOLUTION: Operation = { kind: "values", variables: [], rows: [[]] };

/** Asks the endpoint of each SERVICE, and puts its answers in its place as VALUES. */
export async function resolveServices(root: Operation, policy: RemotePolicy, signal?: AbortSignal): Promise<Operation> {
  const services = operationsOfKind(root, "service");
  if (services.length === 0) return root;
  if (services.length > MAX_SERVICES) throw new LimitError(`a query may have at most ${MAX_SERVICES} SERVICE clauses`);
  const allowed = new AllowedTargets("SERVICE", policy.allowService);
  const seconds = policy.timeoutSeconds ?? TIMEOUT_SECONDS;
  let maxBytes = policy.maxDownloadBytes ?? MAX_ANSWER_BYTES;

  async function ask(endpoint: Iri, { query, variables }: Service): Promise<Operation> {
    const form = new URLSearchParams({ query });
    const accept = "application/sparql-results+json";
    const { bytes } = await download({ target: iriText(endpoint), allowed, accept, form, maxBytes, seconds, signal });
    maxBytes -= bytes.length;
    const rows = await new Pacer(signal).run(readServiceResults(new TextDecoder().decode(bytes), variables));
    if (rows !== undefined) return { kind: "values", variables, rows };
    throw new RemoteFailedError(`SERVICE ${endpoint} failed: its answer is not SPARQL results in JSON`);
  }

  const answers = new Map<Operation, Operation>();
  for (const service of services) {
    const { endpoint, silent } = service;
    if (isVariable(endpoint)) throw new ScopsError(`SERVICE ${endpoint} is not supported: name the endpoint by an IRI`);
    answers.set(service, (await unlessSilent(silent, signal, () => ask(endpoint, service))) ?? ONE_EMPTY_SOLUTION);
  }
  return replaceOperations(root, (operation) => answers.get(operation) ?? operation);
}
