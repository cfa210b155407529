import { TextReader } from "../../text/text_reader.ts";
import { attempt, UsageError } from "../errors.ts";
import { namesCr } from "../options/parse.ts";
import type { Session } from "../session.ts";
import type { CommandCall } from "../stage.ts";

/** The code in the file that `-l` names. */
export async function readCodeFile({ name, args: [path], session }: CommandCall): Promise<string> {
  const source = attempt(`${name}: cannot read ${path}`, () => readText(path, session), UsageError);
  session.sideInputs.push(path);
  if (namesCr(source.replaceAll("\r\n", "\n"))) await session.showLineEnds();
  return source;
}

function readText(path: string, session: Session): string {
  const stream = session.host.files.open(path, { read: true });
  try {
    const reader = new TextReader(stream);
    let text = "";
    for (let block = reader.read(); block !== undefined; block = reader.read()) text += block.text;
    return text;
  } finally {
    stream.close();
  }
}
