import { expect, test } from "vitest";
import { casesOf, failuresOf, loadSuites } from "../conformance/suite.js";

for (const suite of (await loadSuites()).filter(({ isSlow }) => !isSlow)) {
  const isSkipped = suite.folder !== undefined && !process.env.JSONSPAN_DATA;
  if (isSkipped) process.stderr.write(`Skipped the suite ${suite.name}: JSONSPAN_DATA is not set\n`);
  test.skipIf(isSkipped)(suite.name, async () => {
    expect(await failuresOf(casesOf(suite))).toEqual([]);
  });
}
