import { Deadline, type Keeper } from "../blame/deadline.js";
import type { Source } from "../registry/model.js";
import type { Task } from "./tasks.js";

/** Runs a lifecycle's tasks, each under its time limit. */
export class Timekeeper implements Keeper {
  /** The deadlines of the tasks that are being waited for. */
  private readonly running = new Set<Deadline>();

  constructor(
    private timeout: number | undefined,
    readonly failedLate: (error: unknown, source: Source) => void,
  ) {}

  async run({ run, source, subject }: Task): Promise<void> {
    const deadline = new Deadline(subject, source);
    // Before the call, which may itself change the limit.
    deadline.reset(this.timeout);
    this.running.add(deadline);
    try {
      await deadline.wait(run(), this);
    } finally {
      this.running.delete(deadline);
    }
  }

  /** Sets the limit of later tasks, and gives the running ones that long from now. */
  setLimit(timeout: number): void {
    this.timeout = timeout;
    for (const deadline of this.running) deadline.reset(timeout);
  }

  /** Lets the running tasks take as long as they like, with no timer to keep the process alive. */
  releaseRunning(): void {
    for (const deadline of this.running) deadline.reset(undefined);
    this.running.clear();
  }
}
