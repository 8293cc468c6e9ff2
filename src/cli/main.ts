#!/usr/bin/env node
import { reportFailure } from "./failure.js";
import { releaseStandardInput } from "./files/index.js";
import { createProgram } from "./program/index.js";
import { progress, stdout } from "./terminal/index.js";

createProgram()
  .parseAsync()
  .catch((error: unknown) => reportFailure(error))
  .finally(() => {
    stdout.flush();
    progress.clear();
    releaseStandardInput();
  });
