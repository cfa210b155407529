/** A made-up web server log, the same on every run. */

const PATHS = [
  "/",
  "/blog/",
  "/blog/old-post",
  "/css/site.css",
  "/favicon.ico",
  "/img/logo.png",
  "/login",
  "/robots.txt",
  "/search?q=perl",
  "/docs/café.html",
];
const NETWORKS = ["192.0.2", "198.51.100", "203.0.113"];
const STATUSES = [200, 200, 200, 200, 200, 304, 403, 404, 404, 500];

export function sampleLog(lineCount: number): string {
  let seed = 1;
  const below = (limit: number): number => (seed = seed * 48271 % 2147483647) % limit;
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)];
  return Array.from({ length: lineCount }, (_, index) => {
    const time = new Date(Date.UTC(2026, 4, 12, 8, 0, index)).toISOString().slice(0, 19);
    const client = `${pick(NETWORKS)}.${below(255)}`;
    return `${pick(STATUSES)} ${client} [${time}] "GET ${pick(PATHS)} HTTP/1.1" ${below(9000)}\n`;
  }).join("");
}
