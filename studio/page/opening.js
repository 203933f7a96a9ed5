// Files that are chosen or dropped: saved designs, profiles and pictures.

import * as api from "./api.js";
import { isPot, plainName, withFile, withoutProfile, withSuggestedName } from "./design.js";
import { element, find } from "./dom.js";
import { decode, keep } from "./files.js";
import { attempt, dismiss, notify } from "./notice.js";
/** @import { Store } from "./store.js" */
/** @import { Design, Opened, Session } from "./types.js" */

const BATCH_FILE = /\.toml$/i;
const PICTURE = /\.(png|jpe?g)$/i;

/** @param {Store} store */
export function setUpOpening(store) {
  const input = find("#open-file", HTMLInputElement);
  find("#open", HTMLButtonElement).onclick = () => input.click();
  input.onchange = () => {
    openAll(store, [...(input.files ?? [])]);
    input.value = "";
  };
  addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    openAll(store, [...(event.dataTransfer?.files ?? [])]);
  });
  listJobs(store);
}

/**
 * Opens the file that the studio was started with.
 * @param {Store} store
 * @param {NonNullable<Session["start"]>} start
 */
export async function openStart(store, start) {
  if ("designs" in start) await adopt(store, start);
  else await openProfile(store, new File([decode(start.profile)], start.name));
}

/**
 * Gives a control its file.
 * @param {Store} store
 * @param {string} key
 * @param {File} file
 */
export async function attach(store, key, file) {
  const id = await upload(file);
  store.change(withFile(store.design, key, file.name, id));
}

/** @param {File} file */
async function upload(file) {
  api.checkSize(file);
  return keep(file);
}

/**
 * @param {Store} store
 * @param {File[]} files
 */
function openAll(store, files) {
  dismiss();
  const batchFile = files.find((file) => BATCH_FILE.test(file.name));
  const others = files.filter((file) => file !== batchFile);
  attempt(async () => {
    if (batchFile) {
      await adopt(store, await naming(batchFile, api.open(batchFile)), others);
      return;
    }
    for (const file of others) await naming(file, openOne(store, file));
  });
}

/**
 * Adds the file's name to a failure.
 * @template T
 * @param {File} file
 * @param {Promise<T>} work
 */
function naming(file, work) {
  return work.catch((cause) => {
    const isNamed = cause.message.startsWith(plainName(file.name));
    throw new Error(isNamed ? cause.message : `${file.name}: ${cause.message}`, { cause });
  });
}

/**
 * @param {Store} store
 * @param {File} file
 */
async function openOne(store, file) {
  const { settings, files, shape } = store.design;
  const name = plainName(file.name);
  const awaited = Object.keys(settings).find((key) => settings[key][0] === name && !files[name]);
  if (awaited) await attach(store, awaited, file);
  else if (PICTURE.test(name) && isPot(shape)) await attach(store, "paint", file);
  else await openProfile(store, file);
}

/**
 * @param {Store} store
 * @param {File} file
 */
async function openProfile(store, file) {
  const id = await upload(file);
  const design = withFile(withoutProfile(store.design), "profile", file.name, id);
  const { error } = await api.handles(design);
  // A fault that a control can mend, such as a drawing with several shapes, is shown beside it.
  if (error && !error.mendable) throw new Error(error.message);
  store.change(withSuggestedName(design, file.name.replace(/\.[^.]*$/, "")));
}

/**
 * @param {Store} store
 * @param {Opened} opened
 * @param {File[]} companions Files that came with it, which may be inputs that it only names.
 */
async function adopt(store, opened, companions = []) {
  const ids = new Map();
  for (const [path, base64] of Object.entries(opened.files)) {
    ids.set(path, await keep(decode(base64)));
  }
  const idsByName = new Map();
  for (const file of companions) {
    idsByName.set(plainName(file.name), await naming(file, upload(file)));
  }
  store.jobs = opened.designs.map((design) => {
    const files = Object.entries(design.files)
      .map(([name, path]) => [name, ids.get(path) ?? idsByName.get(name)])
      .filter(([, id]) => id !== undefined);
    return { ...design, files: Object.fromEntries(files) };
  });
  store.change(store.jobs[0]);
  store.endGesture();
  if (opened.more) notify(`The file has more jobs. These are its first ${store.jobs.length}.`);
}

/**
 * Offers the jobs of a batch file that has several.
 * @param {Store} store
 */
function listJobs(store) {
  const select = find("#jobs", HTMLSelectElement);
  /** @type {Design[] | undefined} */
  let listed;
  select.onchange = () => store.change(store.jobs[select.selectedIndex]);
  store.watch(() => {
    if (listed !== store.jobs) {
      listed = store.jobs;
      select.hidden = listed.length < 2;
      const option = (/** @type {Design} */ job, /** @type {number} */ index) =>
        element("option", {}, `${index + 1}. ${job.name}`);
      select.replaceChildren(...listed.map(option));
    }
    const index = listed.findIndex((job) => job.name === store.design.name);
    if (index >= 0 && listed[select.selectedIndex]?.name !== store.design.name) {
      select.selectedIndex = index;
    }
  });
}
