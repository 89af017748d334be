/** Long work on the page. It calls `advance` often, which lets the page draw and throws if it was cancelled. */
export interface Task {
  advance(stage: string, share: number): Promise<void>;
}

/** A hidden tab's timers are slowed, and its messages are not. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

export function taskOf(signal: AbortSignal, show: (stage: string, share: number) => void): Task {
  return {
    async advance(stage, share) {
      show(stage, share);
      await nextTurn();
      signal.throwIfAborted();
    },
  };
}
