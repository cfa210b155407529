/** The explorer on a Host that breaks when Tab lists a directory. */

import { systemHost } from "../../host/system.ts";
import { explore } from "../../tui/main.ts";

const host = systemHost();
const list = () => {
  throw new Error("the disk is on fire");
};
await explore(["fruit.txt"], { ...host, files: { ...host.files, list } }).catch((error) => {
  console.error(error.message);
  host.exit(1);
});
