// A student's work stays in their browser, so it outlives both a reload and the server. A class also copies it to the
// server (classroom/sync.js), and keeps each student's apart.

import { settings } from "./dom.js";

/** The values whose names begin with `prefix`, in "localStorage" or "sessionStorage". */
export function shelf(area, prefix) {
  const attempt = (action, otherwise) => {
    try {
      return action(window[area]);
    } catch {
      return otherwise;
    }
  };
  const own = (names) => names.filter((name) => name?.startsWith(prefix)).map((name) => name.slice(prefix.length));
  return {
    get: (key) => attempt((store) => JSON.parse(store.getItem(prefix + key)), null),
    set: (key, value) => attempt((store) => (store.setItem(prefix + key, JSON.stringify(value)), true), false),
    remove: (key) => attempt((store) => store.removeItem(prefix + key)),
    keys: () => attempt((store) => own(Object.keys(store)), []),
    onChangeElsewhere: (listener) => addEventListener("storage", ({ key }) => own([key]).forEach(listener)),
  };
}

const { classroom } = settings;
const prefix = classroom ? `class:${classroom.id}:${classroom.student}:` : "lab:";

/** What is kept for whoever uses this browser outside a class. */
export const thisBrowser = shelf("localStorage", "lab:");
export const preferences = shelf("localStorage", prefix);

/** Each tab remembers which work it has open, so that two tabs do not swap models when they reload. */
export const thisTab = shelf("sessionStorage", prefix);

// Uploaded files and finished fits are too large for the storage above.
const database = new Promise((resolve, reject) => {
  const opening = indexedDB.open("lab");
  opening.onupgradeneeded = () => opening.result.createObjectStore("large");
  opening.onsuccess = () => resolve(opening.result);
  opening.onerror = reject;
}).catch(() => null);

async function transact(mode, action) {
  const store = (await database)?.transaction("large", mode).objectStore("large");
  if (!store) return undefined;
  return new Promise((resolve) => {
    const request = action(store);
    store.transaction.oncomplete = () => resolve(request.result);
    store.transaction.onabort = () => resolve(undefined);
  });
}

export const largeInBrowser = {
  get: (key) => transact("readonly", (store) => store.get(key)),
  set: (key, value) => transact("readwrite", (store) => store.put(value, key)),
};
export const large = { ...largeInBrowser };

export async function forgetEverything() {
  await transact("readwrite", (store) => store.clear());
  localStorage.clear();
  sessionStorage.clear();
}
