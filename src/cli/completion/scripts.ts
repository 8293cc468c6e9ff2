// Writes each shell's completion script.
import type { CommandOutline, FlagOutline, Values } from "./outline.js";

export function bash(commands: readonly CommandOutline[]): string {
  const key = (...words: string[]): string => quote(["", ...words].join(" "));
  const offer = (values: Values): string =>
    values === "files" ? "return" : `words=${quote(values === "any" ? "" : values.join(" "))}`;
  const afterFlags = commands.flatMap(({ path, flags }) =>
    flags.flatMap(({ names, values }) =>
      values ? [`${names.map((name) => key(...path, name)).join("|")}) ${offer(values)} ;;`] : [],
    ),
  );
  const elsewhere = commands.map(({ path, flags, subcommands, values }) => {
    const words = subcommands.length > 0 ? subcommands.map(({ name }) => name) : values;
    return `${key(...path)}) if [[ $word == -* ]]; then ${offer(flags.flatMap(({ names }) => names))}; else ${offer(words)}; fi ;;`;
  });
  return `_jsonspan() {
  local word=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= words= each
  # Bash splits --flag=value into three words.
  if [[ $word == = ]]; then word=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  for each in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case "$command $each" in
      ${commands
        .slice(1)
        .map(({ path }) => key(...path))
        .join("|")}) command="$command $each" ;;
    esac
  done
  # Returning with no words leaves bash to complete a file's name.
  COMPREPLY=()
  case "$command $previous" in
    ${afterFlags.join("\n    ")}
    *) case $command in
      ${elsewhere.join("\n      ")}
    esac ;;
  esac
  compopt +o default 2> /dev/null
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _jsonspan jsonspan
`;
}

export function zsh(commands: readonly CommandOutline[]): string {
  return `#compdef jsonspan

${commands.map(zshFunction).join("\n")}
# In a folder of $fpath this file is the body of _jsonspan. Otherwise it is being sourced.
if [[ $funcstack[1] == _jsonspan ]]; then _jsonspan "$@"; else compdef _jsonspan jsonspan; fi
`;
}

function zshFunction({ path, flags, subcommands, values }: CommandOutline): string {
  const name = ["_jsonspan", ...path].join("_");
  const specs = flags
    .flatMap(zshFlag)
    .map((spec) => `    ${quote(spec)} \\\n`)
    .join("");
  if (subcommands.length === 0)
    return `${name}() {\n  _arguments -s -S \\\n${specs}    ${quote(`*:argument:${zshAction(values)}`)}\n}\n`;
  return `${name}() {
  local context state state_descr line
  local -A opt_args
  local -a subcommands=(
    ${subcommands.map((each) => quote(`${each.name}:${each.description}`)).join("\n    ")}
  )
  _arguments \\
${specs}    '1:command:->name' '*::argument:->rest'
  case $state in
    name) _describe command subcommands ;;
    rest) (( $+functions[${name}_$line[1]] )) && ${name}_$line[1] ;;
  esac
}
`;
}

/** A flag's specification for zsh's `_arguments`. A leading `*` lets the flag be given more than once. */
function zshFlag({ names, description, values }: FlagOutline): string[] {
  const help = `[${description.replace(/[\\[\]:]/g, "\\$&")}]`;
  if (values === undefined) return names.map((name) => name + help);
  return names.map((name) => `*${name}${name.startsWith("--") ? "=" : "+"}${help}:value:${zshAction(values)}`);
}

function zshAction(values: Values): string {
  return values === "files" ? "_files" : values === "any" ? " " : `(${values.join(" ")})`;
}

export function fish(commands: readonly CommandOutline[]): string {
  const paths = commands.slice(1).map(({ path }) => fishQuote(` ${path.join(" ")}`));
  return `# Whether the subcommand on the command line is the one that the arguments name.
function __jsonspan_is
    set -l path ''
    for word in (commandline -opc)[2..]
        contains -- "$path $word" ${paths.join(" ")}; and set path "$path $word"
    end
    test (string trim -- "$path") = "$argv"
end

${commands.flatMap(fishRules).join("\n")}
`;
}

function fishRules({ path, flags, subcommands, values }: CommandOutline): string[] {
  const offer = (what: Values): string =>
    what === "files" ? "-F" : what === "any" ? "-f" : `-f -a ${fishQuote(what.join(" "))}`;
  const flagRules = flags.map((flag) => {
    const names = flag.names.map((name) => (name.startsWith("--") ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`));
    return `${names.join(" ")}${flag.values ? ` -r ${offer(flag.values)}` : ""} -d ${fishQuote(flag.description)}`;
  });
  const subcommandRules = subcommands.map(({ name, description }) => `-a ${name} -d ${fishQuote(description)}`);
  const condition = fishQuote(["__jsonspan_is", ...path].join(" "));
  return [offer(values), ...subcommandRules, ...flagRules].map(
    (rule) => `complete -c jsonspan -n ${condition} ${rule}`,
  );
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function fishQuote(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
