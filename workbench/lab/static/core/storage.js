// A student's work stays in their browser, so it outlives both a reload and the server.

function read(area, key) {
  try {
    return JSON.parse(window[area].getItem(`lab:${key}`));
  } catch {
    return null;
  }
}

function write(area, key, value) {
  try {
    window[area].setItem(`lab:${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export const preferences = {
  get: (key) => read("localStorage", key),
  set: (key, value) => write("localStorage", key, value),
  onChangeElsewhere: (listener) => addEventListener("storage", ({ key }) => listener(key?.replace("lab:", ""))),
};

/** Each tab remembers which work it has open, so that two tabs do not swap models when they reload. */
export const thisTab = {
  get: (key) => read("sessionStorage", key),
  set: (key, value) => write("sessionStorage", key, value),
};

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

export const large = {
  get: (key) => transact("readonly", (store) => store.get(key)),
  set: (key, value) => transact("readwrite", (store) => store.put(value, key)),
  clear: () => transact("readwrite", (store) => store.clear()),
};

export async function forgetEverything() {
  await large.clear();
  localStorage.clear();
  sessionStorage.clear();
}
