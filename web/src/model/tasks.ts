// Long work on the main thread is cut into tasks, so that the page can answer between them.

/** As many numbers as are copied in a few milliseconds. */
export const VALUES_A_TASK = 500_000;

/** Not a timer, which in a hidden tab may wait for a minute. */
export const nextTask = (): Promise<unknown> =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(null);
  });
