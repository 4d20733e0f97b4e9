#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { ChunkLoader } from "./chunk-loader.js";
import type * as Main from "./main.js";

const loader = new ChunkLoader(fileURLToPath(new URL(".", import.meta.url)));
const { main } = loader.load("main.cjs") as typeof Main;
await main(process.argv.slice(2));
