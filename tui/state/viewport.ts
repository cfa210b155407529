/** Which part of a document shows, and which of its rows is chosen. */

export interface Viewport {
  readonly top: number;
  readonly left: number;
  readonly row: number;
}

export interface Extent {
  /** Rows in the document. */
  readonly length: number;
  /** Rows on the screen. */
  readonly height: number;
}

export const AT_START: Viewport = { top: 0, left: 0, row: 0 };

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}

/** The nearest viewport that lies within the document and shows its chosen row. */
export function settle(viewport: Viewport, { length, height }: Extent): Viewport {
  const row = clamp(viewport.row, 0, length - 1);
  const top = clamp(clamp(viewport.top, row - height + 1, row), 0, length - height);
  return { top, row, left: Math.max(0, viewport.left) };
}

export function moveRow(viewport: Viewport, rows: number, extent: Extent): Viewport {
  return settle({ ...viewport, row: viewport.row + rows }, extent);
}

export function scroll(viewport: Viewport, rows: number, extent: Extent): Viewport {
  return settle({ ...viewport, top: viewport.top + rows, row: viewport.row + rows }, extent);
}

/** A row that was out of sight comes to the middle. */
export function reveal(viewport: Viewport, row: number, extent: Extent): Viewport {
  const isInSight = row >= viewport.top && row < viewport.top + extent.height;
  const top = isInSight ? viewport.top : row - Math.floor(extent.height / 2);
  return settle({ ...viewport, top, row }, extent);
}
