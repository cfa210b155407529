/** Completion scripts for three shells. */

import { flagOf, type Option, type Parameter } from "../options/option.ts";
import { OPTION_GROUPS } from "../options/table.ts";

const OPTIONS = OPTION_GROUPS.flatMap(({ options }) => options);

function namesOf({ names, negatable }: Option): string[] {
  return negatable ? [...names, `no-${names[0]}`] : [...names];
}

function requiredParameters({ parameters = [] }: Option): Parameter[] {
  return parameters.filter(({ fallback }) => fallback === undefined);
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function bashCompletions(): string {
  const flags = (option: Option): string[] => namesOf(option).map(flagOf);
  const offer = (words: readonly string[]): string =>
    `COMPREPLY=($(compgen -W ${quoted(words.join(" "))} -- "$word"))`;
  const cases = OPTIONS.flatMap((option) => {
    const [first] = requiredParameters(option);
    if (first === undefined) return [];
    const noFiles = "compopt +o default 2>/dev/null";
    const action = first.choices ? offer(first.choices) : first.kind === "path" ? ":" : noFiles;
    return `    ${flags(option).join("|")}) ${action}; return ;;`;
  });
  return [
    "_ptp() {",
    '  local word="${COMP_WORDS[COMP_CWORD]}"',
    "  COMPREPLY=()",
    '  case "${COMP_WORDS[COMP_CWORD-1]}" in',
    ...cases,
    "  esac",
    `  if [[ $word == -* ]]; then ${offer(OPTIONS.flatMap(flags))}; fi`,
    "}",
    "complete -o default -F _ptp ptp",
  ].join("\n") + "\n";
}

export function zshCompletions(): string {
  const action = ({ choices, kind }: Parameter): string =>
    choices ? `(${choices.join(" ")})` : kind === "path" ? "_files" : " ";
  const specs = OPTIONS.flatMap((option) => {
    const summary = option.summary.replace(/[[\]:\\]/g, "\\$&");
    const values = requiredParameters(option).map((it) => `:${it.name}:${action(it)}`).join("");
    return namesOf(option).map((name) => `  ${quoted(`*${flagOf(name)}[${summary}]${values}`)} \\`);
  });
  return [
    "#compdef ptp",
    "_ptp() {",
    "  _arguments -S \\",
    ...specs.map((spec) => `  ${spec}`),
    "    '*:file:_files'",
    "}",
    'if [[ $funcstack[1] == _ptp ]]; then _ptp "$@"; else compdef _ptp ptp; fi',
  ].join("\n") + "\n";
}

export function fishCompletions(): string {
  return OPTIONS.map((option) => {
    const names = namesOf(option).map((name) => `${name.length === 1 ? "-o" : "-l"} ${name}`);
    const [first] = requiredParameters(option);
    const value = first === undefined ? [] : [first.kind === "path" ? "-r" : "-x"];
    const choices = first?.choices ? ["-a", quoted(first.choices.join(" "))] : [];
    const words = ["complete -c ptp", ...names, ...value, ...choices, "-d", quoted(option.summary)];
    return `${words.join(" ")}\n`;
  }).join("");
}
