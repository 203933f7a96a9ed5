// Joins the parts: every change goes to the store, and every answer to the parts that show it.

import * as api from "./api.js";
import { setUpAmounts } from "./amounts.js";
import { Editor } from "./editor.js";
import { forgetOthers } from "./files.js";
import { setUpHeader } from "./header.js";
import { setUpHelp } from "./help.js";
import { latest } from "./latest.js";
import { setUpMessages } from "./messages.js";
import { setUpMoulding } from "./moulding.js";
import { attempt, endLoading } from "./notice.js";
import { Opening, openStart } from "./opening.js";
import { Panel } from "./panel.js";
import { Figures } from "./report.js";
import { learnShapes } from "./settings.js";
import { Store } from "./store.js";
import { setUpTakeaway, showCommand } from "./takeaway.js";
import { Viewer } from "./viewer.js";
/** @import { Session } from "./types.js" */

attempt(async () => {
  const session = await api.session().catch((error) => endLoading(error.message));
  if (session) await start(session);
});

/** @param {Session} session */
async function start(session) {
  const { shapes } = session;
  learnShapes(shapes);
  const store = new Store();
  setUpMessages(store);
  setUpAmounts(store);
  await forgetOthers(store.fileIds());
  const first = store.isNewSession ? session.start : null;
  if (first) await attempt(() => openStart(store, first, session));
  endLoading();
  const editor = new Editor(store, shapes);
  const viewer = new Viewer(store);
  const figures = new Figures(store);
  const panel = new Panel(store, shapes);
  new Opening(store, session, editor.tracing);
  setUpHeader(store, shapes);
  setUpHelp();
  setUpMoulding(store);
  setUpTakeaway(store, shapes);

  const made = () => {
    const { shape, settings, files } = store.design;
    return JSON.stringify([shape, settings, files]);
  };
  const seen = () => {
    const { design, look, dragging } = store;
    const parts = [design.name, design.download, look.cutaway, look.layer, look.holes, dragging];
    return made() + JSON.stringify(parts);
  };
  const refresh = async (/** @type {AbortSignal} */ signal) => {
    const { head: view, file } = await api.view(store.design, store.look, store.dragging, signal);
    showCommand(view.command);
    editor.show(view);
    // After an error, the last good model and its report stay.
    if (view.model) {
      viewer.show(view.model, file);
      figures.show(view.model);
      panel.show(view.model.report, Boolean(view.wall?.grips));
    }
    const isPlaced = [editor, panel].map((part) => part.complain(view.error)).includes(true);
    figures.complain(view.error, isPlaced);
    panel.mark(view.error ? [view.error.pieces] : (view.model?.warnings ?? []));
  };
  const measure = async (/** @type {AbortSignal} */ signal) => {
    figures.showMeasures(undefined);
    if (store.design.shape !== "convert" || store.dragging) return;
    figures.showMeasures((await api.measure(store.design, signal)) ?? undefined);
  };
  store.watch(latest(seen, refresh));
  store.watch(latest(() => made() + store.dragging, measure));
}
