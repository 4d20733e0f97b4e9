import { Database } from "../../../src/app/database.js";
import { runUpdate } from "../../../src/app/run-update.js";

/** A database with some quads. `quads()` lists those asserted, without the namespace `e:`. */
export async function storeWith(data, options = {}) {
  const database = await Database.open({ reasoning: "none", ...options });
  const update = (text, settings = {}) => runUpdate(database, `PREFIX : <e:> ${text}`, settings);
  const name = (id) => database.terms.dictionary.term(id).replace(/^<e:(.*)>$/, "$1");
  const quads = () => {
    const { defaultGraph, namedGraphs } = database.knowledge.dataset;
    const lines = [];
    for (const [predicate, relation] of [...defaultGraph, ...namedGraphs]) {
      const { cells, arity } = relation.rows();
      for (let at = 0; at < cells.length; at += arity) {
        const [subject, ...rest] = cells.subarray(at, at + arity);
        lines.push([subject, predicate, ...rest].map(name).join(" "));
      }
    }
    return lines.sort();
  };
  await update(`INSERT DATA { ${data} }`);
  return { database, update, quads };
}
