import { expect, test } from "vitest";
import { describeFile } from "../../src/index.js";

const words = (text) => text.trim().split(/\s+/);

test.each(
  words(String.raw`
    tsconfig.build.json nx.json apps/web/project.json .oxlintrc.json jest.config.json rush.json appsettings.json
    appsettings.Development.json wrangler.json bun.lock .zed/settings.json C:\repo\.vscode\tasks.json jsonspan.json
    common/config/rush/command-line.json .config/Code/User/settings.json .hintrc .ember-cli .jscsrc dprint.json
    dark-color-theme.json Default.sublime-keymap policy.hujson .babelrc.json nx.json.gz`),
)("%s may hold comments", (path) => {
  expect(describeFile(path).dialect).toBe("jsonc");
});

test.each(
  words(
    "package.json settings.json data/tasks.json my-project.json yarn.lock .zed/themes/a.json not.vscode/a.json .vscode/a.txt",
  ),
)("%s is strict", (path) => {
  expect(describeFile(path).dialect).toBe("json");
});
