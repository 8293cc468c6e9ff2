import { expect, test } from "vitest";
import { folder, pipe } from "./run.js";

test("--check --diff prints a unified diff, and exits 1", () => {
  expect(pipe("[\n 1,\n  2\n]", "format --check --diff --stdin-filepath a.json")).toEqual({
    status: 1,
    stdout:
      "--- a/a.json\n+++ b/a.json\n@@ -1,4 +1,4 @@\n [\n- 1,\n+  1,\n   2\n-]\n\\ No newline at end of file\n+]\n",
    stderr: "Checked 1 file: 1 would change\n",
  });
  expect(pipe("[]\n", "format --diff")).toMatchObject({ status: 0, stdout: "" });
});

test("git applies the diff, with the result of --write", () => {
  const files = {
    "a b.json": '\ufeff{\r\n"é":1}\r\n',
    "deep/lines.jsonl": "[ 1 ]\n\n2",
    // More changed lines than the shortest diff is searched for.
    "long.json": `[${"1,\n".repeat(1500)}1]`,
    "middle.json": `[\n${"  0,\n".repeat(5)}${"1,\n".repeat(1500)}${"  0,\n".repeat(5)}  0\n]\n`,
  };
  const [patched, written] = [folder(files), folder(files)];
  expect(patched.shell("$JSONSPAN format --diff . | git apply --whitespace=nowarn").status).toBe(0);
  written.run("format --write .");
  for (const name of Object.keys(files)) expect(patched.read(name)).toBe(written.read(name));
});
