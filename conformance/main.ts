// `npm run conformance`: runs every suite on the built package and prints a table.
import { activeEngine } from "jsonspan";
import { casesOf, failuresOf, loadSuites } from "./suite.js";

console.log(`Engine: ${activeEngine()}\n\n${"Suite".padEnd(48)}${"Passed".padStart(8)}${"Failed".padStart(8)}`);
const problems: string[] = [];
for (const suite of await loadSuites()) {
  const label = suite.name.padEnd(48);
  try {
    const cases = casesOf(suite);
    if (cases === undefined) {
      console.log(`${label}skipped: JSONSPAN_DATA is not set`);
      continue;
    }
    const failures = await failuresOf(cases);
    console.log(label + String(cases.length - failures.length).padStart(8) + String(failures.length).padStart(8));
    problems.push(...failures.map((failure) => `${suite.name}: ${failure}`));
  } catch (error) {
    console.log(`${label}could not run`);
    problems.push((error as Error).message);
  }
}
if (problems.length > 0) {
  console.error(`\n${problems.join("\n")}`);
  process.exitCode = 1;
}
