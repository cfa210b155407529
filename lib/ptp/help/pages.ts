/** The pages that ptp prints about itself, all made from the option table. */

import type { Page } from "../options/settings.ts";
import { bashCompletions, fishCompletions, zshCompletions } from "./completions.ts";
import { manPage } from "./man_page.ts";
import { helpText, summaryText } from "./text.ts";

const PAGES: Readonly<Record<Page, (version: string) => string>> = {
  help: helpText,
  summary: summaryText,
  version: (version) => `ptp ${version}\n`,
  man: manPage,
  bash: bashCompletions,
  zsh: zshCompletions,
  fish: fishCompletions,
};

export function pageText(page: Page, version: string): string {
  return PAGES[page](version);
}
