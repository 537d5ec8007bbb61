import { TimedCall, type TimedCallOwner } from "../supervision/timed-call.js";
import type { CallInfo } from "../registry/model.js";
import type { Task } from "./tasks.js";

/** Runs a lifecycle's tasks, each under its time limit. */
export class TaskTimer implements TimedCallOwner {
  /** The deadlines of the tasks that are being waited for. */
  private readonly running = new Set<TimedCall>();

  constructor(
    private timeout: number | undefined,
    readonly onLateFailure: (error: unknown, callInfo: CallInfo) => void,
  ) {}

  async run({ run, callInfo, subject }: Task): Promise<void> {
    const call = new TimedCall(subject, callInfo);
    // Before the call, which may itself change the limit.
    call.reset(this.timeout);
    this.running.add(call);
    try {
      await call.wait(run(), this);
    } finally {
      this.running.delete(call);
    }
  }

  /** Sets the limit of later tasks, and gives the running ones that long from now. */
  setLimit(timeout: number): void {
    this.timeout = timeout;
    for (const call of this.running) call.reset(timeout);
  }

  /** Lets the running tasks take as long as they like, with no timer to keep the process alive. */
  releaseRunning(): void {
    for (const call of this.running) call.reset(undefined);
    this.running.clear();
  }
}
