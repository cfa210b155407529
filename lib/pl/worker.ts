/** pl's worker thread. */

import { loopWorker } from "../switches/shared_loop.ts";
import type { Serve } from "../threads.ts";
import { main } from "./main.ts";

export const serve: Serve = loopWorker(main);
