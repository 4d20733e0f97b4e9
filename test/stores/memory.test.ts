import { behaviour } from "./behaviour.js";
import { loadedStore } from "./subjects.js";

behaviour(loadedStore(() => undefined));
