// Every scenario, in one browser.

import "./scenarios/profile.js";
import "./scenarios/controls.js";
import "./scenarios/view.js";
import "./scenarios/files.js";
import "./scenarios/keeping.js";
import "./scenarios/access.js";
import "./scenarios/worker.js";
