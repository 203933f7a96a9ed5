// How long an edit takes in dist/web and with the server, from the request to the last byte of the
// mesh, as the page sees it: node studio/tests/speed.js

import { launch, Studio } from "./support.js";

const ROUNDS = 11;
const MAX_RATIO = 3;
const DESIGNS = [
  "preset=vase smooth",
  "preset=vase",
  "preset=vase flutes=16 twist=90 smooth",
  "preset=cup sides=6 ripples=8 handles=1 smooth",
  "preset=vase flutes=16 twist=90",
];

function time({ page }, words) {
  const pairs = words.split(" ").map((word) => word.split("="));
  const given = Object.fromEntries(pairs.map(([key, ...values]) => [key, values]));
  return page.evaluate(async (settings) => {
    const api = await import("./api.js");
    const design = { name: "pot", shape: "revolve", settings, files: {}, download: "stl" };
    const start = performance.now();
    const { head } = await api.view(design, {}, true);
    if (head.error) throw new Error(JSON.stringify(head.error.pieces));
    return performance.now() - start;
  }, given);
}

const median = (times) => times.sort((a, b) => a - b)[Math.floor(times.length / 2)];

const browser = await launch();
const server = await Studio.start(browser, { host: "server" });
const web = await Studio.start(browser, { host: "web" });
try {
  console.log("| An edit | Server | dist/web | Ratio | Target |\n|---|--:|--:|--:|--:|");
  for (const words of DESIGNS) {
    const times = { server: [], web: [] };
    // Each request is for another wall, as when a slider is dragged. The two hosts take turns.
    for (let round = 0; round < ROUNDS; round += 1) {
      const edit = `${words} wall=${3 + round / 10}`;
      times.server.push(await time(server, edit));
      times.web.push(await time(web, edit));
    }
    const [served, local] = [median(times.server), median(times.web)];
    const ratio = local / served;
    const cells = [`\`${words}\``, `${served.toFixed(0)} ms`, `${local.toFixed(0)} ms`];
    const target = `${MAX_RATIO}${ratio > MAX_RATIO ? ", missed" : ""}`;
    console.log(`| ${[...cells, ratio.toFixed(1), target].join(" | ")} |`);
  }
} finally {
  await server.stop();
  await web.stop();
  await browser.close();
}
