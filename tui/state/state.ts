/**
 * All that the explorer knows, as one immutable value. `update.ts` takes it from event to event
 * without touching the world; `shown.ts` and `layout.ts` derive what is on the screen.
 */

import type { Variables } from "../../lib/ptp/options/settings.ts";
import type { PipeStatus } from "../input/piped_input.ts";
import type { Command, Problem } from "../line/command.ts";
import type { ListDirectory, Menu } from "../line/completion.ts";
import type { Editor } from "../line/editor.ts";
import type { Job, Outcome, Preview, Progress } from "../preview/protocol.ts";
import type { Viewport } from "./viewport.ts";

export type View = "lines" | "changes" | "follow" | "variables" | "help";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** What stays the same from start to end. */
export interface Setting {
  /** Those that the explorer was started on. They are not in the input line. */
  readonly files: readonly string[];
  readonly environment: Variables;
  readonly listDirectory: ListDirectory;
  readonly hasPipedInput: boolean;
  readonly hasPipedOutput: boolean;
}

export interface State {
  readonly setting: Setting;
  readonly size: Size;
  readonly editor: Editor;
  readonly command: Command;
  readonly menu?: Menu;
  /** The row of the stage list, where 0 is the input. Undefined stays with the last. */
  readonly selected?: number;
  readonly file: number;
  readonly view: View;
  readonly viewports: Readonly<Record<View, Viewport>>;
  /** The origin of the line that the follow view shows. */
  readonly followed?: number;
  readonly search?: Editor;
  /** Goes away at the next key. */
  readonly notice?: string;

  /** What the worker should run for this command. Undefined if the command cannot run. */
  readonly job?: Job;
  /** How that job ended. */
  readonly result?: { readonly problem?: Problem; readonly onlyInPreview?: boolean };
  /** Of a job that takes long enough to notice. */
  readonly progress?: Progress;
  /** The last good one, which may be of an earlier command. */
  readonly preview?: Preview & { readonly job: Job };

  readonly pipe?: PipeStatus;
  /** The sample has grown since the job began. */
  readonly isSampleNewer?: boolean;
  /** The rest of the pipe is being read, for a run on the whole input. */
  readonly isSpooling?: boolean;

  /** Enter was pressed before the preview could tell what the command does. */
  readonly isAccepting?: boolean;
  /** What the user is being asked to allow. */
  readonly question?: readonly string[];
  readonly exit?: "quit" | "print" | "run";
}

export type Event =
  /** A name such as `ctrl-a`, `shift-up` or `enter`. */
  | { readonly kind: "key"; readonly name: string }
  | { readonly kind: "character" | "paste"; readonly text: string }
  | { readonly kind: "resize"; readonly size: Size }
  | { readonly kind: "outcome"; readonly job: Job; readonly outcome: Outcome }
  | { readonly kind: "progress"; readonly job: Job; readonly progress: Progress }
  | { readonly kind: "pipe"; readonly status: PipeStatus };
