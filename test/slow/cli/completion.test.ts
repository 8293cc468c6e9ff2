// Each script is run by its own shell, which is skipped if it is not installed.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { folder } from "../../cli/run.js";

/** Scripts that print the completions of the command line `$1`, one on each line. */
const DRIVERS = {
  bash: `source ./script
    read -ra COMP_WORDS <<< "\${1/=/ = }"; [[ $1 == *' ' ]] && COMP_WORDS+=(''); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
    compopt() { hasFiles=; }; hasFiles=1
    _jsonspan
    if [[ $hasFiles ]]; then compgen -f -- "\${COMP_WORDS[COMP_CWORD]}"; else printf '%s\\n' "\${COMPREPLY[@]}"; fi`,
  // Zsh completes only in its line editor. There a tab inserts every match, and the command then prints them.
  zsh: `zmodload zsh/zpty
    zpty editor zsh -fi
    zpty -w editor 'autoload compinit; compinit -uD; source ./script; all() { compstate[insert]=all }; comppostfuncs=(all)'
    zpty -w editor 'jsonspan() { print -l -- $@ > offers; exit }'
    zpty -w editor "$1"$'\\t'
    while zpty -r editor line; do :; done
    tail -n +$((\${#\${(z)1}} - 1)) offers | sed 's/^--.*=//'`,
  fish: "source ./script; complete -C $argv[1] | string replace -r '\\t.*' '' | string replace -r '^--.*=' ''",
};

describe.each(Object.keys(DRIVERS))("%s", (shell) => {
  const isMissing = spawnSync(shell, ["--version"]).status !== 0;

  test.skipIf(isMissing)("completes commands, flags, values and files", () => {
    const { path, shell: run } = folder({ "data.json": "1", driver: DRIVERS[shell] });
    run(`$JSONSPAN completion ${shell} > script`);
    const offers = (line) => {
      const { stdout } = spawnSync(shell, ["driver", line], { cwd: path("."), encoding: "utf8", timeout: 20_000 });
      return stdout.split("\n").filter(Boolean).sort();
    };
    expect(offers("jsonspan che")).toEqual(["check"]);
    expect(offers("jsonspan format --sort")).toEqual(["--sort-keys"]);
    expect(offers("jsonspan check --fix --reporter s")).toEqual(["sarif", "short"]);
    expect(offers("jsonspan query --dialect=json")).toEqual(["json", "json5", "jsonc"]);
    expect(offers("jsonspan check --ignore dupl")).toEqual(["duplicate-key"]);
    expect(offers("jsonspan format -w dat")).toEqual(["data.json"]);
    expect(offers("jsonspan completion z")).toEqual(["zsh"]);
  });
});
