import { expose } from "comlink";
import { importFile } from "../src/io/import/index.ts";

expose(importFile);
