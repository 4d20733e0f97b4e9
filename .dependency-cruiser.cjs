/** Each folder imports only from those before it. */
const LAYERS = ["support", "rdf", "store", "ontology", "rewriter", "engine", "repair", "sparql", "app"];
const ENGINE_LAYERS = [
  "datalog",
  "tableau",
  "classifier",
  "abstraction",
  "answering",
  "checking",
  "explanation",
  "outside",
];

function layerRules(parent, layers) {
  return layers.slice(0, -1).map((layer, position) => ({
    name: `${layer}-imports-only-earlier-layers`,
    severity: "error",
    from: { path: `^${parent}/${layer}/` },
    to: { path: `^${parent}/(${layers.slice(position + 1).join("|")})/` },
  }));
}

module.exports = {
  forbidden: [
    ...layerRules("src", LAYERS),
    ...layerRules("src/engine", ENGINE_LAYERS),
    {
      name: "datalog-knows-no-owl",
      severity: "error",
      from: { path: "^src/engine/datalog/" },
      to: {
        path: "^src/(ontology/|rewriter/|rdf/vocabulary)",
        pathNot: "^src/ontology/rule\\.ts$",
      },
    },
    {
      name: "rewriter-touches-no-data",
      severity: "error",
      from: { path: "^src/rewriter/" },
      to: { path: "^src/store/" },
    },
    {
      name: "one-file-imports-sparqljs",
      severity: "error",
      from: { pathNot: "^src/sparql/syntax\\.ts$" },
      to: { path: "node_modules/(@types/)?sparqljs/" },
    },
    {
      name: "no-development-dependency-in-the-product",
      severity: "error",
      // The page's libraries are bundled into it.
      from: { pathNot: "^src/app/workbench/client/" },
      to: { dependencyTypes: ["npm-dev"], pathNot: "node_modules/@types/" },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
