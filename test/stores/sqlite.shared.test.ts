import { sharedBehaviour } from "./shared-behaviour.js";
import { loadedStore } from "./subjects.js";

sharedBehaviour(loadedStore(() => "sqlite::memory:"));
