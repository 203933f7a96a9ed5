// Files that are chosen or dropped: saved designs, profiles, pictures, voxel files and meshes.

import * as api from "./api.js";
import {
  familyOf,
  plainName,
  stem,
  withFamily,
  withFile,
  withModel,
  withMould,
  withoutProfile,
  withSuggestedName,
} from "./design.js";
import { element, find } from "./dom.js";
import { decode, keep } from "./files.js";
import { prose, Refusal, textOf } from "./messages.js";
import { askUser, attempt, dismiss, notify } from "./notice.js";
/** @import { Store } from "./store.js" */
/** @import { Tracing } from "./tracing.js" */
/** @import { Design, Message, Opened, Session } from "./types.js" */

const BATCH_FILE = /\.toml$/i;
const PICTURE = /\.(png|jpe?g|jfif|webp|gif|bmp|tiff?|avif|hei[cf])$/i;
const FONT = /\.(ttf|otf|ttc)$/i;
/** These may hold voxels, but more often a profile. */
const TABLE = /\.(csv|tsv|txt)$/i;
/** The data beside a header, which is the file to open. */
const BARE_DATA = /\.raw$/i;

export class Opening {
  #store;
  #session;
  #tracing;

  /**
   * @param {Store} store
   * @param {Session} session
   * @param {Tracing} tracing
   */
  constructor(store, session, tracing) {
    this.#store = store;
    this.#session = session;
    this.#tracing = tracing;
    const input = find("#open-file", HTMLInputElement);
    find("#open", HTMLButtonElement).onclick = () => input.click();
    onFiles(input, (files) => this.#openAll(files));
    onFiles(find("#model-file", HTMLInputElement), (files) =>
      attempt(() => openModel(store, mainModel(files, session) ?? files[0], files)),
    );
    addEventListener("dragover", (event) => {
      event.preventDefault();
      document.body.classList.add("dropping");
    });
    addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    addEventListener("drop", (event) => {
      event.preventDefault();
      document.body.classList.remove("dropping");
      this.#openAll([...(event.dataTransfer?.files ?? [])]);
    });
    listJobs(store);
  }

  /** @param {File[]} files */
  async #openAll(files) {
    const store = this.#store;
    const batchFile = files.find((file) => BATCH_FILE.test(file.name));
    const model = mainModel(files, this.#session);
    if (batchFile) {
      const others = files.filter((file) => file !== batchFile);
      const open = async () => adopt(store, await naming(batchFile, api.open(batchFile)), others);
      await attempt(open);
    } else if (model && !awaitedAs(store.design, model)) {
      await attempt(() => openModel(store, model, files));
    } else {
      for (const file of files) await this.#openOne(file);
    }
  }

  /** @param {File} file */
  async #openOne(file) {
    const store = this.#store;
    const key = awaitedAs(store.design, file) ?? (await useOf(file, store.design));
    if (!key) return;
    await attempt(async () => {
      if (key === "trace") await this.#tracing.trace(file);
      else if (key === "companion") await addCompanion(store, file);
      else if (key === "profile" && !awaitedAs(store.design, file)) await openTable(store, file);
      else await attach(store, key, file);
    });
  }
}

/**
 * @param {HTMLInputElement} input
 * @param {(files: File[]) => void} open
 */
function onFiles(input, open) {
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    dismiss();
    if (files.length > 0) open(files);
  };
}

/**
 * The key that names this file, in a design that came without it.
 * @param {Design} design
 * @param {File} file
 */
function awaitedAs({ settings, files }, file) {
  const name = plainName(file.name);
  return Object.keys(settings).find((key) => settings[key][0] === name && !files[name]);
}

/**
 * What a file is for: a key, `trace` or `companion`. For a picture, the user says.
 * @param {File} file
 * @param {Design} design
 */
async function useOf({ name, type }, design) {
  const isModel = familyOf(design) === "model";
  if (FONT.test(name)) return "font";
  if (isModel && /\.(mtl|bin)$/i.test(name)) return "companion";
  const isPicture = PICTURE.test(name) || (type.startsWith("image/") && !type.includes("svg"));
  if (!isPicture) return "profile";
  find("#picture-name", HTMLElement).textContent = name;
  find("#picture-texture", HTMLElement).hidden = !isModel;
  return askUser(find("#picture-dialog", HTMLDialogElement));
}

/**
 * The voxel file or the mesh among some files. The others may be its materials and textures.
 * @param {File[]} files
 * @param {Session} session
 */
function mainModel(files, { model_extensions }) {
  const isModel = (/** @type {File} */ { name }) =>
    model_extensions.some((it) => name.toLowerCase().endsWith(`.${it}`)) && !TABLE.test(name);
  const models = files.filter(isModel);
  return models.find(({ name }) => !BARE_DATA.test(name)) ?? models.at(0);
}

/**
 * Opens the file that the studio was started with.
 * @param {Store} store
 * @param {NonNullable<Session["start"]>} start
 * @param {Session} session
 */
export async function openStart(store, start, session) {
  if ("designs" in start) return adopt(store, start);
  const files = start.files.map(({ name, base64 }) => new File([decode(base64)], name));
  if (mainModel(files.slice(0, 1), session)) await openModel(store, files[0], files);
  else await openTable(store, files[0]);
}

/**
 * Gives a control its file. One that the present shape lacks is the pot's.
 * @param {Store} store
 * @param {string} key
 * @param {File} file
 */
export async function attach(store, key, file) {
  const id = await upload(file);
  let design = key === "file" ? store.design : withFamily(store.design, "pot");
  // Plaster takes no paint.
  if (key === "paint") design = withMould(design, false);
  store.change(withFile(design, key, file.name, id));
}

/** @param {File} file */
async function upload(file) {
  api.checkSize(file);
  return keep(file);
}

/**
 * Adds the file's name to a failure.
 * @template T
 * @param {File} file
 * @param {Promise<T>} work
 */
function naming(file, work) {
  return work.catch((cause) => {
    throw named(file, cause instanceof Refusal ? cause.pieces : prose(cause.message));
  });
}

/**
 * @param {File} file
 * @param {Message} message
 */
function named({ name }, message) {
  const isNamed = [name, plainName(name)].some((it) => textOf(message).startsWith(it));
  return new Refusal(isNamed ? message : [...prose(`${name}: `), ...message]);
}

/**
 * Opens a profile, or else a table of voxels.
 * @param {Store} store
 * @param {File} file
 */
async function openTable(store, file) {
  const id = await upload(file);
  const design = withFile(withoutProfile(store.design), "profile", file.name, id);
  const { error } = await api.points(design);
  if (error && TABLE.test(file.name)) {
    const name = plainName(file.name);
    const model = withModel(store.design, name, { [name]: id });
    if (!(await api.tryModel(model))) return store.change(model);
  }
  // A fault that a control can mend, such as a drawing with several shapes, is shown beside it.
  if (error && !error.mendable) throw named(file, error.pieces);
  store.change(withSuggestedName(design, stem(file.name)));
}

/**
 * @param {Store} store
 * @param {File} main
 * @param {File[]} files It, and those that came with it.
 */
async function openModel(store, main, files) {
  /** @type {Design["files"]} */
  const ids = {};
  for (const file of files) ids[plainName(file.name)] = await upload(file);
  const name = plainName(main.name);
  const error = await api.tryModel(withModel(store.design, name, ids));
  if (error && !error.mendable) throw named(main, error.pieces);
  store.change(withModel(store.design, name, ids));
}

/**
 * Gives the model a file that it names, such as a texture.
 * @param {Store} store
 * @param {File} file
 */
async function addCompanion(store, file) {
  const id = await upload(file);
  store.change({ ...store.design, files: { ...store.design.files, [plainName(file.name)]: id } });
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
  for (const file of companions) idsByName.set(plainName(file.name), await upload(file));
  store.jobs = opened.designs.map((design) => {
    const own = Object.entries(design.files)
      .map(([name, path]) => [name, ids.get(path) ?? idsByName.get(name)])
      .filter(([, id]) => id !== undefined);
    const files = Object.fromEntries(familyOf(design) === "model" ? [...idsByName, ...own] : own);
    const id = ids.get(design.photo?.name);
    return { ...design, files, photo: design.photo && id && { ...design.photo, id } };
  });
  store.begin(store.jobs[0]);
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
