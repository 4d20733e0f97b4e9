/** Opens a store through the library, loads any inputs into it, and prints the seconds that took. */
import { KnowledgeBase } from "scops";

const [file, ...inputs] = process.argv.slice(2);

const start = performance.now();
const kb = await KnowledgeBase.open({ file, readOnly: inputs.length === 0 });
if (inputs.length > 0) await kb.load(inputs);
await kb.close();
console.log((performance.now() - start) / 1000);
