// Turns a burst of events into few runs of an asynchronous job.

import { setTimeout as sleep } from "node:timers/promises";

/**
 * Returns a trigger. Runs never overlap, so a slow answer cannot overwrite a newer one, and every trigger is
 * followed by a run that starts after it.
 */
export function throttle(
  milliseconds: number,
  job: () => Promise<void>,
  onError: (error: unknown) => void,
): () => void {
  let wanted = false;
  let running = false;
  async function drain(): Promise<void> {
    running = true;
    while (wanted) {
      await sleep(milliseconds);
      wanted = false;
      await job().catch(onError);
    }
    running = false;
  }
  return () => {
    wanted = true;
    if (!running) {
      void drain();
    }
  };
}
