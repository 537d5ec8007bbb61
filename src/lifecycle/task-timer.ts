import { TimedCall, type TimedCallOwner } from "../supervision/timed-call.js";
import type { CallInfo } from "../registry/model.js";
import type { Task } from "./tasks.js";

/** Runs a lifecycle's tasks, each with a timeout. */
export class TaskTimer implements TimedCallOwner {
  /** The calls that are being awaited. */
  private readonly running = new Set<TimedCall>();

  constructor(
    private timeout: number | undefined,
    readonly onLateFailure: (error: unknown, callInfo: CallInfo) => void,
  ) {}

  async run({ run, callInfo, subject }: Task): Promise<void> {
    const call = new TimedCall(subject, callInfo);
    // Set before the task runs, because the task may change the timeout by calling `stop`.
    call.reset(this.timeout);
    this.running.add(call);
    try {
      await call.wait(run(), this);
    } finally {
      this.running.delete(call);
    }
  }

  /** Sets the timeout of later tasks. The running tasks get the same timeout, counted from now. */
  setLimit(timeout: number): void {
    this.timeout = timeout;
    for (const call of this.running) call.reset(timeout);
  }

  /** Removes the timeout of the running tasks, so that their timers do not keep the process alive. */
  releaseRunning(): void {
    for (const call of this.running) call.reset(undefined);
    this.running.clear();
  }
}
