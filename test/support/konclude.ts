import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { printAxiom } from "../../src/ontology/functional/print.js";
import { sharedPath } from "./shared.js";

const TIMEOUT = 1500;

/** Konclude's class assertions, each as "individual class", or "inconsistent", or "failed" if it hangs or crashes. */
export function realise(axioms): Set<string> | "inconsistent" | "failed" {
  const folder = mkdtempSync(join(tmpdir(), "scops-konclude-"));
  const [input, output] = [join(folder, "in.ofn"), join(folder, "out.xml")];
  try {
    writeFileSync(input, `Ontology(<urn:test>\n${axioms.map((axiom) => printAxiom(axiom)).join("\n")}\n)\n`);
    const args = ["realization", "-w", "2", "-c", sharedPath("konclude.xml"), "-i", input, "-o", output];
    const { error, status, stdout } = spawnSync("Konclude", args, { timeout: TIMEOUT, killSignal: "SIGKILL" });
    if (error?.code === "ENOENT") throw new Error("this test needs Konclude, from Debian's package konclude");
    if (status !== 0 || stdout.includes("All parsers failed")) return "failed";
    if (stdout.includes("inconsistent")) return "inconsistent";
    const assertion = /<ClassAssertion>\s*<Class IRI="([^"]*)"\/>\s*<NamedIndividual IRI="([^"]*)"/g;
    const matches = [...readFileSync(output, "utf8").matchAll(assertion)];
    return new Set(matches.map(([, name, individual]) => `<${individual}> <${name}>`));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
