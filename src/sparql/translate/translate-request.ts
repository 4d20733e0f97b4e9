import { append, unique } from "../../support/collections.js";
import { withSeparators } from "../../support/text.js";
import type {
  DatasetDescription,
  GraphOrDefault,
  Operation,
  QuadPattern,
  Query,
  TriplePattern,
  UpdateOperation,
} from "../algebra.js";
import type * as Tree from "./tree.js";
import { MAX_TOKENS } from "./limits.js";
import { scopeOf, translateGroup } from "./translate-pattern.js";
import { joined, translateSolutions } from "./translate-solutions.js";
import type { Translation, TreeTerm } from "./translation.js";

export function translateQuery(query: Tree.Query, translation: Translation, baseIri: string | undefined): Query {
  const template = translation.tokens.find(({ quads }) => quads !== undefined)?.quads ?? [];
  const isShortForm = query.queryType === "CONSTRUCT" && translation.tokens[1].type !== "{";
  const pattern = isShortForm ? patternOf(template, translation) : undefined;
  const { operation, variables } = translateSolutions(query, scopeOf(translation), pattern);
  const common = { operation, dataset: translateDataset(query.from, translation), baseIri };
  switch (query.queryType) {
    case "SELECT":
      return { ...common, form: "select", variables };
    case "ASK":
      return { ...common, form: "ask" };
    case "CONSTRUCT":
      return { ...common, form: "construct", template: template.map(({ triple }) => triple) };
    case "DESCRIBE": {
      const targets = (query.variables ?? [])
        .filter((item) => "termType" in item)
        .flatMap((item) => (item.termType === "Wildcard" ? variables : translation.variableOrIri(item)));
      return { ...common, form: "describe", targets: unique(targets) };
    }
  }
}

export function translateUpdate(
  update: Tree.Update,
  translation: Translation,
  baseIri: string | undefined,
): UpdateOperation {
  if ("type" in update) return translateManagement(update, translation);
  const quadsAfter = (keyword: string) => translation.tokens.find(({ type }) => type === keyword)?.quads ?? [];
  switch (update.updateType) {
    case "insert":
      return { kind: "insertData", quads: quadsAfter("INSERTDATA") };
    case "delete":
      return { kind: "deleteData", quads: quadsAfter("DELETEDATA") };
    case "deletewhere": {
      const quads = quadsAfter("DELETEWHERE");
      return { kind: "modify", delete: quads, insert: [], where: patternOf(quads, translation) };
    }
    case "insertdelete":
      return {
        kind: "modify",
        delete: quadsAfter("DELETE"),
        insert: quadsAfter("INSERT"),
        where: translateGroup(update.where, translation),
        with: update.graph && translation.iri(update.graph),
        using: translateDataset(update.using, translation),
        baseIri,
      };
  }
}

function translateManagement(update: Tree.Management, translation: Translation): UpdateOperation {
  const graph = (name: TreeTerm | undefined): GraphOrDefault => (name ? translation.iri(name) : "default");
  const { silent } = update;
  switch (update.type) {
    case "load":
      return { kind: "load", source: translation.iri(update.source), into: graph(update.destination), silent };
    case "create":
      return { kind: "create", graph: translation.iri(update.graph.name), silent };
    case "clear":
    case "drop": {
      const { all, named, name } = update.graph;
      if (all) return { kind: update.type, target: "all", silent };
      return { kind: update.type, target: named ? "named" : graph(name), silent };
    }
    case "add":
    case "move":
    case "copy":
      return { kind: update.type, from: graph(update.source.name), to: graph(update.destination.name), silent };
  }
}

function translateDataset(clauses: Tree.Dataset | undefined, translation: Translation): DatasetDescription | undefined {
  const iris = (nodes: readonly TreeTerm[]) => unique(nodes.map((node) => translation.iri(node)));
  return clauses && { defaultGraphs: iris(clauses.default), namedGraphs: iris(clauses.named) };
}

/** The pattern that DELETE WHERE or CONSTRUCT WHERE matches. */
function patternOf(quads: readonly QuadPattern[], translation: Translation): Operation {
  if (quads.length * 3 > MAX_TOKENS) {
    throw translation.error(`this pattern has more than ${withSeparators(MAX_TOKENS)} terms`);
  }
  const byGraph = new Map<QuadPattern["graph"], TriplePattern[]>();
  for (const { graph, triple } of quads) append(byGraph, graph, triple);
  return joined(
    [...byGraph].map(([name, triples]): Operation => {
      const input: Operation = { kind: "bgp", triples };
      return name === undefined ? input : { kind: "graph", name, input };
    }),
  );
}
