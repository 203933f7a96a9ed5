// Requests to the server.

import { stored } from "./files.js";
/** @import { Complaint, Design, Look, Opened, Point, Session, View } from "./types.js" */

const SUPERSEDED = 409;
const UPLOAD_IS_GONE = 410;
/** Saves a refused request for each file: the server is known to have these. */
const uploaded = new Set();
let maxFileBytes = Infinity;

/**
 * @param {string} route
 * @param {BodyInit} body
 */
async function post(route, body) {
  try {
    return await fetch(route, { method: "POST", body });
  } catch (cause) {
    const message = "The studio has stopped. Your design is kept: run voxlathe studio again.";
    throw new Error(message, { cause });
  }
}

/** @param {Response} response */
async function accepted(response) {
  if (!response.ok) throw new Error((await response.json()).message);
  return response;
}

/**
 * JSON, where a design that is refused comes as `{ refused }`.
 * @param {Response} response
 */
async function json(response) {
  const value = await (await accepted(response)).json();
  if (value.refused) throw new Error(value.refused.message);
  return value;
}

/**
 * JSON that a file follows. The first four bytes give the length of the JSON.
 * @param {Response} response
 */
async function jsonWithFile(response) {
  if (response.headers.get("content-type") === "application/json") await json(response);
  const body = await response.arrayBuffer();
  const length = new DataView(body).getUint32(0, true);
  const head = JSON.parse(new TextDecoder().decode(new Uint8Array(body, 4, length)));
  return { head, file: new Uint8Array(body, 4 + length) };
}

/**
 * Sends the design's files that the server lacks. One that the browser has lost is left out.
 * @param {Design} design
 */
async function upload(design) {
  /** @type {Design["files"]} */
  const files = {};
  for (const [name, id] of Object.entries(design.files)) {
    const blob = uploaded.has(id) ? undefined : await stored(id);
    if (blob) {
      await json(await post(`upload/${id}`, blob));
      uploaded.add(id);
    }
    if (uploaded.has(id)) files[name] = id;
  }
  return files;
}

/**
 * @param {string} route
 * @param {Design} design
 * @param {object} more
 */
async function ask(route, design, more = {}) {
  const send = async () =>
    post(route, JSON.stringify({ ...design, ...more, files: await upload(design) }));
  const response = await send();
  if (response.status === UPLOAD_IS_GONE) uploaded.clear();
  // Only another tab can have asked for a newer view.
  return [UPLOAD_IS_GONE, SUPERSEDED].includes(response.status) ? send() : response;
}

/** @returns {Promise<Session>} */
export async function session() {
  const answer = await json(await post("session", ""));
  maxFileBytes = answer.max_file_bytes;
  return answer;
}

/**
 * Fails for a profile or a picture that the server would not take.
 * @param {Blob} file
 */
export function checkSize(file) {
  if (file.size <= maxFileBytes) return;
  throw new Error(`The file is larger than the limit of ${maxFileBytes / 2 ** 20} MiB.`);
}

/**
 * @param {Blob} batchFile
 * @returns {Promise<Opened>}
 */
export async function open(batchFile) {
  return json(await post("open", batchFile));
}

/**
 * @param {Design} design
 * @returns {Promise<{ points: Point[] | null, settings: Design["settings"], error: Complaint | null }>}
 */
export async function handles(design) {
  return json(await ask("handles", design));
}

/**
 * @param {Design} design
 * @param {Look} look
 * @param {boolean} draft Whether a drag is under way.
 * @returns {Promise<{ head: View, file: Uint8Array }>}
 */
export async function view(design, { cutaway, layers }, draft) {
  return jsonWithFile(await ask("view", design, { cutaway, layers, draft }));
}

/**
 * @param {"download" | "save"} route
 * @param {Design} design
 * @returns {Promise<{ head: { name: string, warnings: string[] }, file: Uint8Array<ArrayBuffer> }>}
 */
export async function take(route, design) {
  return jsonWithFile(await ask(route, design));
}
