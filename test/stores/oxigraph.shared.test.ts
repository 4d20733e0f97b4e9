import { sharedBehaviour } from "./shared-behaviour.js";
import { oxigraphWith, usersStore } from "./subjects.js";

sharedBehaviour(usersStore(oxigraphWith, true));
