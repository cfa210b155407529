/** The explorer's state and its real worker code, joined in one thread on the memory Host. */

import { MemoryHost } from "../../host/memory.ts";
import { PreviewClient } from "../../tui/preview/client.ts";
import { serve } from "../../tui/preview/worker.ts";
import { shownDocument } from "../../tui/state/shown.ts";
import type { Event, Setting, Size, State } from "../../tui/state/state.ts";
import { initialState, update } from "../../tui/state/update.ts";
import { textOf } from "../../tui/text/spans.ts";

export const FRUIT = "apple\ncherry\nbanana\nstrawberry\n";

interface Options {
  files?: Record<string, string>;
  setting?: Partial<Setting>;
  size?: Size;
}

function inlineThread(host: MemoryHost) {
  let toWorker, toClient;
  serve({ post: (it) => toClient(structuredClone(it)), onMessage: (it) => toWorker = it }, host);
  return {
    post: (request) => request.kind === "warm up" || toWorker(request),
    onMessage: (listener) => toClient = listener,
    onError() {},
    terminate() {},
  };
}

export class Explorer {
  readonly host: MemoryHost;
  readonly client: PreviewClient;
  state: State;

  constructor(text: string, { files = { "fruit.txt": FRUIT }, setting, size }: Options = {}) {
    this.host = new MemoryHost({ files });
    this.client = new PreviewClient(() => inlineThread(this.host), { graceMs: 1e6, limitMs: 1e6 });
    const whole = {
      files: Object.keys(files),
      environment: new Map(),
      listDirectory: () => Object.keys(files),
      hasPipedInput: false,
      hasPipedOutput: false,
      ...setting,
    };
    this.state = initialState(whole, text, size ?? { columns: 80, rows: 24 });
  }

  send(event: Event) {
    this.state = update(this.state, event);
  }

  /** Lets the worker answer. */
  async settle() {
    while (this.state.job && !this.state.result) {
      await new Promise<void>((resolve) => {
        this.client.listener = {
          onProgress() {},
          onOutcome: (job, outcome) => resolve(this.send({ kind: "outcome", job, outcome })),
        };
        this.client.request(this.state.job);
      });
    }
    return this;
  }

  press(...names: string[]) {
    for (const name of names) this.send({ kind: "key", name });
    return this.settle();
  }

  type(characters: string) {
    for (const text of characters) this.send({ kind: "character", text });
    return this.settle();
  }

  get text() {
    return this.state.editor.text;
  }

  get steps() {
    return this.state.preview!.files[0].steps;
  }

  /** The document on show, with its highlights in brackets and runs of spaces made one. */
  get rows() {
    const document = shownDocument(this.state);
    return Array.from({ length: document.length }, (_, index) => {
      const { gutter, body } = document.row(index);
      const parts = body.map(({ text, style }) => /match|Part/.test(style!) ? `[${text}]` : text);
      return (textOf(gutter) + parts.join("")).replace(/ +/g, " ").trim();
    });
  }
}

export function explore(text: string, options?: Options) {
  return new Explorer(text, options).settle();
}

export function numberLines(count: number) {
  return Array.from({ length: count }, (_, index) => `${index + 1}\n`).join("");
}
