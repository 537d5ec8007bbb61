// An in-memory database. It uses forward to apply the client's plugins to collections with different row types, and
// supervise to name the plugin that fails.
// Usage: npm run database
import { HookError } from "hookfold";
import { Client, type Row } from "./database.js";
import { auditLog, revisions, sizeLimit } from "./plugins.js";

interface User extends Row {
  email: string;
}

interface Note extends Row {
  text: string;
}

const client = new Client();
const users = client.createCollection<User>("users");
const notes = client.createCollection<Note>("notes");
client.use(revisions).use(sizeLimit(100)).use(auditLog);

// A collection's own callbacks see its row type, and run before the client's plugins.
users.events
  .on("beforeSave", (user) => ({ ...user, email: user.email.toLowerCase() }))
  .on("saved", (user) => console.log(`users: welcome, ${user.email}`));

users.save({ id: "ada", email: "Ada@Example.com" });
notes.save({ id: "shopping", text: "Buy milk" });

try {
  notes.save({ id: "shopping", text: "Buy more milk. ".repeat(10) });
} catch (error) {
  if (!(error instanceof HookError)) throw error;
  console.log(error.message);
}

// The save that failed has left the note unchanged.
console.log("stored user:", JSON.stringify(users.get("ada")));
console.log("stored note:", JSON.stringify(notes.get("shopping")));
