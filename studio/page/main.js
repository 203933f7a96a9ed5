// Joins the parts: every change goes to the store, and every answer to the parts that show it.

import * as api from "./api.js";
import { Editor } from "./editor.js";
import { forgetOthers } from "./files.js";
import { setUpHeader } from "./header.js";
import { latest } from "./latest.js";
import { attempt } from "./notice.js";
import { openStart, setUpOpening } from "./opening.js";
import { Panel } from "./panel.js";
import { showProblem, showReport } from "./report.js";
import { Store } from "./store.js";
import { setUpTakeaway, showCommand } from "./takeaway.js";
import { Viewer } from "./viewer.js";

attempt(async () => {
  const store = new Store();
  const { shapes, start } = await api.session();
  if (store.isNewSession) {
    await forgetOthers(store.fileIds());
    if (start) await openStart(store, start);
  }
  const editor = new Editor(store, shapes);
  const viewer = new Viewer(store);
  const panel = new Panel(store, shapes);
  setUpHeader(store, shapes);
  setUpOpening(store);
  setUpTakeaway(store, shapes);

  const question = () =>
    JSON.stringify([store.design, store.look.cutaway, store.look.layers, store.dragging]);
  const refresh = async () => {
    const { design } = store;
    const { head: view, file: glb } = await api.view(design, store.look, store.dragging);
    showCommand(view.command);
    editor.show(view);
    // After an error, the last good model and its report stay.
    if (view.model) {
      viewer.show(view.model, glb, design);
      showReport(view.model.report);
      panel.show(view.model.report);
    }
    const isPlaced = [editor, panel].map((part) => part.complain(view.error)).includes(true);
    showProblem(view.error, isPlaced);
  };
  store.watch(latest(question, refresh));
});
