// The hooks that several of the type tests share.
export interface Row {
  id: number;
}

export interface Def<Payload = Row> {
  row: (row: Payload, index: number) => void;
  skipped: (row: Payload, position: number) => void;
  saved: (count: number) => Promise<void> | void;
  title: (title: string, locale: string) => string;
  label: (label: string, language: string) => string;
  map: (row: Payload, depth?: number) => Payload;
  load: (row: Payload) => Promise<Payload>;
  find: (id: number) => Payload | undefined;
  log: (level: number, ...parts: string[]) => void;
  click: (this: Date, x: number) => number;
  done: () => void;
}

export declare const row: Row;
