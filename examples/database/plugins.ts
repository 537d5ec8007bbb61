// Plugins for the database client. Each plugin works with the rows of any collection.
import type { Plugin } from "./database.js";

/** Increases a row's revision each time that the row is saved. */
export const revisions: Plugin = {
  name: "revisions",
  beforeSave: (row) => ({ ...row, revision: (row.revision ?? 0) + 1 }),
};

/** Cancels the save of a row whose JSON is longer than `limit` characters. */
export function sizeLimit(limit: number): Plugin {
  return {
    name: "size-limit",
    beforeSave(row, collection) {
      if (JSON.stringify(row).length > limit) {
        throw new RangeError(`${collection}/${row.id} is longer than ${limit} characters`);
      }
      return row;
    },
  };
}

/** Prints a line for each row that has been stored. */
export const auditLog: Plugin = {
  name: "audit-log",
  saved: (row, collection) => console.log(`audit: saved ${collection}/${row.id}, revision ${row.revision}`),
};
