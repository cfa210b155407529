/** perl's worker thread. */

import type { Serve } from "../threads.ts";
import { main } from "./main.ts";
import { loopWorker } from "./shared_loop.ts";

export const serve: Serve = loopWorker(main);
