// What git ignores in a repository, apart from what its .gitignore files name. See gitignore(5) and gitrepository-layout(5).
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** The rules that hold in a whole repository. */
export interface RepositoryRules {
  /** The lines of `core.excludesFile`, then those of `info/exclude`, which outrank them. */
  readonly patterns: string;
  /** `core.ignoreCase`, which git sets where the file system ignores case. */
  readonly ignoresCase: boolean;
}

/** The rules of the repository whose work tree starts at `root`. */
export function repositoryRules(root: string): RepositoryRules {
  const gitFolder = commonFolder(root);
  const userFolder = join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git");
  const named = process.env.GIT_CONFIG_GLOBAL;
  const userFiles = named === undefined ? [join(userFolder, "config"), join(homedir(), ".gitconfig")] : [named];
  const core = new Map([...userFiles, join(gitFolder, "config")].flatMap((file) => coreVariables(textOf(file))));
  const excludesFile = core.get("excludesfile")?.replace(/^~(?=\/)/, homedir) ?? join(userFolder, "ignore");
  return {
    patterns: `${textOf(resolve(root, excludesFile))}\n${textOf(join(gitFolder, "info", "exclude"))}`,
    ignoresCase: /^(?:true|yes|on|1)$/i.test(core.get("ignorecase") ?? ""),
  };
}

/** In a submodule or a linked work tree, `.git` is a file that says where the real folder is. */
function commonFolder(root: string): string {
  const folder = resolve(root, /^gitdir: (.+)/.exec(textOf(join(root, ".git")))?.[1] ?? ".git");
  return resolve(folder, textOf(join(folder, "commondir")).trim());
}

/** The variables of a configuration file's `[core]` sections, with their names in lower case. */
function coreVariables(text: string): [name: string, value: string][] {
  const sections = text.split(/^[ \t]*\[/m).filter((section) => /^core\]/i.test(section));
  const lines = sections.flatMap((section) => section.slice("core]".length).split("\n"));
  return lines.flatMap((line) => {
    const match = /^\s*([\w-]+)\s*(?:=\s*(?:"([^"]*)"|([^#;]*)))?/.exec(line);
    return match === null ? [] : [[match[1].toLowerCase(), match[2] ?? match[3]?.trim() ?? "true"]];
  });
}

/** Like git, this takes a file that cannot be read to be empty. */
export function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\ufeff/, "");
  } catch {
    return "";
  }
}
