// Checks that hookfold's EventEmitter is accepted without a cast wherever @types/node expects an emitter,
// and that its event names and arguments are still checked.
import { getEventListeners, on, once, setMaxListeners } from "node:events";
import { EventEmitter } from "hookfold/events";

interface Def {
  message: (text: string) => void;
  close: () => void;
}
class Client extends EventEmitter<Def> {}

export const typed = new Client();
export const tuples = new EventEmitter<{ data: [chunk: string]; end: [] }>();
export const loose = new EventEmitter();
export const all: NodeJS.EventEmitter[] = [typed, tuples, loose];

void [once(typed, "message"), once(tuples, "data"), once(loose, "any")];
void [on(typed, "message"), on(tuples, "data"), on(loose, "any")];
void [
  getEventListeners(typed, "message"),
  getEventListeners(tuples, "data"),
  getEventListeners(loose, "any"),
];
setMaxListeners(5, typed, tuples, loose);

// @ts-expect-error: no such event
typed.emit("mesage", "a");
// @ts-expect-error: wrong argument type
tuples.emit("data", 1);
