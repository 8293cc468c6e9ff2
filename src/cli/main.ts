#!/usr/bin/env node
import { reportError } from "./errors.js";
import { releaseStandardInput } from "./files/index.js";
import { createProgram } from "./program.js";
import { progress, stdout } from "./terminal/index.js";

createProgram(process.argv[2])
  .then((program) => program.parseAsync())
  .catch((error: unknown) => reportError(error))
  .finally(() => {
    stdout.flush();
    progress.clear();
    releaseStandardInput();
  });
