// Requests to the engine.

import { stored } from "./files.js";
import { Refusal } from "./messages.js";
import { showLoading } from "./notice.js";
import { connect } from "./transport.js";
/** @import { Complaint, Connection, Design, Look, Measures, Message, Opened, Point, Session, Typed, View } from "./types.js" */

const SUPERSEDED = 409;
const UPLOAD_IS_GONE = 410;

/** The view has a connection to itself, so that a download does not hold it up. */
const forViews = connect(showLoading);
const forOthers = connect(showLoading);
let maxFileBytes = Infinity;

/**
 * JSON, where a design that is refused comes as `{ refused }`.
 * @param {Response} response
 */
async function json(response) {
  const value = await response.json();
  if (!response.ok) throw new Error(value.message);
  if (value.refused) throw new Refusal(value.refused.pieces);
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
 * Sends the files that the engine lacks. One that the browser has lost is left out.
 * @param {Connection} connection
 * @param {Design["files"]} wanted
 */
async function upload(connection, wanted) {
  /** @type {Design["files"]} */
  const files = {};
  for (const [name, id] of Object.entries(wanted)) {
    if (!connection.uploaded.has(id)) {
      const blob = await stored(id);
      if (!blob) continue;
      await json(await connection.send(`upload/${id}`, blob));
      connection.uploaded.add(id);
    }
    files[name] = id;
  }
  return files;
}

/**
 * @param {string} route
 * @param {Design} design
 * @param {object} more
 * @param {AbortSignal} [signal]
 */
async function ask(route, design, more = {}, signal = undefined) {
  const connection = route === "view" ? forViews : forOthers;
  const { name, shape, settings, download } = design;
  const send = async () => {
    const files = await upload(connection, design.files);
    const request = { name, shape, settings, download, files, ...more };
    return connection.send(route, JSON.stringify(request), signal);
  };
  const response = await send();
  if (response.status === UPLOAD_IS_GONE) connection.uploaded.clear();
  // Only another tab can have asked for a newer view.
  return [UPLOAD_IS_GONE, SUPERSEDED].includes(response.status) ? send() : response;
}

/** @returns {Promise<Session>} */
export async function session() {
  const answer = await json(await forOthers.send("session", ""));
  maxFileBytes = answer.max_file_bytes;
  return answer;
}

/**
 * What each text stands for, in millimetres or millilitres, if it is an amount.
 * @param {Typed[]} texts
 * @returns {Promise<(number | null)[]>}
 */
export async function amounts(texts) {
  return json(await forOthers.send("amounts", JSON.stringify(texts)));
}

/**
 * Fails for a file that the engine would not take.
 * @param {File} file
 */
export function checkSize(file) {
  if (file.size <= maxFileBytes) return;
  const limit = `${maxFileBytes / 2 ** 20} MiB`;
  throw new Error(`${file.name}: it is larger than the limit of ${limit}; use a smaller file`);
}

/**
 * @param {File} batchFile
 * @returns {Promise<Opened>}
 */
export async function open(batchFile) {
  checkSize(batchFile);
  return json(await forOthers.send("open", batchFile));
}

/**
 * @param {Design} design
 * @returns {Promise<{ points: Point[] | null, settings: Design["settings"], error: Complaint | null }>}
 */
export async function points(design) {
  return json(await ask("points", design));
}

/**
 * The pot's millimetres in one of the profile's, across and up, if it can be made.
 * @param {Design} design
 * @returns {Promise<Point | null>}
 */
export async function scale(design) {
  return (await json(await ask("scale", design))).scale;
}

/**
 * The figures of a model, if it can be read.
 * @param {Design} design
 * @param {AbortSignal} signal
 * @returns {Promise<Measures | null>}
 */
export async function measure(design, signal) {
  return (await json(await ask("measure", design, {}, signal))).measures;
}

/**
 * Why the design's file cannot be read, if it cannot.
 * @param {Design} design
 * @returns {Promise<Complaint | null>}
 */
export async function tryModel(design) {
  const { head } = await jsonWithFile(await ask("view", design));
  return head.error;
}

/**
 * @param {Design} design
 * @param {Look} look
 * @param {boolean} draft Whether a drag is under way.
 * @param {AbortSignal} signal
 * @returns {Promise<{ head: View, file: Uint8Array }>}
 */
export async function view(design, { cutaway, layer, holes }, draft, signal) {
  return jsonWithFile(await ask("view", design, { cutaway, layer, holes, draft }, signal));
}

/**
 * @param {"download" | "save"} route
 * @param {Design} design
 * @returns {Promise<{ head: { name: string, warnings: Message[] }, file: Uint8Array<ArrayBuffer> }>}
 */
export async function take(route, design) {
  if (route === "download" || !design.photo) return jsonWithFile(await ask(route, design));
  const { id, ...photo } = design.photo;
  const files = { ...design.files, [photo.name]: id };
  return jsonWithFile(await ask(route, { ...design, files }, { photo }));
}
