// The files of designs, kept in the browser so that a reload loses none.

const TABLE = "files";
const ID_BYTES = 16;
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

async function openDatabase() {
  const opening = indexedDB.open("voxlathe");
  opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
  return outcome(opening);
}

const database = openDatabase().catch(() => undefined);

/** There is none where site data is blocked, or was cleared during the visit. */
async function table() {
  try {
    return (await database)?.transaction(TABLE, "readwrite").objectStore(TABLE);
  } catch {
    return undefined;
  }
}

/** Hexadecimal digits that nothing else has. */
export function newId() {
  const random = crypto.getRandomValues(new Uint8Array(ID_BYTES));
  return Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Keeps a copy of a file, since the original may change on the disk.
 * @param {Blob} file
 * @returns {Promise<string>} Its id.
 */
export async function keep(file) {
  const id = newId();
  const copy = new Blob([await file.arrayBuffer()]);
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

/** @param {Set<string>} wanted The ids that a design which the browser keeps still has. */
export async function forgetOthers(wanted) {
  const files = await table();
  if (!files) return;
  for (const id of (await outcome(files.getAllKeys())) ?? []) {
    if (!wanted.has(String(id))) files.delete(id);
  }
}
