import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { BENCHMARKS } from "./benchmarks/index.js";
import type { Benchmark } from "./harness/benchmark.js";
import { BUILT_COMMAND_LINE } from "./harness/project.js";

export interface Options {
  readonly benchmarks: readonly Benchmark[];
  readonly universities?: number;
  readonly departments: number;
  readonly seed: number;
  readonly runs: number;
  readonly cliffScale: number;
  readonly ontology?: string;
  readonly data?: string;
  readonly queries?: readonly string[];
  readonly rules?: string;
  readonly querySuites?: readonly string[];
  readonly ontologies?: readonly string[];
  readonly stores?: readonly string[];
  readonly without?: readonly string[];
  readonly chart?: string;
  readonly scops: string;
}

const FILE_OPTIONS = ["ontology", "data", "queries", "rules"];
const BAD_USAGE = 2;

/** Ends the process on bad usage, and after showing the help. */
export function parseOptions(): Options {
  const names = BENCHMARKS.map(({ name }) => name);
  const descriptions = BENCHMARKS.map(({ name, description }) => `  ${name}: ${description}`);
  const command = new Command("npm run bench --")
    .description("Measures Scops beside its peers, on generated LUBM- or UOBM-shaped data or on your own files.")
    .addArgument(new Argument("[benchmark...]", "what to run; all by default").choices(names))
    .addOption(
      generatorOption("--universities <n>", "size of the generated data (default: 10, or 1 if UOBM-shaped)", 1),
    )
    .addOption(generatorOption("--departments <n>", "departments in a UOBM-shaped university", 1).default(20))
    .addOption(generatorOption("--seed <n>", "seed of the generated data", 0).default(0))
    .option("--runs <n>", "runs of each system, taken in turn", wholeNumberFrom(1), 3)
    .option("--ontology <file>", "an ontology in RDF/XML (.owl, .rdf, .xml) or Turtle")
    .option("--data <file>", "N-Triples (.nt or .nt.gz); for realise, any RDF file or folder")
    .option("--queries <path...>", "SPARQL files, or directories of .rq files")
    .option("--rules <file>", "the ontology as gringo rules over cClass(X) and pproperty(X,Y)")
    .option("--query-suites <folder...>", "for ucq: folders of .owl files, with SPARQL files or a queries.txt")
    .option("--ontologies <path...>", "for repair, classify and minimise: ontologies, or folders of them")
    .option("--cliff-scale <n>", "for cliffs: multiplies every size", wholeNumberFrom(1), 1)
    .option("--stores <store...>", "for stores: oxigraph, sqlite, postgres://…, or an endpoint that holds the data")
    .addOption(new Option("--without <peer...>", "peers to leave out").choices(["oxigraph", "gringo", "konclude"]))
    .option("--chart <file>", "draw the figures against their targets, as SVG")
    .option("--scops <file>", "the build of the command line to measure", BUILT_COMMAND_LINE)
    .addHelpText("after", ["", "Benchmarks:", ...descriptions].join("\n"))
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE))
    .parse();

  const options = command.opts<Omit<Options, "benchmarks">>();
  const required = [options.ontology, options.data, options.queries];
  if (required.includes(undefined) && FILE_OPTIONS.some((name) => name in options)) {
    command.error("error: your own files need all of --ontology, --data and --queries");
  }
  const selected = command.args.length === 0 ? names : command.args;
  return { ...options, benchmarks: BENCHMARKS.filter(({ name }) => selected.includes(name)) };
}

function generatorOption(flags: string, description: string, least: number): Option {
  return new Option(flags, description).argParser(wholeNumberFrom(least)).conflicts(FILE_OPTIONS);
}

function wholeNumberFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to 999999999.`);
  };
}
