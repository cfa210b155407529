import { LineSplitter } from "../../text/line_splitter.ts";
import type { Splitter } from "../../text/records.ts";
import { hidesLineEnds, type Settings } from "../options/settings.ts";

export type NewSplitter = () => Splitter;

/** How the settings ask for input to be cut into records. */
export async function splitterFor(settings: Settings): Promise<NewSplitter> {
  if (hidesLineEnds(settings)) return () => new LineSplitter();
  const { LiteralSplitter, PatternSplitter } = await import("../../text/separator_splitters.ts");
  const { inputSeparator: source = "\n", keepsSeparator } = settings;
  const { compileRegex, isPlainText } = await import("../regexes.ts");
  const pattern = isPlainText(source)
    ? undefined
    : await compileRegex("--input-separator", source, { flags: "ms" });
  const literal = pattern === undefined ? source : pattern.literal;
  if (literal) return () => new LiteralSplitter(literal, keepsSeparator);
  const matcher = pattern!.matcher("text");
  const find = (text: string, from: number): ReturnType<typeof matcher.exec> =>
    matcher.exec(text, from, { notEmptyAtStart: true });
  return () => new PatternSplitter(find, keepsSeparator);
}
