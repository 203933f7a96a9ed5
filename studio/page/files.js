// The files of designs, kept in the browser so that a reload loses none.

const TABLE = "files";
/** @type {Map<string, Blob>} These serve where the browser keeps nothing. */
const ofThisVisit = new Map();

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T | undefined>}
 */
function outcome(request) {
  return new Promise((resolve) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => resolve(undefined);
  });
}

const opening = indexedDB.open("voxlathe");
opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
const database = outcome(opening);

async function table() {
  return (await database)?.transaction(TABLE, "readwrite").objectStore(TABLE);
}

/**
 * Keeps a copy of a file, since the original may change on the disk.
 * @param {Blob} file
 * @returns {Promise<string>} Its id, which is a hash of its contents.
 */
export async function keep(file) {
  const bytes = await file.arrayBuffer();
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const id = Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const copy = new Blob([bytes]);
  ofThisVisit.set(id, copy);
  const files = await table();
  if (files) await outcome(files.put(copy, id));
  return id;
}

/** @param {string} base64 */
export function decode(base64) {
  const text = atob(base64);
  return new Blob([new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))]);
}

/**
 * @param {string} id
 * @returns {Promise<Blob | undefined>}
 */
export async function stored(id) {
  const files = ofThisVisit.has(id) ? undefined : await table();
  return files ? outcome(files.get(id)) : ofThisVisit.get(id);
}

/** @param {Set<string>} wanted The ids that a design in the history still has. */
export async function forgetOthers(wanted) {
  const files = await table();
  if (!files) return;
  for (const id of (await outcome(files.getAllKeys())) ?? []) {
    if (!wanted.has(String(id))) files.delete(id);
  }
}
