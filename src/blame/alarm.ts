// Timers for deadlines. Setting and clearing one takes as long as seven awaited calls, and most calls settle at
// once. So in Node, deadlines of one length that begin in the same millisecond share a timer. A timer counts whole
// milliseconds anyway, so this costs no precision.

/** Elsewhere than in Node, a timer is a number. */
type Timer = { ref?(): void; unref?(): void };
declare function setTimeout(action: () => void, ms: number): Timer;
declare function clearTimeout(timer: Timer): void;
declare const performance: { now(): number };

/** One deadline's hold on an alarm. */
export interface Sleeper {
  /** Set until it is woken, or leaves. */
  alarm: Alarm | undefined;
  wake(): void;
}

export interface Alarm {
  readonly ms: number;
  /** When it was set, in whole milliseconds. Unset if it is not to be shared. */
  readonly setAt: number | undefined;
  readonly timer: Timer;
  /** Some may have left. */
  sleepers: Sleeper[];
  /** How many have not. */
  count: number;
}

const NOBODY: Sleeper[] = [];

/** The alarm that a new deadline may share. It alone outlasts its sleepers, and then keeps no process alive. */
let latest: Alarm | undefined;

// A test's fake time can pass while the clock stands still, so fake timers are never shared. Those installed
// before this module are known by the property that Jest's, Vitest's and Sinon's have.
const realSetTimeout = /* @__PURE__ */ (() =>
  typeof setTimeout === "function" && !("clock" in setTimeout) && setTimeout)();

/** Wakes `sleeper` in `ms` milliseconds, unless it leaves first. */
export function sleep(sleeper: Sleeper, ms: number): void {
  if (setTimeout !== realSetTimeout) return join(setAlarm(ms), sleeper);
  const now = Math.floor(performance.now());
  if (latest?.ms === ms && latest.setAt === now) {
    if (latest.count === 0) latest.timer.ref!();
    return join(latest, sleeper);
  }
  if (latest?.count === 0) clearTimeout(latest.timer);
  const alarm = setAlarm(ms, now);
  latest = alarm.timer.unref ? alarm : undefined;
  join(alarm, sleeper);
}

export function leave(sleeper: Sleeper): void {
  const { alarm } = sleeper;
  sleeper.alarm = undefined;
  if (!alarm || --alarm.count > 0) return;
  alarm.sleepers = NOBODY;
  if (alarm === latest) alarm.timer.unref!();
  else clearTimeout(alarm.timer);
}

function join(alarm: Alarm, sleeper: Sleeper): void {
  sleeper.alarm = alarm;
  if (alarm.count++ === 0) alarm.sleepers = [sleeper];
  else alarm.sleepers.push(sleeper);
}

function setAlarm(ms: number, setAt?: number): Alarm {
  const alarm: Alarm = { ms, setAt, timer: setTimeout(() => ring(alarm), ms), sleepers: NOBODY, count: 0 };
  return alarm;
}

function ring(alarm: Alarm): void {
  if (alarm === latest) latest = undefined;
  for (const sleeper of alarm.sleepers) {
    if (sleeper.alarm !== alarm) continue;
    sleeper.alarm = undefined;
    if (alarm.setAt === undefined) sleeper.wake();
    // Each wakes in a task of its own, so that a call which only waited for an earlier one has settled by its turn.
    else join(setAlarm(0), sleeper);
  }
}
